using ScottPlot;
using WpMec.Formats.Output.Plots;
using WpMec.Formats.Output.Plots.Layers;
using WpMec.Formats.Output.Plots.Scales;
using WpMec.Formats.Output.Reports.Sampling;
using WpMec.Stores;
using WpMec.Sweeps;

namespace WpMec.Formats.Output.Reports.Views;

/// <summary>The stores and the rate through the first frames of the first scheme, at a few points of a slice.</summary>
internal static class TimeCharts
{
    private const int MostFrames = StoreChain.SliceLength;

    private static readonly ChartAxis Time = new("Time", "s");
    private static readonly ChartAxis Energy = new("Stored energy", "J") { Covers = new(0, 0) };
    private static readonly ChartAxis Rate = new("WSCR", "bit/s") { Covers = new(0, 0) };

    /// <summary>Two for each point, side by side.</summary>
    public static List<Chart> Of(SweepSample sample, int slice)
    {
        SweepLayout layout = sample.Layout;
        SweepCursor cursor = new(sample.Spec);
        List<Chart> charts = [];
        for (int shown = slice * layout.SliceLength; shown < (slice + 1) * layout.SliceLength; shown++)
        {
            if (sample.StoreAt(shown) is { } tally)
            {
                cursor.MoveTo(layout.PointOf(shown));
                StoreChain chain = new(cursor.StoreCell(sample.Spec.Schemes[0]), tally.Rewound());
                StoreChain.Advance([chain], (int)Math.Min(MostFrames, tally.Frames));
                string? title = layout.Kind == ViewKind.Point ? null : layout.DescribePoint(shown);
                charts.AddRange(
                    Of(chain, cursor.Parameters[Parameter.StoreCapacity]).Select(chart => chart with { Title = title }));
            }
        }

        return charts;
    }

    private static Chart[] Of(StoreChain chain, double capacity)
    {
        double[] seconds = [.. Enumerable.Range(0, chain.Solutions.Count).Select(frame => (double)frame)];
        LineLayer full = new([0, seconds[^1]], [capacity, capacity], SeriesStyle.Rule) { Label = "capacity" };
        return
        [
            new(Time, Energy, [full, Line("U1's store", chain.Stored1, 0x009e73), Line("U2's store", chain.Stored2, 0xd55e00)]),
            new(Time, Rate,
            [
                Line("without a store", chain.WithoutStore.Column(SolutionField.Wscr), 0x999999),
                Line("with the stores", chain.Solutions.Column(SolutionField.Wscr), 0x0072b2),
            ]),
        ];

        LineLayer Line(string label, ReadOnlySpan<double> values, int rgb)
        {
            Color colour = SeriesStyle.Rgb(rgb);
            return new(seconds, [.. values], new(colour, new(colour, 1.2f), null)) { Label = label };
        }
    }
}
