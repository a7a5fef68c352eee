using WpMec.Formats.Output.Plots;
using WpMec.Formats.Output.Plots.Layers;
using WpMec.Formats.Output.Plots.Scales;
using WpMec.Formats.Output.Reports.Sampling;

namespace WpMec.Formats.Output.Reports.Views;

/// <summary>A heat map for each series.</summary>
internal sealed class HeatMapView(SweepSample sample, int slice) : SliceView(sample, slice)
{
    private readonly GridAxis x = GridOf(sample.Layout.Across!), y = GridOf(sample.Layout.Second!);

    public override string TimeSplitSubject => Sample.Spec.Schemes[0].Name();

    /// <summary>Rates share their colours, to be compared. Gains and shares differ too much in size for that.</summary>
    public override List<Chart> Charts(PlottedResult result)
    {
        Interval shared = result.Axis.Unit == PlottedResult.WscrAxis.Unit ? SpanOf(result) : result.Axis.Covers;
        return result.Series.ConvertAll(series => Map(series.Label, Slice(series.Values), result, shared));
    }

    public override List<Chart> TimeSplit() => Charts(PlottedResult.TimeSplit(Sample, scheme: 0));

    private static GridAxis GridOf(SampledAxis axis) =>
        GridAxis.Of(axis.ToChartAxis(axis.LeadingColumn), axis.Values(axis.LeadingColumn));

    private Chart Map(string title, double[] values, PlottedResult result, Interval shared)
    {
        ChartAxis axis = result.Suiting([shared.Min, shared.Max, .. values]);
        Scale colours = new(axis, axis.SpanOf([shared.Min, shared.Max, .. values]));
        return new(x.Axis, y.Axis, [new HeatLayer(values, x, y, colours)])
        {
            Title = title,
        };
    }
}
