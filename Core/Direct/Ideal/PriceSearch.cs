using System.Runtime.CompilerServices;
using WpMec.Direct.Parts;
using WpMec.Numerics;

namespace WpMec.Direct.Ideal;

/// <summary>
/// Newton's method on ln θ, the ratio of the two prices, until both users can afford the same t2. The imbalance
/// jumps at a tie and climbs steeply where the radio comes on, so steps aim at those points when they lie in the way.
/// </summary>
internal struct PriceSearch<T> : ILaneSearch<T, Problem<T>, Choice<T>>
    where T : unmanaged, IWide<T>
{
    /// <summary>The tolerance on a residual that enters the duality gap linearly.</summary>
    private const double Tolerance = 1e-11;

    /// <summary>The tolerance on the square of a residual that enters the gap quadratically.</summary>
    private const double SquareTolerance = 1e-12;

    /// <summary>Steps aim this far beside a kink, so that rounding cannot put them on the side where no test stops.</summary>
    private const double KinkOffset = Tolerance / 10;

    public Problem<T> Problem;
    public Bracket<T> Bracket;

    /// <summary>The choice at the last ratio that was tried.</summary>
    public Choice<T> Choice;

    private PriceTrial<T> trial;

    public readonly T IsSound
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Choice.IsFinite;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Admit(ref Problem<T> problem, ref Choice<T> start, int place, int lane)
    {
        Lanes<T>.Copy(ref problem, place, ref Problem, lane);
        Lanes<T>.At(ref Bracket.Ratio, lane) = Lanes<T>.At(ref start.Price1, place) / Lanes<T>.At(ref start.Price2, place);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Restart(T lanes) => Bracket.Restart(lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Release(int lane, ref Choice<T> outcome, int place) => Lanes<T>.Copy(ref Choice, lane, ref outcome, place);

    [MethodImpl(Compiled.AsStep)]
    public T Step(Scheme scheme, T active)
    {
        trial.Evaluate(Problem, scheme, Bracket.Ratio, active);
        T tooLow = trial.Imbalance > 1;
        T mayTie = Problem.MayHelp & (trial.TieShare > 0) & (trial.TieShare < 1);
        T toTie = WideMath.StepLog(trial.Helper.Preference * (1 + KinkOffset)) / (0 - trial.Helper.PreferenceSlope);
        Bracket.Advance(tooLow, StepLength(scheme, tooLow, mayTie, toTie));

        T tied = mayTie & NearTie(toTie);
        T absorbed = ~tied & RadioAbsorbsResidual();
        T balanced = T.Abs(trial.Imbalance - 1) < Tolerance;
        T priceIsZero =
            T.Select(tooLow, trial.Price2 < Problem.Weights.LeastPrice2, trial.Price1 < Problem.Weights.LeastPrice1);
        Record(tied, toTie, absorbed);
        return tied | absorbed | balanced | priceIsZero | Bracket.Exhausted;
    }

    /// <summary>The next step's length in ln θ: Newton's for ln imbalance = 0, or to a kink that lies before that.</summary>
    [MethodImpl(Compiled.AsStep)]
    private readonly T StepLength(Scheme scheme, T tooLow, T mayTie, T toTie)
    {
        T direction = T.Select(tooLow, 1, -1);
        T residual = T.Abs(WideMath.StepLog(trial.Imbalance));
        T length = residual / T.Max(0 - trial.ImbalanceSlope, 1e-300);

        // A tie that cannot be the optimum still ends a long step, because the slope says nothing of what lies beyond.
        T tieAhead = toTie * direction;
        length = T.Select(Problem.MayHelp & (tieAhead > (~mayTie & 0.1)), T.Min(tieAhead, length), length);
        if (scheme.Computes())
        {
            ref readonly Helper<T> helper = ref trial.Helper;
            T radioAhead =
                WideMath.StepLog((trial.BalancingSnr + (1 - KinkOffset)) / (helper.Snr + 1)) / trial.RadioRise * direction;
            T steep = helper.Helps & (trial.BalancingSnr > 0) & ((helper.Snr < 0) | (residual > 0.02));
            length = T.Select(steep & (radioAhead > 0), T.Min(radioAhead, length), length);
        }

        return length;
    }

    /// <summary>Whether U1's bits and U2's are so nearly of one worth that U2 may divide its work between them.</summary>
    [MethodImpl(Compiled.AsStep)]
    private readonly T NearTie(T toTie)
    {
        ref readonly Helper<T> helper = ref trial.Helper;
        T residual = T.Max(T.Max(T.Abs(toTie), T.Abs(helper.Preference - 1)), (helper.Worth / helper.OwnWorth) - 1);
        return (residual * residual < T.Min(
            helper.Snr, 1) * SquareTolerance) | (~helper.Helps & (helper.Preference > 1 - Tolerance));
    }

    /// <summary>Whether the SNR that balances the budgets is so near the best SNR that it may take its place.</summary>
    [MethodImpl(Compiled.AsStep)]
    private readonly T RadioAbsorbsResidual()
    {
        T snr = T.Max(trial.Helper.Snr, 0);
        T balancing = trial.BalancingSnr;
        T radioOn = (Problem.ServerGain > Negligible.Rate) & (trial.Helper.Snr > -Tolerance);
        T noCancellation = balancing > snr * 1e-4;
        return radioOn & noCancellation & ((balancing - snr) * (balancing - snr) < balancing * (balancing + 1) * SquareTolerance);
    }

    [MethodImpl(Compiled.AsStep)]
    private void Record(T tied, T toTie, T absorbed)
    {
        // At a tie the bound's error is linear in toTie and the allocation's quadratic, so only the prices take that step.
        T step = tied & (toTie * toTie < SquareTolerance) & toTie;
        Choice.Price1 = trial.Price1 * (1 + (step * (1 - trial.PriceFall)));
        Choice.Price2 = trial.Price2 * (1 - (step * trial.PriceFall));
        Choice.HandoverSnr = trial.Handover.Snr;
        Choice.ResultSnr = trial.Handover.ResultSnr;
        Choice.ServerSnr = T.Select(absorbed, trial.BalancingSnr, T.Max(trial.Helper.Snr, 0));
        Choice.CpuRate1 = trial.CpuRate1;
        Choice.CpuRate2 = trial.Helper.OwnCpuRate;
        Choice.HelpCpuRate = T.Select(tied, trial.Helper.OwnCpuRate, trial.Helper.HelpCpuRate);
        Choice.HelpShare = T.Select(tied, trial.TieShare, trial.Helper.Helps & 1);
    }
}
