using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using WpMec.Planning.Sites;
using Wide = System.Runtime.Intrinsics.Vector512<double>;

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

    /// <summary>In metres: crossings nearer to each other than this are at one point.</summary>
    public const double SamePoint = 10 * Tolerance;

    private readonly WallGrid? grid;
    private readonly int wallCount;
    private readonly bool hasHeights;

    // A cell's walls are in the blocks from its own start to the next cell's.
    private readonly int[] starts = [];
    private readonly WallWide[] blocks = [];

    private WallIndex(IEnumerable<Wall> all, Func<Wall, double> lossDb)
    {
        Wall[] walls = [.. all.Where(wall => lossDb(wall) > 0 && wall.Length > 0)];
        if (walls.Length == 0)
        {
            return;
        }

        (grid, wallCount) = (WallGrid.Over(walls, Wide.Count), walls.Length);
        hasHeights = Array.Exists(walls, wall => double.IsFinite(wall.ZMin) || double.IsFinite(wall.ZMax));
        var inCell = new List<Wall>?[grid.Count];
        grid.ForEachEntry((cell, wall) => (inCell[cell] ??= []).Add(walls[wall]));
        starts = new int[grid.Count + 1];
        for (int cell = 0; cell < grid.Count; cell++)
        {
            starts[cell + 1] = starts[cell] + Chunks.Count(inCell[cell]?.Count ?? 0, Wide.Count);
        }

        blocks = [.. inCell.SelectMany(cell => cell?.Chunk(Wide.Count) ?? []).Select(block => new WallWide(block, lossDb))];
    }

    public bool IsEmpty => grid is null;

    /// <summary>For links from the energy nodes.</summary>
    public static WallIndex ForEnergy(IEnumerable<Wall> walls) => new(walls, wall => wall.LossDb);

    /// <summary>For links between devices, and to the servers.</summary>
    public static WallIndex ForData(IEnumerable<Wall> walls) => new(walls, wall => wall.DataLossDb ?? wall.LossDb);

    /// <summary>10^(−L/10), where L sums the losses on the way. It has the same bits in both directions.</summary>
    public double Transmission(Position from, Position to) =>
        IsEmpty ? 1 : from.X < to.X || (from.X == to.X && from.Y < to.Y) ? Trace(from, to) : Trace(to, from);

    // A link crosses a wall if its ends are strictly on opposite sides of the wall's line, at signed distances a and b, and
    // the wall's ends are not both on one side of the link. It does so at the share a/(a − b) of its length. A wall is in
    // several cells, and counts in the one that holds that share.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Trace(Position from, Position to)
    {
        Position step = to.Minus(from);
        double length = Math.Sqrt((step.X * step.X) + (step.Y * step.Y));
        WallGrid.Walk walk = grid!.Along(from, step);
        if (!walk.MeetsGrid)
        {
            return 1;
        }

        WallCrossings crossings = WallCrossings.For(wallCount);
        Wide fromX = Vector512.Create(from.X), fromY = Vector512.Create(from.Y);
        Wide stepX = Vector512.Create(step.X), stepY = Vector512.Create(step.Y);
        Wide touching = Vector512.Create(Tolerance), touchingLink = touching * length;
        Wide entry = Wide.Zero;
        (int count, int beforeLastCell, int reach) = (0, 0, 0);
        do
        {
            Wide exit = Vector512.MaxNative(entry, Vector512.Create(walk.Exit));
            int before = count;
            for (int block = starts[walk.Cell], end = starts[walk.Cell + 1]; block < end; block++)
            {
                ref readonly WallWide wall = ref blocks[block];
                Wide x = wall.X - fromX, y = wall.Y - fromY;
                Wide turn = (stepX * wall.AlongY) - (stepY * wall.AlongX);
                Wide a = (x * wall.AlongY) - (y * wall.AlongX), b = a - turn;
                Wide first = (stepX * y) - (stepY * x), second = first + (wall.Length * turn);
                Wide share = a / turn;
                Wide crossed = Vector512.LessThan(Vector512.MinNative(a, b), -touching)
                    & Vector512.GreaterThan(Vector512.MaxNative(a, b), touching)
                    & Vector512.LessThanOrEqual(Vector512.MinNative(first, second), touchingLink)
                    & Vector512.GreaterThanOrEqual(Vector512.MaxNative(first, second), -touchingLink)
                    & Vector512.GreaterThanOrEqual(share, entry) & Vector512.LessThan(share, exit);
                if (hasHeights)
                {
                    Wide height = Vector512.Create(from.Z) + (share * step.Z);
                    crossed &= Vector512.GreaterThanOrEqual(height, wall.Bottom) & Vector512.LessThanOrEqual(height, wall.Top);
                }

                count = crossings.Add(count, crossed, share, wall.Factor);
            }

            // Crossings at one point may fall either side of a cell's edge, so ties are sought over two cells' crossings.
            reach = Math.Max(reach, count - beforeLastCell - 1);
            (beforeLastCell, entry) = (count > before ? before : beforeLastCell, exit);
        }
        while (walk.Advance());

        return crossings.Product(count, SamePoint / length, reach);
    }

    /// <summary>A wall in each lane: its first end and its unit direction. Spare lanes are zero, and cross nothing.</summary>
    private readonly struct WallWide(Wall[] walls, Func<Wall, double> lossDb)
    {
        public readonly Wide X = Lanes(walls, wall => wall.X1);
        public readonly Wide Y = Lanes(walls, wall => wall.Y1);
        public readonly Wide AlongX = Lanes(walls, wall => (wall.X2 - wall.X1) / wall.Length);
        public readonly Wide AlongY = Lanes(walls, wall => (wall.Y2 - wall.Y1) / wall.Length);
        public readonly Wide Length = Lanes(walls, wall => wall.Length);
        public readonly Wide Factor = Lanes(walls, wall => Math.Pow(10, -lossDb(wall) / 10));
        public readonly Wide Bottom = Lanes(walls, wall => wall.ZMin - Tolerance);
        public readonly Wide Top = Lanes(walls, wall => wall.ZMax + Tolerance);

        private static Wide Lanes(Wall[] walls, Func<Wall, double> value)
        {
            Span<double> lanes = stackalloc double[Wide.Count];
            for (int lane = 0; lane < walls.Length; lane++)
            {
                lanes[lane] = value(walls[lane]);
            }

            return Vector512.Create<double>(lanes);
        }
    }
}
