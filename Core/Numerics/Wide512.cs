using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace WpMec.Numerics;

/// <summary>
/// Sixteen doubles, or 32 floats, in two AVX-512 vectors: while one waits for a result, the CPU works on the other.
/// Only for CPUs with AVX-512, whose minimum and maximum are defined exactly as <see cref="IWide{T}"/> asks.
/// </summary>
internal readonly struct Wide512<TNumber>(Vector512<TNumber> low, Vector512<TNumber> high) : IWide<Wide512<TNumber>>
    where TNumber : unmanaged
{
    private readonly Vector512<TNumber> low = low;
    private readonly Vector512<TNumber> high = high;

    public static bool IsSupported => Avx512F.IsSupported && Vector512.IsHardwareAccelerated;

    public static bool IsSingle
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => typeof(TNumber) == typeof(float);
    }

    public static int Lanes => 2 * Vector512<TNumber>.Count;

    public Vector512<TNumber> Low => low;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator Wide512<TNumber>(double value)
    {
        Vector512<TNumber> all = typeof(TNumber) == typeof(float)
            ? Vector512.Create((float)value).As<float, TNumber>()
            : Vector512.Create(value).As<double, TNumber>();
        return new(all, all);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Wide512<TNumber> operator +(Wide512<TNumber> left, Wide512<TNumber> right) =>
        new(left.low + right.low, left.high + right.high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Wide512<TNumber> operator -(Wide512<TNumber> left, Wide512<TNumber> right) =>
        new(left.low - right.low, left.high - right.high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Wide512<TNumber> operator *(Wide512<TNumber> left, Wide512<TNumber> right) =>
        new(left.low * right.low, left.high * right.high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Wide512<TNumber> operator /(Wide512<TNumber> left, Wide512<TNumber> right) =>
        new(left.low / right.low, left.high / right.high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Wide512<TNumber> operator <(Wide512<TNumber> left, Wide512<TNumber> right) =>
        new(Vector512.LessThan(left.low, right.low), Vector512.LessThan(left.high, right.high));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Wide512<TNumber> operator >(Wide512<TNumber> left, Wide512<TNumber> right) =>
        new(Vector512.GreaterThan(left.low, right.low), Vector512.GreaterThan(left.high, right.high));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Wide512<TNumber> operator &(Wide512<TNumber> left, Wide512<TNumber> right) =>
        new(left.low & right.low, left.high & right.high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Wide512<TNumber> operator |(Wide512<TNumber> left, Wide512<TNumber> right) =>
        new(left.low | right.low, left.high | right.high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Wide512<TNumber> operator ~(Wide512<TNumber> value) => new(~value.low, ~value.high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Wide512<TNumber> operator <<(Wide512<TNumber> bits, int count) => new(bits.low << count, bits.high << count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Wide512<TNumber> operator >>>(Wide512<TNumber> bits, int count) => new(bits.low >>> count, bits.high >>> count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Wide512<TNumber> Select(Wide512<TNumber> mask, Wide512<TNumber> whereSet, Wide512<TNumber> elsewhere) => new(
        Vector512.ConditionalSelect(mask.low, whereSet.low, elsewhere.low),
        Vector512.ConditionalSelect(mask.high, whereSet.high, elsewhere.high));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Wide512<TNumber> Min(Wide512<TNumber> left, Wide512<TNumber> right) =>
        new(Vector512.MinNative(left.low, right.low), Vector512.MinNative(left.high, right.high));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Wide512<TNumber> Max(Wide512<TNumber> left, Wide512<TNumber> right) =>
        new(Vector512.MaxNative(left.low, right.low), Vector512.MaxNative(left.high, right.high));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Wide512<TNumber> Abs(Wide512<TNumber> value) => new(Vector512.Abs(value.low), Vector512.Abs(value.high));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Wide512<TNumber> Sqrt(Wide512<TNumber> value) => new(Vector512.Sqrt(value.low), Vector512.Sqrt(value.high));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint LanesSet(Wide512<TNumber> mask) =>
        (uint)(mask.low.ExtractMostSignificantBits() | (mask.high.ExtractMostSignificantBits() << Vector512<TNumber>.Count));
}
