using WpMec.Formats.Output.Plots;
using WpMec.Formats.Output.Plots.Layers;
using WpMec.Formats.Output.Plots.Scales;
using WpMec.Formats.Output.Reports.Sampling;

namespace WpMec.Formats.Output.Reports.Views;

/// <summary>A line for each series, and a panel for each step of a short second axis. A lone series takes one panel.</summary>
internal sealed class LineView : SliceView
{
    private readonly double[] xs;
    private readonly ChartAxis across;

    public LineView(SweepSample sample, int slice)
        : base(sample, slice)
    {
        SampledAxis axis = Layout.Across!;
        (xs, across) = (axis.Values(axis.LeadingColumn), axis.ToChartAxis(axis.LeadingColumn));
        if (axis.VaryingColumns.Count > 1)
        {
            string followers = string.Join(", ", axis.VaryingColumns.Skip(1).Select(column => axis.Axis.Parameters[column].Name));
            across = across with { Name = across.Name + ", moving with " + followers };
        }
    }

    public override string TimeSplitSubject => Sample.Spec.Schemes[0].Name();

    private int RowCount => Layout.Second?.Count ?? 1;

    public override List<Chart> Charts(PlottedResult result) => result.Series is [Series only] && Layout.Second is { } second
        ? [OnePanel(result, only, second)]
        : Panels(AxisFor(result), row => result.Series.ConvertAll<Layer>(series => Line(xs, series, row)));

    public override List<Chart> TimeSplit()
    {
        PlottedResult split = PlottedResult.TimeSplit(Sample, scheme: 0);
        return Panels(split.Axis, row => StackLayer.Pile(
            xs, split.Series.Select(part => new StackPart(part.Label, part.Style.Colour, Row(part.Values, row))), bars: false));
    }

    private Chart OnePanel(PlottedResult result, Series series, SampledAxis second)
    {
        List<Layer> layers = [];
        for (int row = 0; row < RowCount; row++)
        {
            layers.Add(Line(xs, series with { Label = second.Describe(row), Style = SeriesStyle.Nth(row) }, row));
        }

        return new(across, AxisFor(result), layers) { Title = series.Label };
    }

    private List<Chart> Panels(ChartAxis axis, Func<int, List<Layer>> layersOf)
    {
        List<Chart> panels = [];
        for (int row = 0; row < RowCount; row++)
        {
            panels.Add(new(across, axis, layersOf(row)) { Title = Layout.Second?.Describe(row) });
        }

        return panels;
    }
}
