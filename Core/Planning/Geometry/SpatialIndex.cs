using WpMec.Planning.Sites;

namespace WpMec.Planning.Geometry;

/// <summary>
/// A k-d tree that finds the points nearest to a place. It is immutable, and ties fall the same way every time.
/// </summary>
internal sealed class SpatialIndex
{
    private const int LeafSize = 8;

    // The tree is implicit: the middle of each range splits it, along the axis stored at that slot.
    private readonly (Position Point, int Index)[] slots;
    private readonly byte[] axes;
    private readonly IReadOnlyList<Position> points;

    public SpatialIndex(IReadOnlyList<Position> points)
    {
        this.points = points;
        slots = [.. points.Select((point, index) => (point, index))];
        axes = new byte[slots.Length];
        Split(0, slots.Length, new double[slots.Length]);
    }

    public int Count => slots.Length;

    /// <returns>The index −1 and an infinite distance if there are no points.</returns>
    public (int Index, double Distance) Nearest(Position place)
    {
        Shortlist nearest = new(stackalloc int[1], stackalloc double[1]);
        Search(0, slots.Length, place, nearest);
        return (nearest.Indices[0], Math.Sqrt(nearest.Reach));
    }

    /// <summary>There must be a point.</summary>
    public (Position Point, double Distance) NearestPoint(Position place)
    {
        (int index, double distance) = Nearest(place);
        return (points[index], distance);
    }

    /// <summary>The indices of the <paramref name="count"/> nearest points, or of all if there are fewer, in no order.</summary>
    public int[] Nearest(Position place, int count)
    {
        int[] indices = new int[Math.Min(count, Count)];
        if (indices.Length > 0)
        {
            Span<double> distances = indices.Length <= 512 ? stackalloc double[indices.Length] : new double[indices.Length];
            Search(0, slots.Length, place, new(indices, distances));
        }

        return indices;
    }

    private void Split(int start, int end, double[] keys)
    {
        if (end - start <= LeafSize)
        {
            return;
        }

        int axis = WidestAxis(start, end);
        for (int slot = start; slot < end; slot++)
        {
            keys[slot] = slots[slot].Point.Along(axis);
        }

        Array.Sort(keys, slots, start, end - start);
        int middle = (start + end) / 2;
        axes[middle] = (byte)axis;
        Split(start, middle, keys);
        Split(middle + 1, end, keys);
    }

    private int WidestAxis(int start, int end)
    {
        BoundingBox box = new(slots[start].Point, slots[start].Point);
        for (int slot = start + 1; slot < end; slot++)
        {
            box = box.Including(slots[slot].Point);
        }

        Position size = box.Size;
        return size.X >= Math.Max(size.Y, size.Z) ? 0 : size.Y >= size.Z ? 1 : 2;
    }

    private void Search(int start, int end, Position place, in Shortlist nearest)
    {
        if (end - start <= LeafSize)
        {
            for (int slot = start; slot < end; slot++)
            {
                nearest.Offer(slots[slot].Index, place.SquaredDistanceTo(slots[slot].Point));
            }

            return;
        }

        int middle = (start + end) / 2;
        (Position point, int index) = slots[middle];
        double offset = place.Along(axes[middle]) - point.Along(axes[middle]);
        nearest.Offer(index, place.SquaredDistanceTo(point));
        Search(offset < 0 ? start : middle + 1, offset < 0 ? middle : end, place, nearest);
        if (offset * offset < nearest.Reach)
        {
            Search(offset < 0 ? middle + 1 : start, offset < 0 ? end : middle, place, nearest);
        }
    }

    /// <summary>The nearest points so far, as a heap with the farthest on top.</summary>
    private readonly ref struct Shortlist
    {
        private readonly Span<double> squaredDistances;

        public Shortlist(Span<int> indices, Span<double> squaredDistances)
        {
            indices.Fill(-1);
            squaredDistances.Fill(double.PositiveInfinity);
            Indices = indices;
            this.squaredDistances = squaredDistances;
        }

        public Span<int> Indices { get; }

        /// <summary>The squared distance that a point must beat.</summary>
        public double Reach => squaredDistances[0];

        public void Offer(int index, double squaredDistance)
        {
            if (squaredDistance >= Reach)
            {
                return;
            }

            int hole = 0;
            for (int child = 1; child < Indices.Length; child = (2 * hole) + 1)
            {
                child += child + 1 < Indices.Length && squaredDistances[child + 1] > squaredDistances[child] ? 1 : 0;
                if (squaredDistances[child] <= squaredDistance)
                {
                    break;
                }

                (Indices[hole], squaredDistances[hole], hole) = (Indices[child], squaredDistances[child], child);
            }

            (Indices[hole], squaredDistances[hole]) = (index, squaredDistance);
        }
    }
}
