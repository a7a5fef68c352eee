using System.Diagnostics.CodeAnalysis;

namespace WpMec.Sweeps;

/// <summary>Several grids, one after the other. Its first parameter is <see cref="Parameter.Grid"/>.</summary>
/// <param name="Grids">
/// Each is the product of its axes, the last one fastest. In a validated sweep, every grid sets every parameter of the union.
/// </param>
[Experimental("WPMEC")]
public sealed record UnionAxis(IReadOnlyList<IReadOnlyList<Axis>> Grids) : Axis(
    [Parameter.Grid, .. Grids.SelectMany(grid => grid).SelectMany(axis => axis.Parameters).Distinct()],
    (long)Math.Min(Grids.Sum(PointsOf), long.MaxValue / 2))
{
    private readonly long[] sizes = [.. Grids.Select(grid => (long)PointsOf(grid))];

    public long FirstStep(int grid) => sizes.Take(grid).Sum();

    /// <summary>The axes that give one of <see cref="Axis.Parameters"/> its values.</summary>
    public IEnumerable<(Axis Axis, int Column)> SourcesOf(int column) =>
        from axis in Grids.SelectMany(grid => grid)
        let position = axis.PositionOf(Parameters[column])
        where position >= 0
        select (axis, position);

    public override double Value(long step, int column)
    {
        int grid = 0;
        for (; step >= sizes[grid]; grid++)
        {
            step -= sizes[grid];
        }

        for (int index = Grids[grid].Count - 1; column > 0; index--)
        {
            Axis axis = Grids[grid][index];
            (step, long own) = Math.DivRem(step, axis.Count);
            if (axis.PositionOf(Parameters[column]) is >= 0 and int position)
            {
                return axis.Value(own, position);
            }
        }

        return grid + 1;
    }

    /// <summary>In floating point, so that a grid past the limit is refused and does not overflow.</summary>
    private static double PointsOf(IReadOnlyList<Axis> grid) => grid.Aggregate(1.0, (points, axis) => points * axis.Count);
}
