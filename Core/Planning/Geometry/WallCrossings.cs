using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Wide = System.Runtime.Intrinsics.Vector512<double>;

namespace WpMec.Planning.Geometry;

/// <summary>The walls that one line crosses: at what share of its length, and with what factor.</summary>
internal sealed class WallCrossings
{
    [ThreadStatic]
    private static WallCrossings? ofThread;

    private readonly double[] shares;
    private readonly double[] factors;

    private WallCrossings(int capacity) => (shares, factors) = (new double[capacity], new double[capacity]);

    /// <summary>This thread's buffers, for one line at a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WallCrossings For(int walls)
    {
        int capacity = walls + (2 * Wide.Count);
        return ofThread is { } own && own.shares.Length >= capacity ? own : ofThread = new(capacity);
    }

    /// <summary>Puts the masked lanes after the first <paramref name="count"/> crossings.</summary>
    /// <returns>The new count.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(int count, Wide mask, Wide share, Wide factor)
    {
        ulong lanes = mask.ExtractMostSignificantBits();
        if (Avx512F.IsSupported)
        {
            Avx512F.Compress(share, mask, share).CopyTo(shares.AsSpan(count));
            Avx512F.Compress(factor, mask, factor).CopyTo(factors.AsSpan(count));
            return count + BitOperations.PopCount(lanes);
        }

        for (; lanes != 0; lanes &= lanes - 1, count++)
        {
            int lane = BitOperations.TrailingZeroCount(lanes);
            (shares[count], factors[count]) = (share[lane], factor[lane]);
        }

        return count;
    }

    /// <summary>The product of the factors, where crossings at one point count once, with their least factor.</summary>
    /// <param name="samePoint">Shares that differ by no more than this are one point.</param>
    /// <param name="reach">Two crossings at one point are at most this far apart in the list, if there are any.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Product(int count, double samePoint, int reach)
    {
        if (count > 1 && HasTie(count, samePoint, reach))
        {
            MergeTies(count, samePoint);
        }

        double product = 1;
        foreach (double factor in factors.AsSpan(0, count))
        {
            product *= factor;
        }

        return product;
    }

    /// <summary>Most lines have none, and this test costs a fraction of a sort.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HasTie(int count, double samePoint, int reach)
    {
        // NaN ties with nothing.
        Vector512.Create(double.NaN).CopyTo(shares.AsSpan(count));
        Wide ties = Wide.Zero, near = Vector512.Create(samePoint);
        for (int first = 0; first < count - 1; first += Wide.Count)
        {
            Wide own = Vector512.Create(shares, first);
            for (int other = Math.Min(first + reach, count - 1); other > first; other--)
            {
                ties |= Vector512.LessThanOrEqual(Vector512.Abs(own - Vector512.Create(shares, other)), near);
            }
        }

        return ties.ExtractMostSignificantBits() != 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MergeTies(int count, double samePoint)
    {
        // An insertion sort, as they come in the order of their cells.
        for (int next = 1; next < count; next++)
        {
            (double share, double factor, int hole) = (shares[next], factors[next], next);
            for (; hole > 0 && shares[hole - 1] > share; hole--)
            {
                (shares[hole], factors[hole]) = (shares[hole - 1], factors[hole - 1]);
            }

            (shares[hole], factors[hole]) = (share, factor);
        }

        for (int next = 1; next < count; next++)
        {
            if (shares[next] - shares[next - 1] <= samePoint)
            {
                (factors[next - 1], factors[next]) = (1, double.MinNative(factors[next - 1], factors[next]));
            }
        }
    }
}
