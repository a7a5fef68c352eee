using System.Diagnostics.CodeAnalysis;

namespace WpMec.Statistics;

/// <summary>
/// The interval of a mean over frames that depend on each other. Long stretches of frames are nearly independent, so it is
/// Student's interval over the means of 16 to 31 consecutive batches, whose length doubles as the frames come.
/// </summary>
[Experimental("WPMEC")]
public sealed class BatchMeans : IMergeable
{
    private const int MostBatches = 32;

    /// <summary>Those of the whole batches, and then that of the one being filled.</summary>
    private readonly double[] sums = new double[MostBatches];
    private long length = 1;

    public long Count { get; private set; }

    /// <summary>Half the width of the mean's 95 % confidence interval.</summary>
    public double HalfWidth => HalfWidthLess(this, 0);

    public void Add(ReadOnlySpan<double> values)
    {
        while (!values.IsEmpty)
        {
            (long batch, long filled) = Math.DivRem(Count, length);
            int taken = (int)Math.Min(length - filled, values.Length);
            foreach (double value in values[..taken])
            {
                sums[batch] += value;
            }

            values = values[taken..];
            Count += taken;
            if (Count == length * MostBatches)
            {
                JoinNeighbours();
            }
        }
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write7BitEncodedInt64(Count);
        writer.Write7BitEncodedInt64(length);
        Array.ForEach(sums, writer.Write);
    }

    /// <summary>Only into a new one, since frames must come in order.</summary>
    public void Merge(BinaryReader reader)
    {
        if (Count > 0)
        {
            throw new InvalidOperationException("The batches of two runs cannot be merged.");
        }

        (Count, length) = (reader.Read7BitEncodedInt64(), reader.Read7BitEncodedInt64());
        for (int batch = 0; batch < sums.Length; batch++)
        {
            sums[batch] = reader.ReadDouble();
        }
    }

    /// <summary>The half-width for these values less a multiple of others from the same frames.</summary>
    internal double HalfWidthLess(BatchMeans other, double multiple)
    {
        int batches = (int)(Count / length);
        double[] means = [.. sums.Zip(other.sums, (own, others) => (own - (multiple * others)) / length).Take(batches)];
        double mean = means.Sum() / batches;
        double deviations = means.Sum(value => (value - mean) * (value - mean));
        return Confidence.HalfWidth(deviations, batches) * Math.Sqrt((double)batches * length / Count);
    }

    private void JoinNeighbours()
    {
        for (int batch = 0; batch < MostBatches; batch++)
        {
            sums[batch] = batch < MostBatches / 2 ? sums[2 * batch] + sums[(2 * batch) + 1] : 0;
        }

        length *= 2;
    }
}
