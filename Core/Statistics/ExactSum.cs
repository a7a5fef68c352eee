using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Terms = System.Runtime.Intrinsics.Vector512<double>;

namespace WpMec.Statistics;

/// <summary>
/// A sum with no rounding error, so that it is the same however its terms were batched, ordered or merged.
/// It is held as a few doubles that share no bit positions, smallest first (Shewchuk, 1997).
/// </summary>
[Experimental("WPMEC")]
public sealed class ExactSum : IMergeable
{
    private const int SliceBits = 10;
    private const int SliceLength = 1 << SliceBits;

    [ThreadStatic]
    private static double[]? scratch;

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

    /// <returns>A bound on the terms' size: the sum of each lane's largest.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Load(ReadOnlySpan<double> left, ReadOnlySpan<double> right, Span<Terms> vectors)
    {
        vectors[^1] = Terms.Zero;
        Span<double> scalars = MemoryMarshal.Cast<Terms, double>(vectors);
        for (int index = left.Length - (left.Length % Terms.Count); index < left.Length; index++)
        {
            scalars[index] = right.IsEmpty ? left[index] : left[index] * right[index];
        }

        ReadOnlySpan<Terms> lefts = MemoryMarshal.Cast<double, Terms>(left);
        ReadOnlySpan<Terms> rights = MemoryMarshal.Cast<double, Terms>(right);
        Terms largest = Vector512.Abs(vectors[^1]);
        for (int index = 0; index < lefts.Length; index++)
        {
            vectors[index] = rights.IsEmpty ? lefts[index] : lefts[index] * rights[index];
            largest = Vector512.MaxNative(largest, Vector512.Abs(vectors[index]));
        }

        return Vector512.Sum(largest);
    }

    /// <summary>
    /// Adding and subtracting a large power of two leaves only a term's leading bits, and a slice of those sums exactly
    /// in any order (Rump, Ogita and Oishi, 2008). A pass cuts twice, which takes every bit of terms of a like size.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddSlice(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        Span<Terms> rest = MemoryMarshal.Cast<double, Terms>((scratch ??= new double[SliceLength]).AsSpan())
            [..((left.Length + Terms.Count - 1) / Terms.Count)];

        // The upper limit keeps the cutters finite, so the loop ends.
        for (double bound = Load(left, right, rest); bound is > 0 and < 1e300;)
        {
            Terms coarse = Vector512.Create(Math.ScaleB(1, Math.ILogB(bound) + SliceBits + 2));
            Terms fine = coarse * (1.0 / (1L << (53 - SliceBits - 2)));
            (Terms coarseSum, Terms fineSum, Terms largest) = (Terms.Zero, Terms.Zero, Terms.Zero);
            foreach (ref Terms terms in rest)
            {
                Terms leading = terms + coarse - coarse;
                Terms following = terms - leading + fine - fine;
                terms = terms - leading - following;
                (coarseSum, fineSum) = (coarseSum + leading, fineSum + following);
                largest = Vector512.MaxNative(largest, Vector512.Abs(terms));
            }

            Add(Vector512.Sum(coarseSum));
            Add(Vector512.Sum(fineSum));
            bound = Vector512.Sum(largest);
        }
    }
}
