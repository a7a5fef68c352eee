using WpMec.Formats.Output.Plots;
using WpMec.Formats.Output.Reports.Sampling;
using WpMec.Formats.Output.Reports.Views;
using WpMec.Sweeps;

namespace WpMec.Formats.Output.Reports.Sweeps;

/// <summary>
/// Keeps what a report needs of a sweep's results as they stream past: at most about 16,000 points, chosen from the
/// specification alone, so that neither the sweep's size nor its batches matter.
/// </summary>
public sealed class SweepDigest(SweepSpec spec)
{
    private readonly SweepSample sample = new(spec);

    /// <summary>Whether <see cref="Add"/> would keep any of these points.</summary>
    public bool Wants(long firstPoint, int pointCount) => sample.Wants(firstPoint, pointCount);

    /// <summary>Copies what it keeps. Ranges may come in any order, or twice.</summary>
    public void Add(ResultRows rows) => sample.Add(rows);

    /// <summary>The text of report.html.</summary>
    /// <param name="facts">Headline figures of the run, such as its solves and its largest gap.</param>
    public string RenderReport(string specJson, IReadOnlyList<(string Label, string Value)> facts, string? warning = null) =>
        new SweepReport(sample).Render(specJson, facts, warning);

    /// <summary>An SVG file of the leading result so far, in the slice where results last arrived.</summary>
    public string RenderPreview()
    {
        int slice = sample.LatestSlice;
        List<Chart> charts = SliceView.Of(sample, slice).Charts(PlottedResult.Of(sample, ResultColumns.Leading(spec)));
        if (sample.Layout.DescribeSlice(slice) is { Length: > 0 } place)
        {
            charts = charts.ConvertAll(chart => chart with { Title = chart.Title is null ? place : chart.Title + "; " + place });
        }

        return Figure.Of(charts).ToSvg();
    }
}
