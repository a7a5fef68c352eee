using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace WpMec.Numerics;

/// <summary>
/// Two of the runtime's own vectors, for eight doubles on AVX2 and four on NEON: while one waits for a result, the CPU
/// works on the other.
/// </summary>
internal readonly struct WideVector<TNumber>(Vector<TNumber> low, Vector<TNumber> high) : IWide<WideVector<TNumber>>
    where TNumber : unmanaged
{
    private readonly Vector<TNumber> low = low;
    private readonly Vector<TNumber> high = high;

    public static bool IsSingle
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => typeof(TNumber) == typeof(float);
    }

    public static int Lanes => 2 * Vector<TNumber>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator WideVector<TNumber>(double value)
    {
        Vector<TNumber> all = typeof(TNumber) == typeof(float)
            ? Vector.Create((float)value).As<float, TNumber>()
            : Vector.Create(value).As<double, TNumber>();
        return new(all, all);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideVector<TNumber> operator +(WideVector<TNumber> left, WideVector<TNumber> right) =>
        new(left.low + right.low, left.high + right.high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideVector<TNumber> operator -(WideVector<TNumber> left, WideVector<TNumber> right) =>
        new(left.low - right.low, left.high - right.high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideVector<TNumber> operator *(WideVector<TNumber> left, WideVector<TNumber> right) =>
        new(left.low * right.low, left.high * right.high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideVector<TNumber> operator /(WideVector<TNumber> left, WideVector<TNumber> right) =>
        new(left.low / right.low, left.high / right.high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideVector<TNumber> operator <(WideVector<TNumber> left, WideVector<TNumber> right) =>
        new(Vector.LessThan(left.low, right.low), Vector.LessThan(left.high, right.high));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideVector<TNumber> operator >(WideVector<TNumber> left, WideVector<TNumber> right) =>
        new(Vector.GreaterThan(left.low, right.low), Vector.GreaterThan(left.high, right.high));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideVector<TNumber> operator &(WideVector<TNumber> left, WideVector<TNumber> right) =>
        new(left.low & right.low, left.high & right.high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideVector<TNumber> operator |(WideVector<TNumber> left, WideVector<TNumber> right) =>
        new(left.low | right.low, left.high | right.high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideVector<TNumber> operator ~(WideVector<TNumber> value) => new(~value.low, ~value.high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideVector<TNumber> operator <<(WideVector<TNumber> bits, int count) =>
        new(bits.low << count, bits.high << count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideVector<TNumber> operator >>>(WideVector<TNumber> bits, int count) =>
        new(bits.low >>> count, bits.high >>> count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideVector<TNumber> Select(
        WideVector<TNumber> mask, WideVector<TNumber> whereSet, WideVector<TNumber> elsewhere) => new(
        Vector.ConditionalSelect(mask.low, whereSet.low, elsewhere.low),
        Vector.ConditionalSelect(mask.high, whereSet.high, elsewhere.high));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideVector<TNumber> Min(WideVector<TNumber> left, WideVector<TNumber> right) =>
        new(Min(left.low, right.low), Min(left.high, right.high));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideVector<TNumber> Max(WideVector<TNumber> left, WideVector<TNumber> right) =>
        new(Max(left.low, right.low), Max(left.high, right.high));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideVector<TNumber> Abs(WideVector<TNumber> value) => new(Vector.Abs(value.low), Vector.Abs(value.high));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideVector<TNumber> Sqrt(WideVector<TNumber> value) =>
        new(Vector.SquareRoot(value.low), Vector.SquareRoot(value.high));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint LanesSet(WideVector<TNumber> mask) => SignBits(mask.low) | (SignBits(mask.high) << Vector<TNumber>.Count);

    /// <summary>x86's own minimum and maximum are defined exactly as <see cref="IWide{T}"/> asks; NEON's are not.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<TNumber> Min(Vector<TNumber> left, Vector<TNumber> right) =>
        Avx.IsSupported ? Vector.MinNative(left, right) : Vector.ConditionalSelect(Vector.LessThan(left, right), left, right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<TNumber> Max(Vector<TNumber> left, Vector<TNumber> right) =>
        Avx.IsSupported ? Vector.MaxNative(left, right) : Vector.ConditionalSelect(Vector.GreaterThan(left, right), left, right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint SignBits(Vector<TNumber> mask) => Vector<byte>.Count switch
    {
        16 => mask.AsVector128().ExtractMostSignificantBits(),
        32 => mask.AsVector256().ExtractMostSignificantBits(),
        _ => (uint)mask.AsVector512().ExtractMostSignificantBits(),
    };
}
