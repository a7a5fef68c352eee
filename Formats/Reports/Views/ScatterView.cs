using WpMec.Formats.Plots;
using WpMec.Formats.Plots.Layers;
using WpMec.Formats.Reports.Sampling;

namespace WpMec.Formats.Reports.Views;

/// <summary>Points that no line may join: a panel for each parameter, or a few named cases side by side.</summary>
internal sealed class ScatterView(SweepSample sample, int slice) : SliceView(sample, slice)
{
    private const int MostFullSizeMarkers = 60;
    private const int LettersAcrossAChart = 84;

    private readonly SampledAxis cases = sample.Layout.Across!;

    public override string TimeSplitSubject => "each scheme, on average over the points shown";

    public override List<Chart> Charts(Measure measure)
    {
        if (Layout.Kind == ViewKind.Cases)
        {
            int letters = LettersAcrossAChart / cases.Count;
            string[] names = [.. cases.Steps.Select((_, position) => Readable.Shorten(cases.Describe(position), letters))];
            return [Panel(measure, new(cases.Axis.Labels[0].Name) { Categories = names }, Positions(cases.Count))];
        }

        IEnumerable<int> columns = cases.VaryingColumns.Take(SweepLayout.MostScatterPanels);
        return [.. columns.Select(column => Panel(measure, cases.ToChartAxis(column), cases.Values(column)))];
    }

    private Chart Panel(Measure measure, ChartAxis across, double[] xs)
    {
        List<Layer> layers = measure.Series.ConvertAll<Layer>(series => Line(xs, series with { Style = Sized(series.Style) }));
        return new(across, AxisFor(measure), layers);
    }

    private SeriesStyle Sized(SeriesStyle style) => cases.Count <= MostFullSizeMarkers
        ? style.MarkersOnly
        : new(style.Colour.WithOpacity(0.7), null, style.Marker! with { Radius = style.Marker.Radius / 2 });
}
