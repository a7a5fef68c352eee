using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace WpMec.Numerics;

/// <summary>
/// Sixteen lanes in two AVX-512 vectors: while one waits for a result, the CPU works on the other.
/// Only for CPUs with AVX-512, whose minimum and maximum are defined exactly as <see cref="IWide{T}"/> asks.
/// </summary>
internal readonly struct Wide512(Vector512<double> low, Vector512<double> high) : IWide<Wide512>
{
    private readonly Vector512<double> low = low;
    private readonly Vector512<double> high = high;

    public static bool IsSupported => Avx512F.IsSupported && Vector512.IsHardwareAccelerated;

    public static int Lanes => 2 * Vector512<double>.Count;

    public Vector512<double> Low => low;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator Wide512(double value) => new(Vector512.Create(value), Vector512.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Wide512 operator +(Wide512 left, Wide512 right) => new(left.low + right.low, left.high + right.high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Wide512 operator -(Wide512 left, Wide512 right) => new(left.low - right.low, left.high - right.high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Wide512 operator *(Wide512 left, Wide512 right) => new(left.low * right.low, left.high * right.high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Wide512 operator /(Wide512 left, Wide512 right) => new(left.low / right.low, left.high / right.high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Wide512 operator <(Wide512 left, Wide512 right) =>
        new(Vector512.LessThan(left.low, right.low), Vector512.LessThan(left.high, right.high));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Wide512 operator >(Wide512 left, Wide512 right) =>
        new(Vector512.GreaterThan(left.low, right.low), Vector512.GreaterThan(left.high, right.high));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Wide512 operator &(Wide512 left, Wide512 right) => new(left.low & right.low, left.high & right.high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Wide512 operator |(Wide512 left, Wide512 right) => new(left.low | right.low, left.high | right.high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Wide512 operator ~(Wide512 value) => new(~value.low, ~value.high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Wide512 operator <<(Wide512 bits, int count) => new(bits.low << count, bits.high << count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Wide512 operator >>>(Wide512 bits, int count) => new(bits.low >>> count, bits.high >>> count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Wide512 Select(Wide512 mask, Wide512 whereSet, Wide512 elsewhere) => new(
        Vector512.ConditionalSelect(mask.low, whereSet.low, elsewhere.low),
        Vector512.ConditionalSelect(mask.high, whereSet.high, elsewhere.high));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Wide512 Min(Wide512 left, Wide512 right) =>
        new(Avx512F.Min(left.low, right.low), Avx512F.Min(left.high, right.high));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Wide512 Max(Wide512 left, Wide512 right) =>
        new(Avx512F.Max(left.low, right.low), Avx512F.Max(left.high, right.high));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Wide512 Abs(Wide512 value) => new(Vector512.Abs(value.low), Vector512.Abs(value.high));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Wide512 Sqrt(Wide512 value) => new(Vector512.Sqrt(value.low), Vector512.Sqrt(value.high));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint LanesSet(Wide512 mask) =>
        (uint)(mask.low.ExtractMostSignificantBits() | (mask.high.ExtractMostSignificantBits() << Vector512<double>.Count));
}
