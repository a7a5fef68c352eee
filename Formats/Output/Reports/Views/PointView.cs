using WpMec.Formats.Output.Plots;
using WpMec.Formats.Output.Plots.Layers;
using WpMec.Formats.Output.Plots.Scales;
using WpMec.Formats.Output.Reports.Sampling;

namespace WpMec.Formats.Output.Reports.Views;

/// <summary>A sweep of one point: the schemes side by side.</summary>
internal sealed class PointView(SweepSample sample) : SliceView(sample, slice: 0)
{
    public override List<Chart> Charts(PlottedResult result)
    {
        List<Layer> layers = [];
        foreach (Series series in result.Series)
        {
            layers.Add(new LineLayer([layers.Count], series.Values, series.Style.MarkersOnly) { HalfWidths = series.HalfWidths });
        }

        ChartAxis schemes = new("Scheme") { Categories = result.Series.ConvertAll(series => series.Label) };
        return [new(schemes, AxisFor(result), layers)];
    }
}
