using WpMec.Formats.Output.Plots.Layers;
using WpMec.Formats.Output.Plots.Scales;
using WpMec.Formats.Output.Reports.Sampling;
using WpMec.Sweeps;

namespace WpMec.Formats.Output.Reports.Views;

/// <param name="Values">One for each shown point.</param>
/// <param name="HalfWidths">Of 95 % confidence intervals, under fading.</param>
internal sealed record Series(string Label, SeriesStyle Style, double[] Values, double[]? HalfWidths = null);

/// <summary>A quantity that a report plots, with its series.</summary>
internal sealed record PlottedResult(ChartAxis Axis, List<Series> Series)
{
    public static ChartAxis WscrAxis { get; } = AxisOf(Objective.Sum);

    public static ChartAxis OutageAxis { get; } =
        new("Outage probability") { ShortName = "Outage", Covers = new(0, 0), IsFrequency = true };

    public static ChartAxis AxisOf(Objective objective) =>
        new(ObjectiveWording.Of(objective).Title, "bit/s") { ShortName = ObjectiveWording.Of(objective).Short };

    /// <summary>The value of the sweep's objective.</summary>
    public static PlottedResult Maximised(SweepSample sample)
    {
        (SweepSpec spec, string column) = (sample.Spec, ResultColumns.Maximised(sample.Spec));
        return new(
            spec.Fading is null ? AxisOf(spec.Objective) : new("Mean " + ObjectiveWording.Of(spec).Short, "bit/s"),
            ByScheme(sample, scheme => sample.Column(column, scheme), scheme => sample.Find(column + "_ci95", scheme)));
    }

    /// <summary>Any column that the sweep keeps, under its own name unless it is the objective.</summary>
    public static PlottedResult Of(SweepSample sample, ResultColumn column) => column.Name == ResultColumns.Maximised(sample.Spec)
        ? Maximised(sample)
        : new(new(column.Name, column.Unit), ByScheme(sample, scheme => sample.Column(column.Name, scheme), _ => null));

    public static PlottedResult Outage(SweepSample sample) =>
        new(OutageAxis, ByScheme(sample, scheme => sample.Column("outage", scheme), _ => null));

    /// <summary>Logarithmic where values span decades.</summary>
    public static ChartAxis Suiting(ChartAxis axis, IEnumerable<double> values) =>
        axis.Suiting(Interval.Of([.. values.Where(value => value > 0 || !axis.IsFrequency)]));

    public ChartAxis Suiting(IEnumerable<double> values) => Suiting(Axis, values);

    /// <summary>The first scheme's gain over each other one, in that one's style.</summary>
    public static PlottedResult Gain(SweepSample sample)
    {
        IReadOnlyList<Scheme> schemes = sample.Spec.Schemes;
        string maximised = ResultColumns.Maximised(sample.Spec);
        List<Series> series = [];
        for (int other = 1; other < schemes.Count; other++)
        {
            string column = ResultColumns.GainOver(schemes[other]);
            double[] gains = sample.Find(column, 0) ?? Gains(sample.Column(maximised, 0), sample.Column(maximised, other));
            double[]? halfWidths = sample.Find(column + "_ci95", 0) is { } shares ? InPercent(shares) : null;
            series.Add(new("over " + schemes[other].Name(), SeriesStyle.Of(schemes[other]), InPercent(gains), halfWidths));
        }

        return new(GainAxis(sample.Spec), series);
    }

    /// <summary>An axis no finer than the certificate keeps rounding from looking like a gain.</summary>
    public static ChartAxis GainAxis(SweepSpec spec) => new("Gain of " + spec.Schemes[0].Name(), "%")
    {
        Covers = new(0, Math.Max(1e-3, 100 * Certificate.Tolerance(spec.Method))),
    };

    /// <summary>The four parts of a scheme's frame.</summary>
    public static PlottedResult TimeSplit(SweepSample sample, int scheme) => new(
        new("Share of the frame", "%") { Covers = new(0, 0) },
        [
            .. from column in (string[])["t0", "t1", "t2", "t3"]
               let part = FramePart(column)!.Value
               select new Series(part.Label, part.Style, InPercent(sample.Column(column, scheme))),
        ]);

    public static (string Label, SeriesStyle Style)? FramePart(string column)
    {
        return column switch
        {
            "t0" => Part("harvesting", 0xf3cf7a),
            "t1" => Part("U1 sends to U2", 0x56b4e9),
            "t2" => Part("U2 computes or sends", 0x005a8c),
            "t3" => Part("result back to U1", 0xd55e00),
            _ => null,
        };

        (string, SeriesStyle) Part(string meaning, int rgb) => (column + ": " + meaning, new(SeriesStyle.Rgb(rgb), null, null));
    }

    /// <summary>A rate over its baseline, less 1. There is no gain over nothing, unless both are nothing.</summary>
    public static double GainOf(double rate, double baseline) =>
        rate == baseline ? 0 : baseline > 0 ? (rate / baseline) - 1 : double.NaN;

    private static double[] Gains(double[] rates, double[] baselines) => [.. rates.Zip(baselines, GainOf)];

    private static double[] InPercent(double[] shares) => Array.ConvertAll(shares, share => 100 * share);

    private static List<Series> ByScheme(SweepSample sample, Func<int, double[]> values, Func<int, double[]?> halfWidths)
    {
        List<Series> series = [];
        for (int index = 0; index < sample.SchemeCount; index++)
        {
            Scheme scheme = sample.Spec.Schemes[index];
            series.Add(new(scheme.Name(), SeriesStyle.Of(scheme), values(index), halfWidths(index)));
        }

        return series;
    }
}
