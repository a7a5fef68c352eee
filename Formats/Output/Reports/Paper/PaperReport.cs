using WpMec.Formats.Input;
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
        page.Paragraph($"The four studies of {PaperFindings.Citation}, solved with the parameters that it states, and two more.");
        page.Facts(findings.Facts);

        page.Heading("The paper's percentages");
        page.Paragraph(PaperFindings.TableTitle + ", over each study's points.");
        page.Table(findings.Header, findings.Rows, textColumns: 2);
        page.Note(findings.Verdict);
        page.Table(["Scheme", "What U2 does", "In the paper"], Schemes, textColumns: 3);

        foreach (Study study in Study.All)
        {
            page.Heading(study.Title);
            string caption = $"{Subject(study)} {Methods(reproduction, study)} Files: {study.Name}.csv, .pdf, .svg and .png.";
            page.Figure(PaperFigures.Of(reproduction, study), caption);
            AddFindings(page, new(reproduction), study);
        }

        AddDefaults(page);
        return page.ToString();
    }

    private static void AddFindings(HtmlPage page, MapFindings findings, Study study)
    {
        if (study == Study.CooperationGain)
        {
            page.Note(findings.Noise);
            page.Table(MapFindings.PeaksHeader, findings.Peaks, textColumns: 2);
        }
        else if (study == Study.RealHardware)
        {
            page.Note(findings.Hardware);
            page.Paragraph("The worst user's rate at the paper's distances:");
            page.Table(MapFindings.LiftsHeader, findings.Lifts);
        }
    }

    private static string Subject(Study study)
    {
        if (study == Study.RateRegions)
        {
            return "The optimal pairs of rates as w1 goes from 0 to 1, marked at each tenth. The paper names no exponents.";
        }

        string settings = string.Concat(study.Spec.Parameters.Given.Select(parameter =>
            $", {parameter.Name} = {Setting(parameter, study.Spec.Parameters[parameter])}"));
        return study == Study.CooperationGain
            ? "Not in the paper: the gain of joint across bandwidth and server distance. Each map has its own colour scale. "
                + "The upper row holds n0 fixed. The lower row holds the noise density at that of the paper's cell; "
                + $"its table is {Study.CooperationGainAtDensity.Name}.csv."
            : study == Study.RealHardware
            ? $"Not in the paper: the lower of the two users' rates under max_min, on {Study.HardwareName} devices{settings}. "
                + "The harvester is linear, with no threshold. Sleep, start-up, packet headers and fading are left out."
            : $"The optimal WSCR{settings}. The axis does not start at zero.";
    }

    private static string Setting(Parameter parameter, double value) =>
        double.IsInfinity(value) ? Wording.NoLimit : Readable.Quantity(value, parameter.Unit);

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
            Parameter.OfFrame.Where(parameter => parameter is { Default: not null, Targets.Length: 1 }).Select(parameter =>
                new[] { parameter.Name, parameter.Description, Setting(parameter, parameter.Default!.Value) }),
            textColumns: 2);
    }
}
