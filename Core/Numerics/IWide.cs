namespace WpMec.Numerics;

/// <summary>
/// Doubles or floats side by side, one problem a lane. Every operation is exactly rounded and none is fused, so code written
/// against this gives the same bits at every width and on every CPU. A comparison gives a mask: all ones where it holds.
/// </summary>
internal interface IWide<T>
    where T : unmanaged, IWide<T>
{
    /// <summary>Whether the lanes are floats. They are for first guesses, never for answers.</summary>
    static abstract bool IsSingle { get; }

    static abstract int Lanes { get; }

    static abstract implicit operator T(double value);

    static abstract T operator +(T left, T right);

    static abstract T operator -(T left, T right);

    static abstract T operator *(T left, T right);

    static abstract T operator /(T left, T right);

    static abstract T operator <(T left, T right);

    static abstract T operator >(T left, T right);

    static abstract T operator &(T left, T right);

    static abstract T operator |(T left, T right);

    static abstract T operator ~(T value);

    static abstract T operator <<(T bits, int count);

    static abstract T operator >>>(T bits, int count);

    static abstract T Select(T mask, T whereSet, T elsewhere);

    /// <summary>The smaller; <paramref name="right"/> where they are equal or either is NaN.</summary>
    static abstract T Min(T left, T right);

    /// <summary>The larger; <paramref name="right"/> where they are equal or either is NaN.</summary>
    static abstract T Max(T left, T right);

    static abstract T Abs(T value);

    static abstract T Sqrt(T value);

    /// <summary>Bit i is set where lane i of the mask is.</summary>
    static abstract uint LanesSet(T mask);
}
