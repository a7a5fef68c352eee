using System.Runtime.CompilerServices;
using WpMec.Numerics;

namespace WpMec.Stores.Kernel;

/// <summary>
/// What a policy thinks of a store: a joule at level E is worth EmptyPrice·exp(−E/Span), until the store is full.
/// </summary>
internal struct StoreWorth<T>
    where T : unmanaged, IWide<T>
{
    public T Capacity;

    /// <summary>At the frame's start.</summary>
    public T Level;

    /// <summary>A joule that is worth less than this share of the first is worth nothing.</summary>
    private const double LeastShare = 1e-9;

    private readonly T emptyPrice;
    private readonly T fullPrice;
    private readonly T span;

    public T Price { readonly get; private set; }

    public StoreWorth(T emptyPrice, T span, T capacity)
    {
        (this.emptyPrice, this.span, Capacity) = (emptyPrice, span, capacity);
        fullPrice = emptyPrice * T.Max(WideMath.Exp((0 - capacity) / span), LeastShare);
    }

    [MethodImpl(Compiled.AsStep)]
    public void StartFrame(T level) => (Level, Price) = (level, T.Max(emptyPrice * WideMath.Exp((0 - level) / span), fullPrice));

    /// <summary>The change of level that pays best when energy has this price.</summary>
    /// <param name="gain">What that adds to the store's worth.</param>
    [MethodImpl(Compiled.AsStep)]
    public readonly T Deposit(T price, out T gain)
    {
        T finalPrice = T.Min(T.Max(price, fullPrice), emptyPrice);
        gain = (Price - finalPrice) * span;
        return (WideMath.Log(emptyPrice / finalPrice) * span) - Level;
    }

    /// <summary>
    /// What a frame may draw, given the harvest that it means to leave unspent. It may as well use what would overflow.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly T Drawn(T net) => T.Min(T.Max(0 - net, Level - Capacity), Level);
}
