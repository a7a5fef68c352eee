using System.Runtime.CompilerServices;
using WpMec.Direct.Parts;
using WpMec.Numerics;

namespace WpMec.Stores.Kernel;

/// <summary>
/// Kelley's cutting planes for two prices, one search inside the other: α for each β. Each keeps its last draft that overspends
/// and its last that does not. Their mix is feasible, and the next price is the one at which they are worth the same.
/// The caller answers each pair of prices with its best draft. Kinks, such as a radio that turns on, need no case of their own.
/// </summary>
internal struct CuttingPlanes<T>
    where T : unmanaged, IWide<T>
{
    /// <summary>The lanes that are still searching.</summary>
    public T Active;

    /// <summary>The best feasible draft so far.</summary>
    public Draft<T> Best;

    /// <summary>The least dual so far, and its prices.</summary>
    public (T Value, T Price1, T Price2) Dual;

    /// <summary>The inner search ends once its gap is this share of what its draft adds at the outer price.</summary>
    private const double InnerShare = 0.3;

    private CutPair<T> inner;
    private CutPair<T> outer;
    private Draft<T> mixed;
    private T innerDual;

    public readonly T Price1 => inner.Price;

    public readonly T Price2 => outer.Price;

    /// <param name="rest">Any draft that overspends nothing.</param>
    [MethodImpl(Compiled.AsStep)]
    public void Start(T lanes, in Draft<T> rest, T price1, T price2)
    {
        inner.Start(rest, price1);
        outer.Start(rest, price2);
        (Active, Best, innerDual) = (lanes, rest, double.MaxValue);
        Dual = (double.MaxValue, inner.Price, outer.Price);
    }

    /// <param name="dual">At the current prices, from above.</param>
    /// <param name="tolerance">A lane is done once its best draft is within this of its least dual.</param>
    [MethodImpl(Compiled.AsStep)]
    public void Accept(in Draft<T> draft, T dual, T tolerance)
    {
        Members<T>.Take(ref Dual, Active & (dual < Dual.Value), (dual, Price1, Price2));
        innerDual = T.Min(dual, innerDual);
        inner.Keep(Active, draft, draft.Surplus1);
        (Cut<T> over, Cut<T> under) = InnerCuts();
        T share = inner.OverShare(over, under);
        T innerValue = under.Value + ((share > 0) & (share * (over.Value - under.Value)));
        T settled = Active & (innerDual - innerValue < T.Max(tolerance * 0.5, (innerValue - Best.Value) * InnerShare));
        if (T.LanesSet(settled) != 0)
        {
            Members<T>.Mix(ref mixed, inner.Over, share, inner.Under, inner.UnderShare(over, under));
            Settle(settled, tolerance);
            (over, under) = InnerCuts();
        }

        inner.Move(Active, over, under);
    }

    /// <summary>The inner search's drafts stay as they are: at the next β they are still cuts, and give a good first α.</summary>
    [MethodImpl(Compiled.AsStep)]
    private void Settle(T lanes, T tolerance)
    {
        outer.Keep(lanes, mixed, mixed.Surplus2);
        (Cut<T> over, Cut<T> under) = (new(outer.Over.Value, outer.Over.Surplus2), new(outer.Under.Value, outer.Under.Surplus2));
        Members<T>.Mix(ref mixed, outer.Over, outer.OverShare(over, under), outer.Under, outer.UnderShare(over, under));
        Members<T>.Take(ref Best, lanes & (mixed.Value > Best.Value), mixed);
        Active &= ~(lanes & (Dual.Value - Best.Value < tolerance));
        outer.Move(lanes, over, under);
        inner.ShortenStride(lanes);
        innerDual = T.Select(lanes, double.MaxValue, innerDual);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly (Cut<T> Over, Cut<T> Under) InnerCuts() => (
        new(inner.Over.Value + (Price2 * inner.Over.Surplus2), inner.Over.Surplus1),
        new(inner.Under.Value + (Price2 * inner.Under.Surplus2), inner.Under.Surplus1));
}
