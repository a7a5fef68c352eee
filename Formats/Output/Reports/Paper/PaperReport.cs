using WpMec.Formats.Output.Plots.Scales;
using WpMec.Paper;

namespace WpMec.Formats.Output.Reports.Paper;

/// <summary>The report.html of a reproduction.</summary>
internal static class PaperReport
{
    private static readonly string[][] Schemes =
    [
        ["joint", "relays U1's bits, computes them, or both", "the proposed method"],
        ["relay", "only relays them", "benchmark 1"],
        ["compute", "only computes them", "benchmark 2"],
        ["none", "offloads its own bits and does not help", Readable.Missing],
        ["local", "sends nothing; nor does U1", Readable.Missing],
    ];

    public static string Render(Reproduction reproduction)
    {
        PaperFindings findings = new(reproduction);
        HtmlPage page = new("The paper's studies, computed");
        page.Paragraph($"The four studies of {PaperFindings.Citation}, solved with the parameters that it states, and one more.");
        page.Facts(findings.Facts);

        page.Heading("The paper's percentages");
        page.Paragraph(PaperFindings.TableTitle + ", over each study's points.");
        page.Table(findings.Header, findings.Rows, textColumns: 2);
        page.Note(findings.Verdict);
        page.Table(["Scheme", "What U2 does", "In the paper"], Schemes, textColumns: 3);

        foreach (Study study in Study.All)
        {
            page.Heading(study.Title);
            string caption = $"{Subject(study)} {Methods(reproduction, study)} Files: {study.Name}.csv, .svg and .png.";
            page.Figure(PaperFigures.Of(reproduction, study), caption);
        }

        page.Table(["Over", "Largest gain on the map", "Bandwidth", "d_20"], findings.Peaks);
        AddDefaults(page);
        return page.ToString();
    }

    private static string Subject(Study study)
    {
        if (study == Study.RateRegions)
        {
            return "The optimal pairs of rates as w1 goes from 0 to 1, marked at each tenth. The paper names no exponents.";
        }

        string settings = string.Concat(study.Spec.Parameters.Given.Select(parameter =>
            $", {parameter.Name} = {Readable.Quantity(study.Spec.Parameters[parameter], parameter.Unit)}"));
        return study == Study.CooperationGain
            ? "Not in the paper: the gain of joint across bandwidth and server distance. Each map has its own colour scale."
            : $"The optimal WSCR{settings}. The axis does not start at zero.";
    }

    private static string Methods(Reproduction reproduction, Study study)
    {
        string lines = reproduction.RunsOf(study == Study.RateRegions ? Study.RegionOutlines : study)[0].Spec.Method.Name();
        string markers = reproduction.RunsOf(study)[^1].Spec.Method.Name();
        return lines == markers ? $"Method: {lines}." : $"Lines: {lines}. Markers: {markers}.";
    }

    private static void AddDefaults(HtmlPage page)
    {
        page.Heading("Parameters");
        page.Paragraph("These hold wherever a study does not say otherwise.");
        page.Table(
            ["Name", "Meaning", "Value"],
            Parameter.All.Where(parameter => parameter is { Default: not null, Targets.Length: 1 }).Select(parameter =>
                new[] { parameter.Name, parameter.Description, Readable.Quantity(parameter.Default!.Value, parameter.Unit) }),
            textColumns: 2);
    }
}
