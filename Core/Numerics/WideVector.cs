using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace WpMec.Numerics;

/// <summary>As many lanes as the runtime's own vector has: four on AVX2, two on NEON.</summary>
internal readonly struct WideVector(Vector<double> value) : IWide<WideVector>
{
    public readonly Vector<double> Value = value;

    public static int Lanes => Vector<double>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator WideVector(double value) => new(Vector.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideVector operator +(WideVector left, WideVector right) => new(left.Value + right.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideVector operator -(WideVector left, WideVector right) => new(left.Value - right.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideVector operator *(WideVector left, WideVector right) => new(left.Value * right.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideVector operator /(WideVector left, WideVector right) => new(left.Value / right.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideVector operator <(WideVector left, WideVector right) =>
        new(Vector.LessThan<double>(left.Value, right.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideVector operator >(WideVector left, WideVector right) =>
        new(Vector.GreaterThan<double>(left.Value, right.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideVector operator &(WideVector left, WideVector right) => new(left.Value & right.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideVector operator |(WideVector left, WideVector right) => new(left.Value | right.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideVector operator ~(WideVector value) => new(~value.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideVector operator <<(WideVector bits, int count) => new(bits.Value << count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideVector operator >>>(WideVector bits, int count) => new(bits.Value >>> count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideVector Select(WideVector mask, WideVector whereSet, WideVector elsewhere) =>
        new(Vector.ConditionalSelect(mask.Value, whereSet.Value, elsewhere.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideVector Min(WideVector left, WideVector right) =>
        new(Vector.ConditionalSelect(Vector.LessThan<double>(left.Value, right.Value), left.Value, right.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideVector Max(WideVector left, WideVector right) =>
        new(Vector.ConditionalSelect(Vector.GreaterThan<double>(left.Value, right.Value), left.Value, right.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideVector Abs(WideVector value) => new(Vector.Abs(value.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideVector Sqrt(WideVector value) => new(Vector.SquareRoot(value.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint LanesSet(WideVector mask) => Lanes switch
    {
        2 => mask.Value.AsVector128().ExtractMostSignificantBits(),
        4 => mask.Value.AsVector256().ExtractMostSignificantBits(),
        _ => (uint)mask.Value.AsVector512().ExtractMostSignificantBits(),
    };
}
