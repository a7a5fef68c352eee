using System.Runtime.CompilerServices;

namespace WpMec.Numerics;

/// <summary>The exponent and the mantissa of positive, normal IEEE 754 numbers, in either precision.</summary>
internal static class FloatBits<T>
    where T : unmanaged, IWide<T>
{
    // Added to a small number, a shift rounds it to an integer and leaves that integer in the lowest bits.
    private const double FloatShift = 1 << 23;
    private const double DoubleShift = 1L << 52;
    private const double FloatBias = 127;
    private const double DoubleBias = 1023;

    /// <summary>⌊log₂ x⌋.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Exponent(T x) => T.IsSingle
        ? ((x >>> 23) | FloatShift) - (FloatShift + FloatBias)
        : ((x >>> 52) | DoubleShift) - (DoubleShift + DoubleBias);

    /// <summary>Two to that power. Infinity has just the exponent's bits set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T PowerOfTwo(T x) => x & double.PositiveInfinity;

    /// <summary>One over it. Inverting the exponent's bits gives twice that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T InversePowerOfTwo(T x) => (~x & double.PositiveInfinity) * 0.5;

    /// <summary>x over it, from 1 to 2.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Mantissa(T x) => (x & ~(T)double.NegativeInfinity) | 1;

    /// <summary>Two to the power of the integer nearest to x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T RoundedPowerOfTwo(T x, out T nearest)
    {
        T shift = T.IsSingle ? FloatShift + FloatBias : DoubleShift + DoubleBias;
        nearest = x + shift - shift;
        return (x + shift) << (T.IsSingle ? 23 : 52);
    }
}
