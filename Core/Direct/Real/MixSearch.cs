using System.Runtime.CompilerServices;
using WpMec.Direct.Parts;
using WpMec.Numerics;

namespace WpMec.Direct.Real;

/// <summary>
/// Searches for U2's price. At each trial, Newton's method finds U1's price at which the best activity breaks even, and that
/// activity gives a frame. The last frames in which U2 overspends and underspends mix into a feasible one, which is optimal
/// once the dual comes down to it. Corners need no case of their own.
/// </summary>
internal struct MixSearch<T> : ILaneSearch<T, RealProblem<T>, PricedFrame<T>>
    where T : unmanaged, IWide<T>
{
    private const double Tolerance = 3e-10;
    private const int MostSteps = 1000;

    /// <summary>Rough frames can keep taking each other's place, so after this many steps every frame is exact.</summary>
    private const int RoughSteps = 30;

    /// <summary>U1's first price, as a share of the most that help could earn.</summary>
    private const double FirstShare = 0.3;

    private RealProblem<T> problem;
    private Activity<T> activity;
    private Frame<T> candidate;
    private Frame<T> latest;
    private Frame<T> overspent;
    private Frame<T> underspent;
    private PricedFrame<T> outcome;
    private BreakEvenSearch<T> inner;
    private PriceBracket<T> outer;
    private Finding<T> found;
    private T steps;

    public readonly T IsSound
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => T.Abs(ValueOf(outcome.Frame) + outcome.Frame.Surplus) + outcome.Price1 + outcome.Price2 < double.MaxValue;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Admit(ref RealProblem<T> problem, ref PricedFrame<T> start, int place, int lane) =>
        Lanes<T>.Copy(ref problem, place, ref this.problem, lane);

    [MethodImpl(Compiled.AsStep)]
    public void Restart(T lanes)
    {
        outer.Restart(lanes, problem);
        inner.Restart(lanes, guess: problem.MostFromHelp * FirstShare, problem);
        steps = ~lanes & steps;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Release(int lane, ref PricedFrame<T> outcome, int place) =>
        Lanes<T>.Copy(ref this.outcome, lane, ref outcome, place);

    [MethodImpl(Compiled.AsStep)]
    public T Step(Scheme scheme, T active)
    {
        activity.Choose(problem, scheme, inner.Trial, outer.Price, active);
        candidate.Fill(problem, activity);
        Members<T>.Take(ref latest, inner.Accept(problem, activity), candidate);

        // Any frame is a valid tangent, so the outer search moves on once U1's price is right to within a factor of two.
        T mayBeRough = (steps < RoughSteps) & ~SparesWeightlessUser(outer.Low.IsTried, outer.Low.Price2);
        T settled = T.Abs(inner.Residual) < (mayBeRough & inner.Price) + (inner.Scale(outer.Price) * (Tolerance / 2));
        T tooLow = latest.Surplus < -1e-14 * latest.HarvestTime;
        KeepLatest(settled, tooLow);

        T hasLow = outer.Low.IsTried | (settled & tooLow);
        T delicate = SparesWeightlessUser(hasLow, T.Select(settled & tooLow, outer.Price, outer.Low.Price2));
        T gap = Mix(hasLow, tooLow, delicate, out T crossing);
        (outcome.Price1, outcome.Price2) = (T.Max(inner.Price, activity.Tried), outer.Price);

        // The certificate needs a price of U1's at which no work makes a profit, so the inner search has the last word.
        T closed = gap < Tolerance;
        T done = settled & closed & ~(inner.Residual > 0);
        T advances = settled & ~closed;
        (found.TooLow, found.Value, found.Surplus) = (tooLow, ValueOf(latest), latest.Surplus);
        (found.Crossing, found.Gap, found.Delicate) = (crossing, gap, delicate);
        found.Tie = TiePrice();
        T guess = outer.Advance(advances, problem, found, inner);
        inner.Restart(advances, guess, problem);
        steps += 1;
        return done | (steps > MostSteps);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly T ValueOf(in Frame<T> frame) =>
        (problem.Weights.First * frame.Rate1) + (problem.Weights.Second * frame.Rate2);

    /// <summary>Newton's step to where the two break-evens meet, and 1 % more, so that it ends where U2 overspends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly T TiePrice() => (inner.Slope > 0) & (activity.OwnDrain > inner.Slope)
        & (outer.Price - ((inner.Price - activity.OwnBreakEven) * 1.01 / (activity.OwnDrain - inner.Slope)));

    /// <summary>Set where a weight is zero, unless U2's energy is known to be of use to U1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly T SparesWeightlessUser(T hasLow, T lowPrice) =>
        (problem.Weights.StandInPrice > 0) & ~(hasLow & (lowPrice > problem.Weights.StandInPrice));

    [MethodImpl(Compiled.AsStep)]
    private void KeepLatest(T settled, T tooLow)
    {
        // Until a trial underspends, the frame in which nobody transmits stands in for one.
        candidate.Idle(problem, activity);
        Members<T>.Take(ref underspent, ~outer.High.IsTried, candidate);
        Members<T>.Take(ref underspent, settled & ~tooLow, latest);
        Members<T>.Take(ref overspent, settled & tooLow, latest);
    }

    /// <summary>Mixes the two frames so that U2 spends just what it harvests.</summary>
    /// <param name="crossing">U2's price at which the two frames are worth the same.</param>
    /// <param name="delicate">Where U2 is lost in the total, so that its own part must converge.</param>
    /// <returns>The share by which the dual at this trial lies above the mix.</returns>
    [MethodImpl(Compiled.AsStep)]
    private T Mix(T hasLow, T tooLow, T delicate, out T crossing)
    {
        T surplus = T.Max(underspent.Surplus, 0);
        T spread = surplus - overspent.Surplus;
        T lowShare = hasLow & (surplus / spread);
        T highShare = T.Select(hasLow, (0 - overspent.Surplus) / spread, 1);
        Members<T>.Mix(ref outcome.Frame, overspent, lowShare, underspent, highShare);

        // The users' differences are taken first, so that an equal rate of one cancels exactly.
        T lead = (problem.Weights.First * (overspent.Rate1 - underspent.Rate1))
            + (problem.Weights.Second * (overspent.Rate2 - underspent.Rate2));
        crossing = lead / spread;
        T apart = T.Abs(lead - (outer.Price * spread));
        T gap = T.Select(hasLow, apart * T.Select(tooLow, highShare, lowShare), outer.Price * surplus);

        // By convexity the bracket's width bounds the gap too, with no rates in it for rounding to spoil.
        T width = T.Abs(outer.Price - T.Select(tooLow, outer.High.Price2, outer.Low.Price2));
        T enclosed = delicate & hasLow & (outer.High.IsTried | ~tooLow);
        gap = T.Select(enclosed, T.Min(gap, width * T.Abs(latest.Surplus)), gap);

        T nothing = problem.Weights.LeastPrice2 * (2 / Tolerance);
        T total = ValueOf(outcome.Frame) + nothing;
        T size = T.Select(delicate, outer.Price + (problem.Weights.Second * outcome.Frame.Rate2) + nothing, total);
        return (gap / size) + (T.Max(0 - inner.Residual, 0) / total);
    }
}
