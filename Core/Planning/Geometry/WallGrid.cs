using System.Runtime.CompilerServices;
using WpMec.Planning.Sites;

namespace WpMec.Planning.Geometry;

/// <summary>Square cells over some walls, each of which is listed in every cell that it touches or nearly touches.</summary>
internal sealed class WallGrid
{
    /// <summary>In metres, and far above <see cref="WallIndex.Tolerance"/>, so that rounding cannot hide a wall.</summary>
    private const double Margin = 1e-3;

    /// <summary>Bounds the memory where walls are long.</summary>
    private const int MostEntriesPerWall = 32;

    private readonly IReadOnlyList<Wall> walls;
    private readonly Position corner;
    private readonly double side;

    private WallGrid(IReadOnlyList<Wall> walls, BoundingBox box, double side)
    {
        (this.walls, corner, this.side) = (walls, box.Min, side);
        (Columns, Rows) = ((int)(box.Size.X / side) + 1, (int)(box.Size.Y / side) + 1);
    }

    public int Columns { get; }

    public int Rows { get; }

    public int Count => Columns * Rows;

    /// <summary>The grid in which a random line costs least, if a cell's walls are tested so many at a time.</summary>
    public static WallGrid Over(IReadOnlyList<Wall> walls, int lanes)
    {
        BoundingBox box = BoundingBox
            .Around(walls.SelectMany(wall => (Position[])[new(wall.X1, wall.Y1), new(wall.X2, wall.Y2)]))
            .Widened(2 * Margin);
        WallGrid grid = new(walls, box, 1.01 * Math.Max(box.Size.X, box.Size.Y));
        (WallGrid best, double leastCost) = (grid, double.PositiveInfinity);
        for (; grid.Count <= 4 * walls.Count; grid = new(walls, box, 0.8 * grid.side))
        {
            int[] counts = new int[grid.Count];
            grid.ForEachEntry((cell, _) => counts[cell]++);
            if (counts.Sum() > MostEntriesPerWall * walls.Count)
            {
                break;
            }

            // A random line meets a cell with a probability in proportion to its perimeter.
            double perimeter = Math.Min(grid.side, box.Size.X) + Math.Min(grid.side, box.Size.Y);
            double cost = perimeter * counts.Sum(count => 0.5 + Chunks.Count(count, lanes));
            (best, leastCost) = cost < leastCost ? (grid, cost) : (best, leastCost);
        }

        return best;
    }

    /// <param name="visit">Gets a cell, and the index of a wall in it.</param>
    public void ForEachEntry(Action<int, int> visit)
    {
        for (int index = 0; index < walls.Count; index++)
        {
            Wall wall = walls[index];
            (double west, double east) = (Math.Min(wall.X1, wall.X2), Math.Max(wall.X1, wall.X2));
            for (int column = Column(west - Margin); column <= Column(east + Margin); column++)
            {
                double edge = corner.X + (column * side);
                (double first, double second) =
                    west == east ? (wall.Y1, wall.Y2) : (NorthAt(wall, edge - Margin), NorthAt(wall, edge + side + Margin));
                for (int row = Row(Math.Min(first, second) - Margin); row <= Row(Math.Max(first, second) + Margin); row++)
                {
                    visit((row * Columns) + column, index);
                }
            }
        }
    }

    /// <summary>The cells under a line, in order. The line must not run west.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Walk Along(Position from, Position step) => new(this, from, step);

    private static double NorthAt(Wall wall, double x) =>
        wall.Y1 + (Math.Clamp((x - wall.X1) / (wall.X2 - wall.X1), 0, 1) * (wall.Y2 - wall.Y1));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Column(double x) => Math.Clamp((int)((x - corner.X) / side), 0, Columns - 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Row(double y) => Math.Clamp((int)((y - corner.Y) / side), 0, Rows - 1);

    /// <summary>Amanatides and Woo's traversal. A share is a fraction of the line, from 0 at its start to 1 at its end.</summary>
    public struct Walk
    {
        /// <summary>In metres. It stands in for a step of zero, and keeps every share finite.</summary>
        private const double LeastStep = 1e-30;

        private readonly double sharePerColumn;
        private readonly double sharePerRow;
        private readonly int rowStride;
        private double nextColumnAt;
        private double nextRowAt;
        private int columnsLeft;
        private int rowsLeft;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Walk(WallGrid grid, Position from, Position step)
        {
            double perX = 1 / double.MaxNative(step.X, LeastStep);
            double perY = 1 / (Math.Abs(step.Y) > LeastStep ? step.Y : LeastStep);
            (double west, double south) = ((grid.corner.X - from.X) * perX, (grid.corner.Y - from.Y) * perY);
            (sharePerColumn, sharePerRow) = (grid.side * perX, grid.side * perY);
            (double east, double north) = (west + (grid.Columns * sharePerColumn), south + (grid.Rows * sharePerRow));
            double enters = double.MaxNative(double.MaxNative(west, 0), double.MinNative(south, north));
            double leaves = double.MinNative(double.MinNative(east, 1), double.MaxNative(south, north));
            (int column, int row) = (grid.Column(from.X + (enters * step.X)), grid.Row(from.Y + (enters * step.Y)));
            Cell = (row * grid.Columns) + column;
            MeetsGrid = enters <= leaves;
            columnsLeft = grid.Column(from.X + (leaves * step.X)) - column;
            rowsLeft = Math.Abs(grid.Row(from.Y + (leaves * step.Y)) - row);
            rowStride = perY > 0 ? grid.Columns : -grid.Columns;
            nextColumnAt = columnsLeft > 0 ? west + ((column + 1) * sharePerColumn) : double.PositiveInfinity;
            nextRowAt = rowsLeft > 0 ? south + ((perY > 0 ? row + 1 : row) * sharePerRow) : double.PositiveInfinity;
            sharePerRow = Math.Abs(sharePerRow);
        }

        public bool MeetsGrid { get; }

        public int Cell { get; private set; }

        /// <summary>The share at which the line leaves this cell; infinite in the last.</summary>
        public readonly double Exit => double.MinNative(nextColumnAt, nextRowAt);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Advance()
        {
            if (nextColumnAt < nextRowAt)
            {
                Cell++;
                nextColumnAt = --columnsLeft > 0 ? nextColumnAt + sharePerColumn : double.PositiveInfinity;
                return true;
            }

            Cell += rowStride;
            nextRowAt = --rowsLeft > 0 ? nextRowAt + sharePerRow : double.PositiveInfinity;
            return rowsLeft >= 0;
        }
    }
}
