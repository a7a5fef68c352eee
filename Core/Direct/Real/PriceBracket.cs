using System.Runtime.CompilerServices;
using WpMec.Numerics;

namespace WpMec.Direct.Real;

/// <summary>
/// The outer search: chooses U2's price. The dual is convex in it, and each frame is a tangent. Where two tangents cross is
/// exact at a corner and a bisection elsewhere (Kelley's method), so the secant method takes over where the dual looks like a
/// parabola.
/// </summary>
internal struct PriceBracket<T>
    where T : unmanaged, IWide<T>
{
    private const double NoGapYet = 1e9;

    /// <summary>Steps end this share beyond a corner, on the side where U2 underspends and the dual is not steep.</summary>
    private const double Aside = 3e-11;

    /// <summary>Until a trial overspends, the price falls by this factor, then by its square, and so on.</summary>
    private const double FirstDescent = 0.3;

    public T Price;

    /// <summary>The last prices at which U2 overspent and underspent, or until then bounds on the best price.</summary>
    public End Low;
    public End High;

    private T lastGap;
    private T gapBefore;
    private T lastPrice;
    private T lastValue;
    private T lastSurplus;
    private T descent;
    private T stalls;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Restart(T lanes, in RealProblem<T> problem)
    {
        Price = T.Select(lanes, problem.FirstPrice2, Price);
        (Low.Price2, Low.IsTried) = (T.Select(lanes, problem.LocalPrice2, Low.Price2), ~lanes & Low.IsTried);
        (High.Price2, High.IsTried) = (T.Select(lanes, problem.Ceiling, High.Price2), ~lanes & High.IsTried);
        (lastGap, gapBefore) = (T.Select(lanes, NoGapYet, lastGap), T.Select(lanes, NoGapYet, gapBefore));
        (lastPrice, stalls) = (~lanes & lastPrice, ~lanes & stalls);
        descent = T.Select(lanes, FirstDescent, descent);
    }

    /// <returns>A guess of U1's price at the new <see cref="Price"/>.</returns>
    [MethodImpl(Compiled.AsStep)]
    public T Advance(T lanes, in RealProblem<T> problem, in Finding<T> found, in BreakEvenSearch<T> inner)
    {
        Low.Move(lanes & found.TooLow, Price, inner);
        High.Move(lanes & ~found.TooLow, Price, inner);
        T next = Choose(lanes, problem, found);

        (gapBefore, lastGap) = (T.Select(lanes, lastGap, gapBefore), T.Select(lanes, found.Gap, lastGap));
        (lastValue, lastSurplus) = (T.Select(lanes, found.Value, lastValue), T.Select(lanes, found.Surplus, lastSurplus));
        (lastPrice, Price) = (T.Select(lanes, Price, lastPrice), T.Select(lanes, next, Price));

        // Tangents of the break-even fall short of it, by far as they near zero.
        T guess = T.Max(Low.Price1At(next), High.Price1At(next));
        return T.Max(guess, Low.IsTried & (Low.Slope > 0) & ~(High.IsTried & (High.Slope > 0)) & (Low.Price1 * 0.07));
    }

    [MethodImpl(Compiled.AsStep)]
    private T Choose(T lanes, in RealProblem<T> problem, in Finding<T> found)
    {
        // On a parabola, the tangents at the last two prices cross midway between them.
        (T stride, T turn) = (Price - lastPrice, found.Surplus - lastSurplus);
        T meeting = (((lastValue - found.Value) / turn) - lastPrice) / stride;
        T secant = Price - (found.Surplus * stride / turn);
        T round = (lastPrice > 0) & (T.Abs(meeting - 0.5) < 0.15) & (found.Gap < gapBefore * 0.25)
            & (secant > Low.Price2) & (secant < High.Price2);

        // Rounding in a weighted user's rate can hide a weightless one's, and with it the crossing.
        T middle = T.Sqrt(Low.Price2 * High.Price2);
        T crossing = T.Max(found.Crossing * (1 + Aside), problem.LocalPrice2);
        T lost = found.Delicate & ~((crossing > Low.Price2) & (crossing < High.Price2));

        // Over several decades the dual is like a power law, whose tangents cross close to one end again and again.
        T square = crossing * crossing;
        T hugs = (High.Price2 > Low.Price2 * 4) & ((square < Low.Price2 * middle) | (square > High.Price2 * middle));
        T stalled = hugs & (stalls > 1);
        stalls = T.Select(lanes, hugs & ~stalled & (stalls + 1), stalls);

        // Just under a tie U2's own sending takes over, and soon overspends by far.
        T lower = T.Max(T.Max(Price * descent, (found.Tie < Price) & found.Tie), problem.LocalPrice2);
        descent = T.Select(lanes, descent * descent, descent);
        return T.Select(Low.IsTried, T.Select(round, secant, T.Select(lost | stalled, middle, crossing)), lower);
    }

    internal struct End
    {
        public T IsTried;
        public T Price2;
        public T Price1;
        public T Slope;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly T Price1At(T price2) => IsTried & (Slope > 0) & (Price1 - ((price2 - Price2) * Slope));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Move(T lanes, T price2, in BreakEvenSearch<T> inner)
        {
            (IsTried, Price2) = (IsTried | lanes, T.Select(lanes, price2, Price2));
            (Price1, Slope) = (T.Select(lanes, inner.Price, Price1), T.Select(lanes, inner.Slope, Slope));
        }
    }
}
