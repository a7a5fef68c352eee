using WpMec.Sweeps;

namespace WpMec.Formats.Output.Reports.Sampling;

/// <summary>A product of axes among a sweep's points: all of them, or one grid of a union.</summary>
/// <param name="Axes">Each with the number of points between one step and the next.</param>
/// <param name="Number">Its value in the column <see cref="Column"/>; none without a union.</param>
internal sealed record SweepGrid(List<(Axis Axis, long Stride)> Axes, long FirstPoint = 0, string? Number = null)
{
    public const string Column = "grid";

    public static List<SweepGrid> Of(SweepSpec spec)
    {
        List<(Axis Axis, long Stride)> axes = Strided(spec.Axes, 1);
        //UNION
        return [new(axes)];
    }

    private static List<(Axis Axis, long Stride)> Strided(IReadOnlyList<Axis> axes, long last) =>
        [.. axes.Select((axis, index) => (axis, axes.Skip(index + 1).Aggregate(last, (stride, later) => stride * later.Count)))];
}
