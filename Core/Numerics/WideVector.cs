using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace WpMec.Numerics;

/// <summary>
/// Two of the runtime's own vectors, for eight lanes on AVX2 and four on NEON: while one waits for a result, the CPU
/// works on the other.
/// </summary>
internal readonly struct WideVector(Vector<double> low, Vector<double> high) : IWide<WideVector>
{
    private readonly Vector<double> low = low;
    private readonly Vector<double> high = high;

    public static int Lanes => 2 * Vector<double>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator WideVector(double value) => new(Vector.Create(value), Vector.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideVector operator +(WideVector left, WideVector right) => new(left.low + right.low, left.high + right.high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideVector operator -(WideVector left, WideVector right) => new(left.low - right.low, left.high - right.high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideVector operator *(WideVector left, WideVector right) => new(left.low * right.low, left.high * right.high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideVector operator /(WideVector left, WideVector right) => new(left.low / right.low, left.high / right.high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideVector operator <(WideVector left, WideVector right) =>
        new(Vector.LessThan<double>(left.low, right.low), Vector.LessThan<double>(left.high, right.high));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideVector operator >(WideVector left, WideVector right) =>
        new(Vector.GreaterThan<double>(left.low, right.low), Vector.GreaterThan<double>(left.high, right.high));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideVector operator &(WideVector left, WideVector right) => new(left.low & right.low, left.high & right.high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideVector operator |(WideVector left, WideVector right) => new(left.low | right.low, left.high | right.high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideVector operator ~(WideVector value) => new(~value.low, ~value.high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideVector operator <<(WideVector bits, int count) => new(bits.low << count, bits.high << count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideVector operator >>>(WideVector bits, int count) => new(bits.low >>> count, bits.high >>> count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideVector Select(WideVector mask, WideVector whereSet, WideVector elsewhere) => new(
        Vector.ConditionalSelect(mask.low, whereSet.low, elsewhere.low),
        Vector.ConditionalSelect(mask.high, whereSet.high, elsewhere.high));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideVector Min(WideVector left, WideVector right) => new(Min(left.low, right.low), Min(left.high, right.high));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideVector Max(WideVector left, WideVector right) => new(Max(left.low, right.low), Max(left.high, right.high));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideVector Abs(WideVector value) => new(Vector.Abs(value.low), Vector.Abs(value.high));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideVector Sqrt(WideVector value) => new(Vector.SquareRoot(value.low), Vector.SquareRoot(value.high));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint LanesSet(WideVector mask) => SignBits(mask.low) | (SignBits(mask.high) << Vector<double>.Count);

    /// <summary>AVX's own minimum and maximum are defined exactly as <see cref="IWide{T}"/> asks; NEON's are not.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Min(Vector<double> left, Vector<double> right) => Avx.IsSupported && Vector<double>.Count == 4
        ? Avx.Min(left.AsVector256(), right.AsVector256()).AsVector()
        : Vector.ConditionalSelect(Vector.LessThan<double>(left, right), left, right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Max(Vector<double> left, Vector<double> right) => Avx.IsSupported && Vector<double>.Count == 4
        ? Avx.Max(left.AsVector256(), right.AsVector256()).AsVector()
        : Vector.ConditionalSelect(Vector.GreaterThan<double>(left, right), left, right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint SignBits(Vector<double> mask) => Vector<double>.Count switch
    {
        2 => mask.AsVector128().ExtractMostSignificantBits(),
        4 => mask.AsVector256().ExtractMostSignificantBits(),
        _ => (uint)mask.AsVector512().ExtractMostSignificantBits(),
    };
}
