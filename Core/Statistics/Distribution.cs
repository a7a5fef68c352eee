using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace WpMec.Statistics;

/// <summary>
/// The statistics of a stream of rates in constant memory. They do not depend on how the stream was split or merged.
/// </summary>
/// <param name="outageBelow">A rate below this is an outage. Without it, only a rate of zero is.</param>
[Experimental("WPMEC")]
public sealed class Distribution(double? outageBelow = null) : IMergeable
{
    private readonly ExactSum sum = new();
    private readonly ExactSum squares = new();
    private readonly QuantileSketch sketch = new();
    private long outages;

    public long Count { get; private set; }

    public double Min { get; private set; } = double.MaxValue;

    public double Max { get; private set; }

    public double Mean => Min == Max ? Min : sum.Value / Count;

    public double SumOfSquares => squares.Value;

    /// <summary>Half the width of the mean's 95 % confidence interval.</summary>
    public double HalfWidth => Batches?.Count > 0 && Min != Max
        ? Batches.HalfWidth
        : Confidence.HalfWidth(Min == Max ? 0 : SumOfSquares - (sum.Value * Mean), Count);

    /// <summary>Where the values depend on each other, their owner adds them to this too, and it gives the interval.</summary>
    public BatchMeans? Batches { get; init; }

    /// <summary>The share of values in outage.</summary>
    public double Outage => (double)outages / Count;

    /// <summary>
    /// Whether the half-width is at most this share of the mean. Values that are all the same say nothing of their spread,
    /// so they count only once any other value is, with 95 % confidence, rarer than that share.
    /// </summary>
    public bool IsWithin(double precision) => Min == Max ? Count >= 3 / precision : HalfWidth <= precision * Mean;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<double> rates)
    {
        (double threshold, double min, double max, int below) = (outageBelow ?? double.Epsilon, Min, Max, 0);
        foreach (double rate in rates)
        {
            below += rate < threshold ? 1 : 0;
            min = rate < min ? rate : min;
            max = rate > max ? rate : max;
        }

        (Count, Min, Max, outages) = (Count + rates.Length, min, max, outages + below);
        sum.Add(rates);
        squares.AddProducts(rates, rates);
        sketch.Add(rates);
    }

    /// <summary>For each of the rising shares, the least value with that share of the stream at or below it, to 0.05 %.</summary>
    public double[] Quantiles(params ReadOnlySpan<double> shares)
    {
        Span<long> ranks = stackalloc long[shares.Length];
        for (int index = 0; index < shares.Length; index++)
        {
            ranks[index] = Math.Max(1, (long)Math.Ceiling((decimal)shares[index] * Count));
        }

        return Array.ConvertAll(sketch.AtRanks(ranks), value => Math.Clamp(value, Min, Max));
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write7BitEncodedInt64(Count);
        writer.Write7BitEncodedInt64(outages);
        writer.Write(Min);
        writer.Write(Max);
        sum.Write(writer);
        squares.Write(writer);
        sketch.Write(writer);
    }

    /// <summary>Adds the values of a distribution that <see cref="Write"/> stored.</summary>
    public void Merge(BinaryReader reader)
    {
        Count += reader.Read7BitEncodedInt64();
        outages += reader.Read7BitEncodedInt64();
        Min = Math.Min(Min, reader.ReadDouble());
        Max = Math.Max(Max, reader.ReadDouble());
        sum.Merge(reader);
        squares.Merge(reader);
        sketch.Merge(reader);
    }
}
