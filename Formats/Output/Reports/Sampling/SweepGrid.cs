using System.Globalization;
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
        int at = axes.FindIndex(axis => axis.Axis is UnionAxis);
        return at < 0 || axes[at] is not (UnionAxis union, long stride) ? [new(axes)] :
        [
            .. union.Grids.Select((grid, index) => new SweepGrid(
                [.. axes[..at], .. Strided(grid, stride), .. axes[(at + 1)..]], union.FirstStep(index) * stride,
                (index + 1).ToString(CultureInfo.InvariantCulture))),
        ];
    }

    private static List<(Axis Axis, long Stride)> Strided(IReadOnlyList<Axis> axes, long last) =>
        [.. axes.Select((axis, index) => (axis, axes.Skip(index + 1).Aggregate(last, (stride, later) => stride * later.Count)))];
}
