using System.Diagnostics.CodeAnalysis;
using WpMec.Planning.Sites;

namespace WpMec.Planning.Geometry;

/// <summary>
/// What walls take from a straight link between two places on the map. A link pays for each wall that it crosses or whose
/// edge it touches, and once, the largest loss, where walls share the point. It does not pay for a wall that it runs along,
/// or on which it starts or ends. The index is immutable, so threads may share it.
/// </summary>
[Experimental("WPMEC")]
public sealed class WallIndex
{
    /// <summary>In metres: nearer than this is touching. It is above the rounding of any coordinate, in degrees too.</summary>
    public const double Tolerance = 1e-7;

    private readonly Wall[] walls;
    private readonly double[] factors;

    private WallIndex(IEnumerable<Wall> walls, Func<Wall, double> lossDb)
    {
        this.walls = [.. walls.Where(wall => lossDb(wall) > 0 && wall.Length > 0)];
        factors = Array.ConvertAll(this.walls, wall => Math.Pow(10, -lossDb(wall) / 10));
    }

    public bool IsEmpty => factors.Length == 0;

    /// <summary>For links from the energy nodes.</summary>
    public static WallIndex ForEnergy(IEnumerable<Wall> walls) => new(walls, wall => wall.LossDb);

    /// <summary>For links between devices, and to the servers.</summary>
    public static WallIndex ForData(IEnumerable<Wall> walls) => new(walls, wall => wall.DataLossDb ?? wall.LossDb);

    /// <summary>10^(−L/10), where L sums the losses on the way. It has the same bits in both directions.</summary>
    public double Transmission(Position from, Position to) =>
        IsEmpty ? 1 : from.X < to.X || (from.X == to.X && from.Y < to.Y) ? Trace(from, to) : Trace(to, from);

    private double Trace(Position from, Position to)
    {
        Position step = to.Minus(from);
        double length = double.Hypot(step.X, step.Y);
        List<(double Share, double Factor)> crossings = [];
        for (int index = 0; index < walls.Length; index++)
        {
            Wall wall = walls[index];
            double first = ((step.X * (wall.Y1 - from.Y)) - (step.Y * (wall.X1 - from.X))) / length;
            double second = ((step.X * (wall.Y2 - from.Y)) - (step.Y * (wall.X2 - from.X))) / length;
            double Side(Position end) =>
                (((wall.X2 - wall.X1) * (end.Y - wall.Y1)) - ((wall.Y2 - wall.Y1) * (end.X - wall.X1))) / wall.Length;
            if (Math.Min(first, second) <= Tolerance && Math.Max(first, second) >= -Tolerance
                && Math.Min(Side(from), Side(to)) < -Tolerance && Math.Max(Side(from), Side(to)) > Tolerance)
            {
                double share = Side(from) / (Side(from) - Side(to));
                double height = from.Z + (share * step.Z);
                if (height >= wall.ZMin - Tolerance && height <= wall.ZMax + Tolerance)
                {
                    crossings.Add((share, factors[index]));
                }
            }
        }

        crossings.Sort();
        (double product, double here, double last) = (1, 1, 0);
        foreach ((double share, double factor) in crossings)
        {
            (product, here) = (share - last) * length > Tolerance ? (product * here, factor) : (product, Math.Min(here, factor));
            last = share;
        }

        return product * here;
    }
}
