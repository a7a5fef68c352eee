using WpMec.Formats.Output.Csv;
using WpMec.Formats.Output.Plots;
using WpMec.Formats.Output.Results;
using WpMec.Formats.Store;
using WpMec.Paper;

namespace WpMec.Formats.Output.Reports.Paper;

/// <summary>Writes a reproduction: each study's table and figure, the comparison with the paper, and the report.</summary>
public static class PaperFiles
{
    public const string ReportName = "report.html";

    public static void Write(Reproduction reproduction, string directory)
    {
        foreach (Study study in Study.All.Append(Study.CooperationGainAtDensity))
        {
            WriteCsv(Path.Combine(directory, study.Name + ".csv"), csv => WriteResults(csv, reproduction.RunsOf(study)));
        }

        foreach (Study study in Study.All)
        {
            string stem = Path.Combine(directory, study.Name);
            Figure figure = PaperFigures.Of(reproduction, study);
            AtomicFile.WriteText(stem + ".svg", figure.ToSvg());
            AtomicFile.Write(stem + ".png", stream => stream.Write(figure.ToPng()));
            AtomicFile.Write(stem + ".pdf", stream => stream.Write(figure.ToPdf()));
        }

        WriteCsv(Path.Combine(directory, "comparison.csv"), csv => WriteComparison(csv, reproduction));
        AtomicFile.WriteText(Path.Combine(directory, ReportName), PaperReport.Render(reproduction));
    }

    /// <summary>The columns of results.csv, one method after the other.</summary>
    private static void WriteResults(CsvWriter csv, IReadOnlyList<StudyRun> runs)
    {
        csv.Row(ResultTable.ColumnsOf(runs[0].Spec).Select(column => column.Name));
        foreach (StudyRun run in runs)
        {
            ResultTable table = new(run.Spec, (int)run.Spec.Rows);
            table.Append(run.Rows);
            table.WriteCsv(csv, firstRow: 0);
        }
    }

    private static void WriteComparison(CsvWriter csv, Reproduction reproduction)
    {
        csv.Row(["study", "over", "method", "paper_gain", "computed_gain", "gain_limit"]);
        foreach (GainComparison comparison in reproduction.Comparisons)
        {
            foreach ((Method method, double gain) in reproduction.Methods.Zip(comparison.Computed))
            {
                Array.ForEach([comparison.Study.Name, comparison.Over.Name(), method.Name()], csv.Text);
                Array.ForEach([comparison.Reported, gain, reproduction.Limit.Gain], csv.Number);
                csv.EndRow();
            }
        }
    }

    private static void WriteCsv(string path, Action<CsvWriter> write) => AtomicFile.Write(path, stream =>
    {
        using CsvWriter csv = new(stream);
        write(csv);
    });
}
