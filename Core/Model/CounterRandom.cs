using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace WpMec;

/// <summary>
/// Random numbers as pure functions of a key and a counter (SplitMix64), so that any worker can draw any sample.
/// Stored results depend on these exact bits.
/// </summary>
[Experimental("WPMEC")]
public static class CounterRandom
{
    private const ulong GoldenGamma = 0x9E3779B97F4A7C15;
    private const ulong FirstMultiplier = 0xBF58476D1CE4E5B9;
    private const ulong SecondMultiplier = 0x94D049BB133111EB;
    private const ulong BitsOfOne = 0x3FF0000000000000;
    private const double JustBelowOne = 1 - (1.0 / (1L << 53));

    /// <summary>The key of one of a seed's independent streams.</summary>
    public static ulong Key(ulong seed, ulong stream) => Bits(Bits(seed, 0), stream);

    /// <summary>Uniform on the open interval from 0 to 1.</summary>
    public static double Uniform(ulong key, ulong counter) =>
        BitConverter.UInt64BitsToDouble((Bits(key, counter) >> 12) | BitsOfOne) - JustBelowOne;

    /// <summary>The same values as <see cref="Uniform"/>, for consecutive counters, one a lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> UniformWide(ulong key, ulong firstCounter)
    {
        Vector512<ulong> bits =
            Vector512.Create(key + ((firstCounter + 1) * GoldenGamma)) + (Vector512<ulong>.Indices * GoldenGamma);
        bits = (bits ^ (bits >> 30)) * FirstMultiplier;
        bits = (bits ^ (bits >> 27)) * SecondMultiplier;
        bits ^= bits >> 31;
        return Vector512.AsDouble((bits >> 12) | Vector512.Create(BitsOfOne)) - Vector512.Create(JustBelowOne);
    }

    /// <summary>
    /// Where a keyed shuffle of 0 to count − 1 puts an index: a Feistel network, walked until it lands in range.
    /// </summary>
    public static long Permute(ulong key, long index, long count)
    {
        int halfBits = (BitOperations.Log2((ulong)count) / 2) + 1;
        ulong mask = (1UL << halfBits) - 1;
        ulong value = (ulong)index;
        do
        {
            (ulong left, ulong right) = (value >> halfBits, value & mask);
            for (ulong round = 1; round <= 6; round++)
            {
                (left, right) = (right, left ^ (Bits(key, (round << 56) | right) & mask));
            }

            value = (left << halfBits) | right;
        }
        while (value >= (ulong)count);

        return (long)value;
    }

    private static ulong Bits(ulong key, ulong counter)
    {
        ulong bits = key + ((counter + 1) * GoldenGamma);
        bits = (bits ^ (bits >> 30)) * FirstMultiplier;
        bits = (bits ^ (bits >> 27)) * SecondMultiplier;
        return bits ^ (bits >> 31);
    }
}
