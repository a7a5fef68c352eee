using WpMec.Formats.Plots;
using WpMec.Formats.Plots.Layers;
using WpMec.Formats.Reports.Sampling;

namespace WpMec.Formats.Reports.Views;

/// <summary>A sweep of one point: the schemes side by side.</summary>
internal sealed class PointView(SweepSample sample) : SliceView(sample, slice: 0)
{
    public override List<Chart> Charts(Measure measure)
    {
        List<Layer> layers = [];
        foreach (Series series in measure.Series)
        {
            layers.Add(new LineLayer([layers.Count], series.Values, series.Style.MarkersOnly) { HalfWidths = series.HalfWidths });
        }

        ChartAxis schemes = new("Scheme") { Categories = measure.Series.ConvertAll(series => series.Label) };
        return [new(schemes, AxisFor(measure), layers)];
    }
}
