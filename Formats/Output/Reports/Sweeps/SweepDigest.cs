using WpMec.Formats.Output.Plots;
using WpMec.Formats.Output.Reports.Sampling;
using WpMec.Formats.Output.Reports.Views;
using WpMec.Formats.Store;
using WpMec.Sweeps;

namespace WpMec.Formats.Output.Reports.Sweeps;

/// <summary>
/// Keeps what a report needs of a sweep's results as they stream past: a bounded number of points, chosen from the
/// specification alone, so that neither the sweep's size nor its batches matter.
/// </summary>
public sealed class SweepDigest
{
    private const int MostGrids = 6;

    private readonly List<SweepSample> samples;
    private readonly ReportPlots? plots;

    private SweepSample latest;

    /// <param name="savesFigures">Whether the report's figures become files too. It must then be given every row.</param>
    public SweepDigest(SweepSpec spec, bool savesFigures = false)
    {
        List<SweepGrid> grids = [.. SweepGrid.Of(spec).Take(MostGrids)];
        samples = grids.ConvertAll(grid => new SweepSample(spec, new(spec, grid, grids.Count)));
        (latest, plots) = (samples[0], savesFigures ? new(samples) : null);
    }

    /// <summary>Whether <see cref="Add"/> would keep any of these points for the page.</summary>
    public bool Wants(long firstPoint, int pointCount) => samples.Exists(sample => sample.Wants(firstPoint, pointCount));

    /// <summary>Copies what it keeps. Ranges may come in any order, or twice.</summary>
    public void Add(ResultRows rows)
    {
        latest = samples.FindLast(sample => sample.Wants(rows.FirstPoint, rows.PointCount)) ?? latest;
        samples.ForEach(sample => sample.Add(rows));
        plots?.Add(rows);
    }

    /// <summary>The text of report.html.</summary>
    /// <param name="facts">Headline figures of the run, such as its solves and its largest gap.</param>
    public string RenderReport(string specJson, IReadOnlyList<(string Label, string Value)> facts, string? warning = null) =>
        SweepReport.Render(samples, plots, specJson, facts, warning);

    /// <summary>Writes report.html and its figures' files.</summary>
    public void WriteReport(string directory, string specJson, IReadOnlyList<(string Label, string Value)> facts, string? warning)
    {
        string report = RenderReport(specJson, facts, warning);
        plots?.Write(directory);
        AtomicFile.WriteText(Path.Combine(directory, "report.html"), report);
    }

    /// <summary>An SVG file of the leading result so far, in the slice where results last arrived.</summary>
    public string RenderPreview()
    {
        int slice = latest.LatestSlice;
        List<Chart> charts = SliceView.Of(latest, slice).Charts(PlottedResult.Of(latest, ResultColumns.Leading(latest.Spec)));
        if (latest.Layout.DescribeSlice(slice) is { Length: > 0 } place)
        {
            charts = charts.ConvertAll(chart => chart with { Title = chart.Title is null ? place : chart.Title + "; " + place });
        }

        return Figure.Of(charts).ToSvg();
    }
}
