using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using WpMec.Numerics;
using WpMec.Planning.Sites;
using Wide = System.Runtime.Intrinsics.Vector512<double>;

namespace WpMec.Planning.Geometry;

/// <summary>
/// The power gain from all energy nodes together, and its gradient. Each lane owns one sum and adds its terms in order,
/// so the bits do not depend on the number of cores.
/// </summary>
/// <param name="map">Places and nodes are points in space; this leads back to the map, on which the walls stand.</param>
[Experimental("WPMEC")]
public sealed class EnergyField(PathLoss pathLoss, WallIndex? walls = null, GeoOrigin? map = null)
{
    private const int TermsPerChunk = 1 << 22;
    private const int TermsPerTrace = 128;

    private readonly double squaredWavelength = pathLoss.Wavelength * pathLoss.Wavelength;
    private readonly double perSquaredWavelength = 1 / (pathLoss.Wavelength * pathLoss.Wavelength);
    private readonly double nearFieldGain = pathLoss.Gain(0);
    private readonly double exponent = pathLoss.Exponent;

    // The usual exponents, such as 2, 2.5 and 3, need only square roots. Zero for the others.
    private readonly int exponentInHalves = double.IsInteger(2 * pathLoss.Exponent) ? (int)(2 * pathLoss.Exponent) : 0;

    /// <summary>g at each place: the sum of its gains to all the nodes.</summary>
    public double[] Gains(Position[] places, Position[] nodes, CancellationToken stop = default)
    {
        if (walls is { IsEmpty: false })
        {
            return GainsThrough(walls, places, nodes, stop);
        }

        double[] gains = new double[places.Length];
        ForEachVector(places.Length, nodes.Length, (first, lanes) =>
        {
            Wide sums = SumGains(PositionWide.Load(places, first), nodes);
            for (int lane = 0; lane < lanes; lane++)
            {
                gains[first + lane] = sums[lane];
            }
        }, stop);
        return gains;
    }

    /// <summary>For each node, the gradient in its position of the sum of the places' gains times their prices.</summary>
    /// <remarks>As if there were no walls.</remarks>
    public Position[] Gradients(Position[] places, double[] prices, Position[] nodes, CancellationToken stop = default)
    {
        Position[] gradients = new Position[nodes.Length];
        ForEachVector(nodes.Length, places.Length, (first, lanes) =>
        {
            PositionWide sums = SumGradients(PositionWide.Load(nodes, first), places, prices);
            for (int lane = 0; lane < lanes; lane++)
            {
                gradients[first + lane] = new(sums.X[lane], sums.Y[lane], sums.Z[lane]);
            }
        }, stop);
        return gradients;
    }

    /// <param name="work">Gets each vector's first point, and how many of its lanes are in use.</param>
    private static void ForEachVector(int points, int termsEach, Action<int, int> work, CancellationToken stop)
    {
        int vectorsPerChunk = Math.Max(1, TermsPerChunk / Wide.Count / Math.Max(1, termsEach));
        Chunks.ForEach(points, vectorsPerChunk * Wide.Count, (start, length) =>
        {
            for (int first = start; first < start + length; first += Wide.Count)
            {
                work(first, Math.Min(Wide.Count, points - first));
            }
        }, stop);
    }

    private double[] GainsThrough(WallIndex index, Position[] places, Position[] nodes, CancellationToken stop)
    {
        double[] gains = new double[places.Length];
        Position[] placesOnMap = Array.ConvertAll(places, place => map.OnMap(place));
        Position[] nodesOnMap = Array.ConvertAll(nodes, node => map.OnMap(node));
        ForEachVector(places.Length, nodes.Length * TermsPerTrace, (first, lanes) =>
        {
            PositionWide place = PositionWide.Load(places, first);
            for (int node = 0; node < nodes.Length; node++)
            {
                Wide open = Gain(place.Minus(nodes[node]).SquaredLength());
                for (int lane = 0; lane < lanes; lane++)
                {
                    gains[first + lane] += open[lane] * index.Transmission(placesOnMap[first + lane], nodesOnMap[node]);
                }
            }
        }, stop);
        return gains;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Wide SumGains(PositionWide place, Position[] nodes)
    {
        Wide sum = Wide.Zero;
        foreach (Position node in nodes)
        {
            sum += Gain(place.Minus(node).SquaredLength());
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private PositionWide SumGradients(PositionWide node, Position[] places, double[] prices)
    {
        PositionWide sum = default;
        for (int place = 0; place < places.Length; place++)
        {
            PositionWide away = node.Minus(places[place]);
            Wide squared = away.SquaredLength();
            Wide beyondNearField = Vector512.GreaterThan(squared, Vector512.Create(squaredWavelength));
            Wide slope = beyondNearField & (Gain(squared) * (-exponent * prices[place]) / squared);
            sum = new(sum.X + (slope * away.X), sum.Y + (slope * away.Y), sum.Z + (slope * away.Z));
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Wide Gain(Wide squaredDistance)
    {
        Wide squaredWavelengths = Vector512.MaxNative(squaredDistance * perSquaredWavelength, Wide.One);
        if (exponentInHalves == 0)
        {
            return nearFieldGain * WideMath.Exp(WideMath.Log(squaredWavelengths) * (-exponent / 2));
        }

        Wide wavelengths = Vector512.Sqrt(squaredWavelengths);
        Wide loss = exponentInHalves % 2 == 0 ? Wide.One : Vector512.Sqrt(wavelengths);
        for (int halves = exponentInHalves; halves >= 2; halves -= 2)
        {
            loss *= wavelengths;
        }

        return Vector512.Create(nearFieldGain) / loss;
    }

    private readonly record struct PositionWide(Wide X, Wide Y, Wide Z)
    {
        /// <summary>Lanes past the last point repeat it.</summary>
        public static PositionWide Load(Position[] points, int first)
        {
            Span<double> x = stackalloc double[Wide.Count], y = stackalloc double[Wide.Count], z = stackalloc double[Wide.Count];
            for (int lane = 0; lane < Wide.Count; lane++)
            {
                (x[lane], y[lane], z[lane]) = points[Math.Min(first + lane, points.Length - 1)];
            }

            return new(Vector512.Create<double>(x), Vector512.Create<double>(y), Vector512.Create<double>(z));
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Wide SquaredLength() => (X * X) + (Y * Y) + (Z * Z);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public PositionWide Minus(Position point) =>
            new(X - Vector512.Create(point.X), Y - Vector512.Create(point.Y), Z - Vector512.Create(point.Z));
    }
}
