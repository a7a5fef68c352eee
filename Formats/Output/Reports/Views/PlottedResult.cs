using WpMec.Formats.Output.Plots.Drawing;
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

    public static PlottedResult Outage(SweepSample sample) => new(
        new("Outage probability", "%") { ShortName = "Outage", Covers = new(0, 0) },
        ByScheme(sample, scheme => InPercent(sample.Column("outage", scheme)), _ => null));

    /// <summary>The first scheme's gain over each other one, in that one's style.</summary>
    public static PlottedResult Gain(SweepSample sample)
    {
        IReadOnlyList<Scheme> schemes = sample.Spec.Schemes;
        string maximised = ResultColumns.Maximised(sample.Spec);
        double tolerance = Certificate.Tolerance(sample.Spec.Method);
        List<Series> series = [];
        for (int other = 1; other < schemes.Count; other++)
        {
            string column = ResultColumns.GainOver(schemes[other]);
            double[] gains = sample.Find(column, 0) ?? Gains(sample.Column(maximised, 0), sample.Column(maximised, other));
            double[]? halfWidths = sample.Find(column + "_ci95", 0) is { } shares ? InPercent(shares) : null;
            series.Add(new("over " + schemes[other].Name(), SeriesStyle.Of(schemes[other]), InPercent(gains), halfWidths));
        }

        // An axis no finer than the certificate keeps rounding from looking like a gain.
        return new(new("Gain of " + schemes[0].Name(), "%") { Covers = new(0, Math.Max(1e-3, 100 * tolerance)) }, series);
    }

    /// <summary>The four parts of a scheme's frame.</summary>
    public static PlottedResult TimeSplit(SweepSample sample, int scheme)
    {
        return new(
            new("Share of the frame", "%") { Covers = new(0, 0) },
            [
                Part("t0", "harvesting", 0xf3cf7a), Part("t1", "U1 sends to U2", 0x56b4e9),
                Part("t2", "U2 computes or sends", 0x005a8c), Part("t3", "result back to U1", 0xd55e00),
            ]);

        Series Part(string column, string meaning, int rgb) =>
            new(column + ": " + meaning, new(Colour.Of(rgb), null, null), InPercent(sample.Column(column, scheme)));
    }

    /// <summary>Each rate over its baseline, less 1. There is no gain over nothing, unless both are nothing.</summary>
    private static double[] Gains(double[] rates, double[] baselines)
    {
        var gains = new double[rates.Length];
        for (int index = 0; index < gains.Length; index++)
        {
            gains[index] = rates[index] == baselines[index] ? 0
                : baselines[index] > 0 ? (rates[index] / baselines[index]) - 1 : double.NaN;
        }

        return gains;
    }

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
