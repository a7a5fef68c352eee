using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace WpMec.Statistics;

/// <summary>
/// A sum with no rounding error, so that it is the same however its terms were batched, ordered or merged.
/// It is held as a few doubles that share no bit positions, smallest first (Shewchuk, 1997).
/// </summary>
internal sealed class ExactSum
{
    private const int SliceBits = 10;
    private const int SliceLength = 1 << SliceBits;

    private readonly List<double> parts = [];

    /// <summary>The nearest double.</summary>
    public double Value
    {
        get
        {
            double total = 0;
            for (int index = parts.Count - 1; index >= 0; index--)
            {
                (total, double error) = TwoSum(total, parts[index]);
                if (error != 0)
                {
                    // An error of exactly half a unit was rounded to even; the parts below it break that tie.
                    bool pushedOver = index > 0 && Math.Sign(parts[index - 1]) == Math.Sign(error);
                    double other = total + (2 * error);
                    return pushedOver && other - total == 2 * error ? other : total;
                }
            }

            return total;
        }
    }

    public void Add(double term)
    {
        Span<double> current = CollectionsMarshal.AsSpan(parts);
        int kept = 0;
        foreach (double part in current)
        {
            (term, double error) = TwoSum(term, part);
            if (error != 0)
            {
                current[kept++] = error;
            }
        }

        CollectionsMarshal.SetCount(parts, kept);
        if (term != 0)
        {
            parts.Add(term);
        }
    }

    public void Add(ReadOnlySpan<double> terms) => AddProducts(terms, []);

    /// <summary>Adds each <c>left[i] * right[i]</c>, rounded; an empty <paramref name="right"/> stands for ones.</summary>
    public void AddProducts(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        for (int start = 0; start < left.Length; start += SliceLength)
        {
            int length = Math.Min(SliceLength, left.Length - start);
            AddSlice(left.Slice(start, length), right.IsEmpty ? [] : right.Slice(start, length));
        }
    }

    public void Merge(ExactSum other) => other.parts.ForEach(Add);

    public void Write(BinaryWriter writer)
    {
        writer.Write((byte)parts.Count);
        parts.ForEach(writer.Write);
    }

    /// <summary>Adds a sum that <see cref="Write"/> stored.</summary>
    public void Merge(BinaryReader reader)
    {
        for (int remaining = reader.ReadByte(); remaining > 0; remaining--)
        {
            Add(reader.ReadDouble());
        }
    }

    private static (double Sum, double Error) TwoSum(double left, double right)
    {
        double sum = left + right;
        double rightShare = sum - left;
        return (sum, left - (sum - rightShare) + (right - rightShare));
    }

    /// <summary>
    /// Adding and subtracting a large power of two leaves only a term's leading bits, and a slice of those
    /// sums exactly in any order (Rump, Ogita and Oishi, 2008). Two or three passes take every bit.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddSlice(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        Span<Vector<double>> rest = stackalloc Vector<double>[(left.Length + Vector<double>.Count - 1) / Vector<double>.Count];
        left.CopyTo(MemoryMarshal.Cast<Vector<double>, double>(rest));
        Multiply(rest, right);

        Vector<double> largest = Vector<double>.Zero;
        foreach (Vector<double> terms in rest)
        {
            largest = Vector.MaxNative(largest, Vector.Abs(terms));
        }

        // The lanes' sum bounds the largest term. The upper limit keeps the cutter finite, so the loop ends.
        for (double bound = Vector.Sum(largest); bound is > 0 and < 1e300; bound = Vector.Sum(largest))
        {
            Vector<double> cutter = new(Math.ScaleB(1, Math.ILogB(bound) + SliceBits + 2));
            Vector<double> sum = Vector<double>.Zero;
            largest = Vector<double>.Zero;
            foreach (ref Vector<double> terms in rest)
            {
                Vector<double> leading = terms + cutter - cutter;
                sum += leading;
                terms -= leading;
                largest = Vector.MaxNative(largest, Vector.Abs(terms));
            }

            Add(Vector.Sum(sum));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Multiply(Span<Vector<double>> terms, ReadOnlySpan<double> factors)
    {
        ReadOnlySpan<Vector<double>> whole = MemoryMarshal.Cast<double, Vector<double>>(factors);
        for (int index = 0; index < whole.Length; index++)
        {
            terms[index] *= whole[index];
        }

        Span<double> scalars = MemoryMarshal.Cast<Vector<double>, double>(terms);
        for (int index = whole.Length * Vector<double>.Count; index < factors.Length; index++)
        {
            scalars[index] *= factors[index];
        }
    }
}
