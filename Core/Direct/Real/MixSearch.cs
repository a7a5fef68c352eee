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
    private const int MostSteps = 200;

    private RealProblem<T> problem;
    private Activity<T> activity;
    private Frame<T> candidate;
    private Frame<T> latest;
    private Frame<T> overspent;
    private Frame<T> underspent;
    private PricedFrame<T> outcome;
    private BreakEvenSearch<T> inner;
    private PriceBracket<T> outer;
    private T steps;

    public readonly T IsSound
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => T.Abs(outcome.Frame.Rate1 + outcome.Frame.Rate2 + outcome.Frame.Surplus) + outcome.Price1 + outcome.Price2 < double.MaxValue;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Admit(ref RealProblem<T> problem, ref PricedFrame<T> start, int place, int lane) =>
        Lanes<T>.Copy(ref problem, place, ref this.problem, lane);

    [MethodImpl(Compiled.AsStep)]
    public void Restart(T lanes)
    {
        outer.Restart(lanes, problem);
        inner.Restart(lanes, guess: 0, problem);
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
        latest.Take(inner.Accept(problem, activity), candidate);

        // The inner search need only be as exact as the outer one has become.
        T scale = inner.Scale(outer.Price);
        T settled = T.Abs(inner.Residual) < (inner.Price * T.Min(outer.LastGap * 30, 0.3)) + (scale * (RealBound<T>.Markup / 2));
        T tooLow = latest.Surplus < -1e-14 * latest.HarvestTime;
        KeepLatest(settled, tooLow);

        T gap = Mix(outer.Low.IsTried | (settled & tooLow), tooLow, out T crossing) + T.Max(0 - inner.Residual, 0);
        (outcome.Price1, outcome.Price2) = (T.Max(inner.Price, activity.Tried), outer.Price);
        gap /= SizeOfOutcome();
        T done = settled & (inner.Residual < scale * (RealBound<T>.Markup / 4)) & (gap < Tolerance);

        T guess = outer.Advance(settled, problem, new(tooLow, ValueOf(latest), latest.Surplus, crossing, gap), inner);
        inner.Restart(settled, guess, problem);
        steps += 1;
        return done | (steps > MostSteps);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly T ValueOf(in Frame<T> frame) =>
        (problem.Weights.First * frame.Rate1) + (problem.Weights.Second * frame.Rate2);

    /// <summary>What the gap is a share of. A weightless U2 is lost in the total, so there its own part must converge.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly T SizeOfOutcome() => (Negligible.Rate * 4 / Tolerance) + T.Select(
        problem.Weights.StandInPrice > 0, outer.Price + (problem.Weights.Second * outcome.Frame.Rate2), ValueOf(outcome.Frame));

    [MethodImpl(Compiled.AsStep)]
    private void KeepLatest(T settled, T tooLow)
    {
        // Until a trial underspends, the frame in which nobody transmits stands in for one.
        candidate.Idle(problem, activity);
        underspent.Take(~outer.High.IsTried, candidate);
        underspent.Take(settled & ~tooLow, latest);
        overspent.Take(settled & tooLow, latest);
    }

    /// <summary>Mixes the two frames so that U2 spends just what it harvests.</summary>
    /// <param name="crossing">U2's price at which the two frames are worth the same.</param>
    /// <returns>How far the dual at this trial lies above the mix.</returns>
    [MethodImpl(Compiled.AsStep)]
    private T Mix(T hasLow, T tooLow, out T crossing)
    {
        T surplus = T.Max(underspent.Surplus, 0);
        T spread = surplus - overspent.Surplus;
        T lowShare = hasLow & (surplus / spread);
        T highShare = T.Select(hasLow, (0 - overspent.Surplus) / spread, 1);
        outcome.Frame.Mix(overspent, lowShare, underspent, highShare);

        // The users' differences are taken first, so that an equal rate of one cancels exactly.
        T lead = (problem.Weights.First * (overspent.Rate1 - underspent.Rate1))
            + (problem.Weights.Second * (overspent.Rate2 - underspent.Rate2));
        crossing = lead / spread;
        T apart = T.Abs(lead - (outer.Price * spread));
        T gap = T.Select(hasLow, apart * T.Select(tooLow, highShare, lowShare), outer.Price * surplus);

        // By convexity the bracket's width bounds the gap too, with no rates in it for rounding to spoil.
        T width = T.Abs(outer.Price - T.Select(tooLow, outer.High.Price2, outer.Low.Price2));
        T enclosed = (problem.Weights.StandInPrice > 0) & hasLow & (outer.High.IsTried | ~tooLow);
        return T.Select(enclosed, T.Min(gap, width * surplus * highShare), gap);
    }
}
