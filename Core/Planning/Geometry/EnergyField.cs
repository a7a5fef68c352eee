using System.Numerics;
using WpMec.Numerics;

namespace WpMec.Planning.Geometry;

/// <summary>
/// The power gain from all energy nodes together, and its gradient. Each lane owns one sum and adds its terms in order,
/// so the bits depend on neither the vector width nor the number of cores.
/// </summary>
internal sealed class EnergyField(PathLoss pathLoss)
{
    private const int TermsPerChunk = 1 << 21;

    private readonly double squaredWavelength = pathLoss.Wavelength * pathLoss.Wavelength;
    private readonly double nearFieldGain = pathLoss.Gain(0);

    /// <summary>g at each place: the sum of its gains to all the nodes.</summary>
    public double[] Gains(Position[] places, Position[] nodes, CancellationToken stop = default)
    {
        double[] gains = new double[places.Length];
        ForEachVector(places, nodes.Length, (first, place) =>
        {
            Vector<double> sum = Vector<double>.Zero;
            foreach (Position node in nodes)
            {
                sum += GainWide(place.Minus(node).SquaredLength);
            }

            for (int lane = 0; lane < Math.Min(Vector<double>.Count, places.Length - first); lane++)
            {
                gains[first + lane] = sum[lane];
            }
        }, stop);
        return gains;
    }

    /// <summary>For each node, the gradient in its position of the sum of the places' gains times their prices.</summary>
    public Position[] Gradients(Position[] places, double[] prices, Position[] nodes, CancellationToken stop = default)
    {
        Position[] gradients = new Position[nodes.Length];
        ForEachVector(nodes, places.Length, (first, node) =>
        {
            PositionWide sum = default;
            for (int place = 0; place < places.Length; place++)
            {
                PositionWide away = node.Minus(places[place]);
                Vector<double> squared = away.SquaredLength;
                Vector<double> slope = GainWide(squared) * (-pathLoss.Exponent * prices[place]) / squared;
                slope = Vector.ConditionalSelect(Vector.GreaterThan(squared, Vector.Create(squaredWavelength)), slope, Vector<double>.Zero);
                sum = new(sum.X + (slope * away.X), sum.Y + (slope * away.Y), sum.Z + (slope * away.Z));
            }

            for (int lane = 0; lane < Math.Min(Vector<double>.Count, nodes.Length - first); lane++)
            {
                gradients[first + lane] = new(sum.X[lane], sum.Y[lane], sum.Z[lane]);
            }
        }, stop);
        return gradients;
    }

    private static void ForEachVector(Position[] points, int termsEach, Action<int, PositionWide> work, CancellationToken stop)
    {
        int vectorsPerChunk = Math.Max(1, TermsPerChunk / Vector<double>.Count / Math.Max(1, termsEach));
        Chunks.ForEach(points.Length, vectorsPerChunk * Vector<double>.Count, (start, length) =>
        {
            for (int first = start; first < start + length; first += Vector<double>.Count)
            {
                work(first, PositionWide.Load(points, first));
            }
        }, stop);
    }

    private Vector<double> GainWide(Vector<double> squaredDistance)
    {
        Vector<double> squaredWavelengths = Vector.Max(squaredDistance * (1 / squaredWavelength), Vector<double>.One);
        return nearFieldGain * WideMath.Exp(WideMath.Log(new WideVector(squaredWavelengths)) * (-pathLoss.Exponent / 2)).Value;
    }

    private readonly record struct PositionWide(Vector<double> X, Vector<double> Y, Vector<double> Z)
    {
        public Vector<double> SquaredLength => (X * X) + (Y * Y) + (Z * Z);

        /// <summary>Lanes past the last point repeat it.</summary>
        public static PositionWide Load(Position[] points, int first)
        {
            PositionWide wide = default;
            for (int lane = 0; lane < Vector<double>.Count; lane++)
            {
                Position point = points[Math.Min(first + lane, points.Length - 1)];
                wide = new(wide.X.WithElement(lane, point.X), wide.Y.WithElement(lane, point.Y), wide.Z.WithElement(lane, point.Z));
            }

            return wide;
        }

        public PositionWide Minus(Position point) =>
            new(X - Vector.Create(point.X), Y - Vector.Create(point.Y), Z - Vector.Create(point.Z));
    }
}
