using WpMec.Formats.Output.Plots;
using WpMec.Formats.Output.Plots.Layers;
using WpMec.Formats.Output.Plots.Scales;
using WpMec.Formats.Output.Reports.Sampling;

namespace WpMec.Formats.Output.Reports.Views;

/// <summary>Points that no line may join: a panel for each parameter, or a few named cases side by side.</summary>
internal sealed class ScatterView(SweepSample sample, int slice) : SliceView(sample, slice)
{
    private const int MostFullSizeMarkers = 60;
    private const int LettersAcrossAChart = 84;

    private readonly SampledAxis cases = sample.Layout.Across!;

    public override string TimeSplitSubject => "each scheme, on average over the points shown";

    public override List<Chart> Charts(PlottedResult result)
    {
        if (Layout.Kind == ViewKind.Cases)
        {
            int letters = LettersAcrossAChart / cases.Count;
            string[] names = [.. cases.Steps.Select((_, position) => Readable.Shorten(cases.Describe(position), letters))];
            return [Panel(result, new(cases.Axis.Labels[0].Name) { Categories = names }, Positions(cases.Count))];
        }

        IEnumerable<int> columns = cases.VaryingColumns.Take(SweepLayout.MostScatterPanels);
        return [.. columns.Select(column => Panel(result, cases.ToChartAxis(column), cases.Values(column)))];
    }

    private Chart Panel(PlottedResult result, ChartAxis across, double[] xs)
    {
        List<Layer> layers = result.Series.ConvertAll<Layer>(series => Line(xs, series with { Style = Sized(series.Style) }));
        return new(across, AxisFor(result), layers);
    }

    private SeriesStyle Sized(SeriesStyle style) => cases.Count <= MostFullSizeMarkers ? style.MarkersOnly : style.Dots;
}
