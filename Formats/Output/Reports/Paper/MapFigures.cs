using WpMec.Formats.Output.Plots;
using WpMec.Formats.Output.Plots.Layers;
using WpMec.Formats.Output.Plots.Scales;
using WpMec.Paper;

namespace WpMec.Formats.Output.Reports.Paper;

/// <summary>The heat maps of the studies that go beyond the paper. A study's first axis runs up, and its second across.</summary>
internal static class MapFigures
{
    private static readonly SeriesStyle DefaultCell =
        new(SeriesStyle.Rgb(0xff6a3d), null, new(ScottPlot.MarkerShape.FilledDiamond, 5));

    /// <summary>A row for each model of noise.</summary>
    public static Figure Gains(params StudyRun[] runs) => InRows(
        from run in runs
        from other in run.Spec.Schemes.Skip(1)
        let percents = Array.ConvertAll(run.GainsOver(other), gain => 100 * gain)
        let colours = new Scale(new("Gain in WSCR", "%"), Interval.Of([0, .. percents]))
        select Map(run, $"joint over {other.Name()}, {MapFindings.NoiseOf(run)}", percents, colours, "the paper's default cell"));

    /// <summary>The rates stand beside their ratio, since a large factor on next to nothing is still little.</summary>
    public static Figure WorstUser(StudyRun run)
    {
        const string Marked = "the paper's task and distances";
        (double[] alone, double[] helped) = (run.Rates(Scheme.None), run.Rates(Scheme.Joint));
        double[] factors = Array.ConvertAll(run.GainsOver(Scheme.None), gain => 1 + gain);
        Scale rates = new(new("Worst user's rate", "bit/s") { Logarithmic = true }, Interval.Of([.. alone, .. helped]));
        Scale lifts = new(new("joint over none") { Logarithmic = true }, Interval.Of([1, .. factors]));
        return InRows([
            Map(run, "Without cooperation (none)", alone, rates, Marked),
            Map(run, "With cooperation (joint)", helped, rates, Marked),
            Map(run, "Factor gained", factors, lifts, Marked)]);
    }

    private static Figure InRows(IEnumerable<Chart> maps) => new([.. maps], columns: 3, 380, 330);

    private static Chart Map(StudyRun run, string title, double[] values, Scale colours, string defaultsLabel)
    {
        GridAxis up = Grid(run, axis: 0), across = Grid(run, axis: 1);
        HeatLayer heat = new(values, across, up, colours);
        LineLayer defaults = new([DefaultOf(axis: 1)], [DefaultOf(axis: 0)], DefaultCell) { Label = defaultsLabel };
        return new(across.Axis, up.Axis, [heat, defaults]) { Title = title };

        double DefaultOf(int axis) => run.Spec.Axes[axis].Parameters[0].Default!.Value;
    }

    private static GridAxis Grid(StudyRun run, int axis) =>
        GridAxis.Of(ChartAxis.Of(run.Spec.Axes[axis].Parameters[0]), run.AxisValues(axis));
}
