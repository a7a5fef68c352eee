using System.Diagnostics.CodeAnalysis;
using WpMec.Planning.Geometry;
using WpMec.Planning.Sites;

namespace WpMec.Planning.Placement;

/// <summary>Layouts of energy nodes that know nothing of rates: the yardsticks of a placement, and its starting points.</summary>
[Experimental("WPMEC")]
public static class Layouts
{
    private const int KMeansRestarts = 4;
    private const int MostLloydSteps = 30;

    /// <summary>Evenly spaced rows, as square as the count allows, with a node in the middle of each tile.</summary>
    public static Position[] Grid(BoundingBox bounds, int count)
    {
        double aspect = bounds.Size.X > 0 ? bounds.Size.Y / bounds.Size.X : count;
        int rows = (int)Math.Clamp(Math.Round(Math.Sqrt(count * aspect)), 1, count);
        return [.. Enumerable.Range(0, rows).SelectMany(Row)];

        IEnumerable<Position> Row(int row)
        {
            int columns = (count / rows) + (row < count % rows ? 1 : 0);
            return Enumerable.Range(0, columns).Select(column => bounds.At((column + 0.5) / columns, (row + 0.5) / rows, 0.5));
        }
    }

    /// <summary>The tightest of a few runs of Lloyd's algorithm.</summary>
    internal static Position[] KMeans(Position[] devices, int count, RandomStream random, CancellationToken stop) =>
        Enumerable.Range(0, KMeansRestarts)
            .Select(_ => Lloyd(devices, Scattered(devices, count, random, stop), stop))
            .MinBy(run => run.Inertia).Centres;

    /// <summary>
    /// Devices drawn as k-means++ draws them: each with a chance that grows with its squared distance from those so far.
    /// </summary>
    internal static Position[] Scattered(Position[] devices, int count, RandomStream random, CancellationToken stop)
    {
        Position[] chosen = new Position[count];
        double[] chances = [.. devices.Select(_ => 1.0)];
        for (int next = 0; next < count; next++)
        {
            stop.ThrowIfCancellationRequested();
            chosen[next] = devices[random.Pick(chances)];
            for (int device = 0; device < devices.Length; device++)
            {
                double squared = devices[device].SquaredDistanceTo(chosen[next]);
                chances[device] = next == 0 ? squared : Math.Min(chances[device], squared);
            }
        }

        return chosen;
    }

    private static (Position[] Centres, double Inertia) Lloyd(Position[] devices, Position[] centres, CancellationToken stop)
    {
        double inertia = double.PositiveInfinity;
        for (int step = 0; step < MostLloydSteps; step++)
        {
            stop.ThrowIfCancellationRequested();
            SpatialIndex index = new(centres);
            (Position Sum, int Count)[] clusters = new (Position, int)[centres.Length];
            (double before, inertia) = (inertia, 0);
            foreach (Position device in devices)
            {
                (int centre, double distance) = index.Nearest(device);
                clusters[centre] = (clusters[centre].Sum.Plus(device), clusters[centre].Count + 1);
                inertia += distance * distance;
            }

            centres =
                [.. clusters.Zip(centres, (cluster, centre) => cluster.Count > 0 ? cluster.Sum.Over(cluster.Count) : centre)];
            if (inertia >= before * (1 - 1e-4))
            {
                break;
            }
        }

        return (centres, inertia);
    }
}
