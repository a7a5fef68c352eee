using WpMec.Formats.Output.Plots;
using WpMec.Formats.Output.Plots.Layers;
using WpMec.Formats.Output.Plots.Scales;
using WpMec.Formats.Output.Reports.Sampling;

namespace WpMec.Formats.Output.Reports.Views;

/// <summary>Makes the charts of one slice of a sweep, in the form that suits its axes.</summary>
internal abstract class SliceView(SweepSample sample, int slice)
{
    protected SweepSample Sample => sample;

    protected SweepLayout Layout => sample.Layout;

    /// <summary>Whose frame <see cref="TimeSplit"/> shows.</summary>
    public virtual string TimeSplitSubject => "each scheme";

    public static SliceView Of(SweepSample sample, int slice) => sample.Layout.Kind switch
    {
        ViewKind.Point => new PointView(sample),
        ViewKind.Lines => new LineView(sample, slice),
        ViewKind.HeatMap => new HeatMapView(sample, slice),
        _ => new ScatterView(sample, slice),
    };

    public abstract List<Chart> Charts(PlottedResult result);

    /// <summary>By default a bar for each scheme, averaged over the slice.</summary>
    public virtual List<Chart> TimeSplit()
    {
        PlottedResult[] splits = [.. sample.Spec.Schemes.Select((_, scheme) => PlottedResult.TimeSplit(sample, scheme))];
        IEnumerable<StackPart> parts = splits[0].Series.Select((part, index) =>
            new StackPart(
                part.Label, part.Style.Colour, Array.ConvertAll(splits, split => Slice(split.Series[index].Values).Average())));
        ChartAxis schemes = new("Scheme") { Categories = [.. sample.Spec.Schemes.Select(Names.Name)] };
        return [new(schemes, splits[0].Axis, StackLayer.Pile(Positions(splits.Length), parts, bars: true))];
    }

    protected static double[] Positions(int count)
    {
        var positions = new double[count];
        for (int position = 0; position < count; position++)
        {
            positions[position] = position;
        }

        return positions;
    }

    /// <summary>The values of all the result's series in this slice, and those that its axis always covers.</summary>
    protected Interval SpanOf(PlottedResult result)
    {
        Interval span = result.Axis.Covers;
        foreach (Series series in result.Series)
        {
            span = span.With(Interval.Of(Slice(series.Values)));
        }

        return span;
    }

    /// <summary>The same for all panels, so that they can be compared.</summary>
    protected ChartAxis AxisFor(PlottedResult result)
    {
        double[] values =
            [result.Axis.Covers.Min, result.Axis.Covers.Max, .. result.Series.SelectMany(series => Slice(series.Values))];
        ChartAxis axis = result.Suiting(values);
        IEnumerable<double> bands = result.Series.Where(series => series.HalfWidths is not null)
            .SelectMany(series => Slice(series.Values).Zip(Slice(series.HalfWidths!)))
            .SelectMany(point => new[] { point.First - point.Second, point.First + point.Second });
        return axis with { Covers = axis.SpanOf(values.Concat(bands)) };
    }

    protected double[] Slice(double[] values) => values.AsSpan(slice * Layout.SliceLength, Layout.SliceLength).ToArray();

    /// <summary>The values at one step of the second axis.</summary>
    protected double[] Row(double[] values, int row) =>
        values.AsSpan((slice * Layout.SliceLength) + (row * Layout.RowLength), Layout.RowLength).ToArray();

    protected LineLayer Line(double[] xs, Series series, int row = 0) => new(xs, Row(series.Values, row), series.Style)
    {
        Label = series.Label,
        HalfWidths = series.HalfWidths is null ? null : Row(series.HalfWidths, row),
    };
}
