using System.Numerics;
using System.Runtime.CompilerServices;

namespace WpMec.Numerics;

/// <summary>
/// A plain number, for a single problem or a CPU without vectors.
/// </summary>
internal readonly struct OneLane<TNumber>(TNumber value) : IWide<OneLane<TNumber>>
    where TNumber : unmanaged, IBinaryFloatingPointIeee754<TNumber>
{
    public readonly TNumber Value = value;

    public static bool IsSingle
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => typeof(TNumber) == typeof(float);
    }

    public static int Lanes => 1;

    private long Bits
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => typeof(TNumber) == typeof(float) ? Unsafe.BitCast<TNumber, uint>(Value) : Unsafe.BitCast<TNumber, long>(Value);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator OneLane<TNumber>(double value) =>
        new(typeof(TNumber) == typeof(float) ? (TNumber)(object)(float)value : (TNumber)(object)value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static OneLane<TNumber> operator +(OneLane<TNumber> left, OneLane<TNumber> right) => new(left.Value + right.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static OneLane<TNumber> operator -(OneLane<TNumber> left, OneLane<TNumber> right) => new(left.Value - right.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static OneLane<TNumber> operator *(OneLane<TNumber> left, OneLane<TNumber> right) => new(left.Value * right.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static OneLane<TNumber> operator /(OneLane<TNumber> left, OneLane<TNumber> right) => new(left.Value / right.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static OneLane<TNumber> operator <(OneLane<TNumber> left, OneLane<TNumber> right) =>
        FromBits(left.Value < right.Value ? -1 : 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static OneLane<TNumber> operator >(OneLane<TNumber> left, OneLane<TNumber> right) =>
        FromBits(left.Value > right.Value ? -1 : 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static OneLane<TNumber> operator &(OneLane<TNumber> left, OneLane<TNumber> right) => FromBits(left.Bits & right.Bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static OneLane<TNumber> operator |(OneLane<TNumber> left, OneLane<TNumber> right) => FromBits(left.Bits | right.Bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static OneLane<TNumber> operator ~(OneLane<TNumber> value) => FromBits(~value.Bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static OneLane<TNumber> operator <<(OneLane<TNumber> bits, int count) => FromBits(bits.Bits << count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static OneLane<TNumber> operator >>>(OneLane<TNumber> bits, int count) => FromBits(bits.Bits >>> count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static OneLane<TNumber> Select(OneLane<TNumber> mask, OneLane<TNumber> whereSet, OneLane<TNumber> elsewhere) =>
        mask.Bits != 0 ? whereSet : elsewhere;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static OneLane<TNumber> Min(OneLane<TNumber> left, OneLane<TNumber> right) => left.Value < right.Value ? left : right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static OneLane<TNumber> Max(OneLane<TNumber> left, OneLane<TNumber> right) => left.Value > right.Value ? left : right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static OneLane<TNumber> Abs(OneLane<TNumber> value) => new(TNumber.Abs(value.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static OneLane<TNumber> Sqrt(OneLane<TNumber> value) => new(TNumber.Sqrt(value.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint LanesSet(OneLane<TNumber> mask) => mask.Bits != 0 ? 1u : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static OneLane<TNumber> FromBits(long bits) =>
        new(typeof(TNumber) == typeof(float) ? Unsafe.BitCast<int, TNumber>((int)bits) : Unsafe.BitCast<long, TNumber>(bits));
}
