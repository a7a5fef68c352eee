using System.Runtime.CompilerServices;

namespace WpMec.Statistics;

/// <summary>
/// Counts non-negative values in buckets a 1024th of an octave wide, so that any quantile is known to
/// <see cref="RelativeError"/> of its value. Its size follows the values' spread, not their number.
/// </summary>
internal sealed class QuantileSketch
{
    public const double RelativeError = 1.0 / 2048;

    // A bucket is a double's exponent and ten leading fraction bits. Buckets are allocated a page at a time.
    private const int DroppedBits = 42;
    private const int PageBits = 5;
    private const int PageLength = 1 << PageBits;

    private long[]?[] pages = [];
    private int firstPage;
    private long zeros;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<double> values)
    {
        foreach (double value in values)
        {
            if (value > 0)
            {
                CountOf((int)(BitConverter.DoubleToUInt64Bits(value) >> DroppedBits))++;
            }
            else
            {
                zeros++;
            }
        }
    }

    /// <summary>The values at the given rising ranks, where the least value has rank 1.</summary>
    public double[] AtRanks(ReadOnlySpan<long> ranks)
    {
        double[] values = new double[ranks.Length];
        using IEnumerator<(int Bucket, long Count)> buckets = Buckets().GetEnumerator();
        (double value, long seen) = (0, zeros);
        for (int index = 0; index < ranks.Length; index++)
        {
            while (seen < ranks[index] && buckets.MoveNext())
            {
                value = BitConverter.UInt64BitsToDouble(((2 * (ulong)buckets.Current.Bucket) + 1) << (DroppedBits - 1));
                seen += buckets.Current.Count;
            }

            values[index] = value;
        }

        return values;
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write7BitEncodedInt64(zeros);
        int previous = -1;
        foreach ((int bucket, long count) in Buckets())
        {
            writer.Write7BitEncodedInt(bucket - previous);
            writer.Write7BitEncodedInt64(count);
            previous = bucket;
        }

        writer.Write7BitEncodedInt(0);
    }

    /// <summary>Adds the counts that <see cref="Write"/> stored.</summary>
    public void Merge(BinaryReader reader)
    {
        zeros += reader.Read7BitEncodedInt64();
        int bucket = -1;
        while (reader.Read7BitEncodedInt() is > 0 and int step)
        {
            CountOf(bucket += step) += reader.Read7BitEncodedInt64();
        }
    }

    private IEnumerable<(int Bucket, long Count)> Buckets()
    {
        for (int page = 0; page < pages.Length; page++)
        {
            long[] counts = pages[page] ?? [];
            for (int slot = 0; slot < counts.Length; slot++)
            {
                if (counts[slot] > 0)
                {
                    yield return (((firstPage + page) << PageBits) + slot, counts[slot]);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref long CountOf(int bucket)
    {
        int page = bucket >> PageBits;
        long[]? counts = (uint)(page - firstPage) < (uint)pages.Length ? pages[page - firstPage] : null;
        return ref (counts ?? AddPage(page))[bucket & (PageLength - 1)];
    }

    private long[] AddPage(int page)
    {
        firstPage = pages.Length == 0 ? page : firstPage;
        if (page < firstPage || page >= firstPage + pages.Length)
        {
            const int Slack = 16;
            int first = Math.Min(firstPage, page - Slack);
            long[]?[] wider = new long[]?[Math.Max(firstPage + pages.Length, page + Slack) - first];
            pages.CopyTo(wider, firstPage - first);
            (pages, firstPage) = (wider, first);
        }

        return pages[page - firstPage] = new long[PageLength];
    }
}
