using System.Runtime.CompilerServices;
using WpMec.Direct.Parts;
using WpMec.Numerics;

namespace WpMec.Stores.Kernel;

/// <summary>A line under the dual function: at a price p, its draft is worth Value + p·Surplus.</summary>
internal readonly record struct Cut<T>(T Value, T Surplus)
    where T : unmanaged, IWide<T>;

/// <summary>The search for one price in <see cref="CuttingPlanes{T}"/>.</summary>
internal struct CutPair<T>
    where T : unmanaged, IWide<T>
{
    public Draft<T> Over;
    public Draft<T> Under;
    public T Price;

    /// <summary>Between these, no worth or power overflows.</summary>
    private const double LeastPrice = 1e-60, MostPrice = 1e60;

    /// <summary>The price moves by at most this factor, which is squared whenever it holds the price back.</summary>
    private const double FirstStride = 1.3, LongestStride = 1e3;

    private T hasOver;
    private T stride;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Start(in Draft<T> rest, T price) => (Under, Price, hasOver, stride) = (rest, Safe(price), 0, FirstStride);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ShortenStride(T lanes) => stride = T.Select(lanes, FirstStride, stride);

    [MethodImpl(Compiled.AsStep)]
    public void Keep(T lanes, in Draft<T> draft, T surplus)
    {
        T overspends = lanes & (surplus < 0);
        Members<T>.Take(ref Over, overspends, draft);
        Members<T>.Take(ref Under, lanes & ~overspends, draft);
        hasOver |= overspends;
    }

    /// <summary>In the best feasible mix of the two drafts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly T OverShare(in Cut<T> over, in Cut<T> under) =>
        Mixes(over, under) & (under.Surplus / (under.Surplus - over.Surplus));

    /// <summary>The rest, with its digits even where it is tiny.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly T UnderShare(in Cut<T> over, in Cut<T> under) =>
        T.Select(Mixes(over, under), over.Surplus / (over.Surplus - under.Surplus), 1);

    /// <summary>Towards the price at which the two cuts cross.</summary>
    [MethodImpl(Compiled.AsStep)]
    public void Move(T lanes, in Cut<T> over, in Cut<T> under)
    {
        T crossing = hasOver & ((over.Value - under.Value) / (under.Surplus - over.Surplus));
        (T least, T most) = (Price / stride, Price * stride);
        stride = T.Select(lanes & ((crossing < least) | (crossing > most)), T.Min(stride * stride, LongestStride), stride);
        Price = T.Select(lanes, Safe(T.Min(T.Max(crossing, least), most)), Price);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Safe(T price) => T.Min(T.Max(price, LeastPrice), MostPrice);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly T Mixes(in Cut<T> over, in Cut<T> under) => hasOver & (over.Value > under.Value);
}
