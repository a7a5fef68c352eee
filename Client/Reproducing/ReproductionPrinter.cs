using WpMec.Client.Terminal;
using WpMec.Formats.Output.Reports.Paper;
using WpMec.Paper;

namespace WpMec.Client.Reproducing;

/// <summary>Prints the paper's percentages beside the computed ones, why they differ, and what the added maps show.</summary>
internal static class ReproductionPrinter
{
    public static void Print(Reproduction reproduction, string directory)
    {
        PaperFindings findings = new(reproduction);
        Console.WriteLine(PaperFindings.TableTitle);
        TextTable.Print([findings.Header, .. findings.Rows], alignRight: true);
        Console.WriteLine();
        MapFindings maps = new(reproduction);
        foreach (string finding in new[] { findings.Verdict, maps.Noise, maps.Hardware })
        {
            Console.WriteLine(finding.Replace(". ", ".\n", StringComparison.Ordinal));
            Console.WriteLine();
        }

        TextTable.Print([
            .. findings.Facts.Select(fact => new[] { fact.Label, fact.Value }),
            ["Report", Path.Combine(directory, PaperFiles.ReportName)]]);
        if (reproduction.Uncertified > 0)
        {
            Messages.Warning("Some solves are feasible but not proven optimal. The column 'uncertified' shows where.");
        }
    }
}
