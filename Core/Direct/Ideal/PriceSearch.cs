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

    /// <summary>The tolerance on the terms that a step along the slopes leaves out.</summary>
    private const double LinearTolerance = 3e-11;

    /// <summary>Steps aim this far beside a kink, so that rounding cannot put them on the side where no test stops.</summary>
    private const double KinkOffset = Tolerance / 10;

    public Problem<T> Problem;
    public Bracket<T> Bracket;

    /// <summary>The choice at the last ratio that was tried.</summary>
    public Choice<T> Choice;

    /// <summary>The break-even's <see cref="Guess{T}.Worth"/> at the next ratio.</summary>
    public T Worth;
    public PriceTrial<T> Trial;
    private T mayTie;
    private T toTie;

    /// <summary>Set where the price that should fall is already negligible.</summary>
    public readonly T PriceIsZero
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => T.Select(
            Trial.Imbalance > 1, Trial.Price2 < Problem.Weights.LeastPrice2, Trial.Price1 < Problem.Weights.LeastPrice1);
    }

    public readonly T IsSound
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Choice.IsFinite;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Admit(ref Problem<T> problem, ref Choice<T> start, int place, int lane)
    {
        Lanes<T>.Copy(ref problem, place, ref Problem, lane);
        Lanes<T>.Copy(ref start.Start.Ratio, place, ref Bracket.Ratio, lane);
        Lanes<T>.Copy(ref start.Start.Worth, place, ref Worth, lane);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Restart(T lanes) => Bracket.Restart(lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Release(int lane, ref Choice<T> outcome, int place) => Lanes<T>.Copy(ref Choice, lane, ref outcome, place);

    [MethodImpl(Compiled.AsStep)]
    public T Step(Scheme scheme, T active)
    {
        Try(scheme, active);
        T done = Settle(scheme);
        if (T.LanesSet(active & ~done) != 0)
        {
            Advance(scheme);
        }

        return done | Bracket.Exhausted;
    }

    [MethodImpl(Compiled.AsStep)]
    public void Try(Scheme scheme, T active)
    {
        Trial.Evaluate(Problem, scheme, Bracket.Ratio, Worth, active);
        mayTie = Problem.MayHelp & (Trial.TieShare > 0) & (Trial.TieShare < 1);
        toTie = WideMath.StepLog(Trial.Helper.Preference * (1 + KinkOffset)) / (0 - Trial.Helper.PreferenceSlope);
    }

    /// <summary>Moves to the next ratio, and carries the break-even there along its slope.</summary>
    [MethodImpl(Compiled.AsStep)]
    public void Advance(Scheme scheme)
    {
        T ratio = Bracket.Ratio;
        T tooLow = Trial.Imbalance > 1;
        Bracket.Advance(tooLow, StepLength(scheme, tooLow, mayTie, toTie));
        T change = Trial.WorthRise * (Bracket.Ratio - ratio) * 2 / (Bracket.Ratio + ratio);
        Worth = Trial.Helper.Helps & (T.Abs(change) < 0.5) & (Trial.Helper.Worth * (1 + change + (change * change * 0.5)));
    }

    /// <summary>Records the trial as the choice, and returns a mask of the lanes where that is final.</summary>
    [MethodImpl(Compiled.AsStep)]
    private T Settle(Scheme scheme)
    {
        T tied = mayTie & NearTie(toTie);
        T lastStep = (1 - Trial.Imbalance) / Trial.ImbalanceSlope;
        T extrapolated = ~tied & IsLinearOver(lastStep);
        T absorbed = ~(tied | extrapolated) & RadioAbsorbsResidual();
        T balanced = T.Abs(Trial.Imbalance - 1) < Tolerance;
        Record(tied, toTie, absorbed);
        Extrapolate(scheme, extrapolated, lastStep);
        return tied | extrapolated | absorbed | balanced | PriceIsZero;
    }

    /// <summary>The next step's length in ln θ: Newton's for ln imbalance = 0, or to a kink that lies before that.</summary>
    [MethodImpl(Compiled.AsStep)]
    private readonly T StepLength(Scheme scheme, T tooLow, T mayTie, T toTie)
    {
        T direction = T.Select(tooLow, 1, -1);
        T residual = T.Abs(WideMath.StepLog(Trial.Imbalance));
        T length = residual / T.Max(0 - Trial.ImbalanceSlope, 1e-300);

        // A tie that cannot be the optimum still ends a long step, because the slope says nothing of what lies beyond.
        T tieAhead = toTie * direction;
        length = T.Select(Problem.MayHelp & (tieAhead > (~mayTie & 0.1)), T.Min(tieAhead, length), length);
        if (scheme.Computes())
        {
            ref readonly Helper<T> helper = ref Trial.Helper;
            T radioAhead =
                WideMath.StepLog((Trial.BalancingSnr + (1 - KinkOffset)) / (helper.Snr + 1)) / Trial.RadioRise * direction;
            T steep = helper.Helps & (Trial.BalancingSnr > 0) & ((helper.Snr < 0) | (residual > 0.02));
            length = T.Select(steep & (radioAhead > 0), T.Min(radioAhead, length), length);
        }

        return length;
    }

    /// <summary>Whether U1's bits and U2's are so nearly of one worth that U2 may divide its work between them.</summary>
    [MethodImpl(Compiled.AsStep)]
    private readonly T NearTie(T toTie)
    {
        ref readonly Helper<T> helper = ref Trial.Helper;
        T residual = T.Max(T.Max(T.Abs(toTie), T.Abs(helper.Preference - 1)), (helper.Worth / helper.OwnWorth) - 1);
        return (residual * residual < T.Min(helper.Snr, 1) * SquareTolerance)
            | (~helper.Helps & (helper.Preference > 1 - Tolerance));
    }

    /// <summary>Whether the SNR that balances the budgets is so near the best SNR that it may take its place.</summary>
    [MethodImpl(Compiled.AsStep)]
    private readonly T RadioAbsorbsResidual()
    {
        T snr = T.Max(Trial.Helper.Snr, 0);
        T balancing = Trial.BalancingSnr;
        T radioOn = (Problem.ServerGain > Negligible.Rate) & (Trial.Helper.Snr > -Tolerance);
        T noCancellation = balancing > snr * 1e-4;
        return radioOn & noCancellation & ((balancing - snr) * (balancing - snr) < balancing * (balancing + 1) * SquareTolerance);
    }

    /// <summary>Whether a step in ln θ passes no kink, and is so short that the trial's slopes hold all along it.</summary>
    [MethodImpl(Compiled.AsStep)]
    private readonly T IsLinearOver(T step)
    {
        ref readonly Helper<T> helper = ref Trial.Helper;
        T length = T.Abs(step) * T.Max(T.Abs(Trial.WorthRise), 1);
        T radioChange = T.Abs(step * Trial.RadioRise * (helper.Snr + 1) / helper.Snr);
        T secondOrder = (length * length) + (T.Abs(Trial.Imbalance - 1) * (length + radioChange));
        T margin = length * 2;

        // t2 is in proportion to the energy that a CPU leaves, so an error in its power counts against that.
        return (secondOrder < Trial.LeastSpare * LinearTolerance) & (radioChange < 0.1)
            & (T.Abs(helper.Preference - 1) > T.Abs(helper.PreferenceSlope * margin))
            & Problem.Cpu1.IsSmoothAt(Problem.Weights.First / Trial.Price1, margin)
            & Problem.Cpu2.IsSmoothAt(helper.OwnWorth, margin) & Problem.Cpu2.IsSmoothAt(helper.Worth, margin);
    }

    /// <summary>Takes Newton's last step along the slopes. The prices stay: the bound's error is already quadratic.</summary>
    [MethodImpl(Compiled.AsStep)]
    private void Extrapolate(Scheme scheme, T lanes, T step)
    {
        Choice.HandoverSnr += lanes & (Trial.Handover.SnrSlope * step);
        Choice.ResultSnr += lanes & (Trial.Handover.ResultSnrSlope * step);
        Choice.ServerSnr += lanes & (Choice.ServerSnr > 0) & ((Choice.ServerSnr + 1) * Trial.RadioRise * step);
        Choice.CpuRate1 += lanes & (Problem.Cpu1.RateSlope(Choice.CpuRate1) * (Trial.PriceFall - 1) * step);
        Choice.CpuRate2 += lanes & (Problem.Cpu2.RateSlope(Choice.CpuRate2) * Trial.PriceFall * step);
        T helpRise = scheme.Computes() ? Trial.WorthRise : Trial.PriceFall;
        Choice.HelpCpuRate += lanes & (Problem.Cpu2.RateSlope(Choice.HelpCpuRate) * helpRise * step);
    }

    [MethodImpl(Compiled.AsStep)]
    private void Record(T tied, T toTie, T absorbed)
    {
        // At a tie the bound's error is linear in toTie and the allocation's quadratic, so only the prices take that step.
        T step = tied & (toTie * toTie < SquareTolerance) & toTie;
        Choice.Price1 = Trial.Price1 * (1 + (step * (1 - Trial.PriceFall)));
        Choice.Price2 = Trial.Price2 * (1 - (step * Trial.PriceFall));
        Choice.HandoverSnr = Trial.Handover.Snr;
        Choice.ResultSnr = Trial.Handover.ResultSnr;
        Choice.ServerSnr = T.Select(absorbed, Trial.BalancingSnr, T.Max(Trial.Helper.Snr, 0));
        Choice.CpuRate1 = Trial.CpuRate1;
        Choice.CpuRate2 = Trial.Helper.OwnCpuRate;
        Choice.HelpCpuRate = T.Select(tied, Trial.Helper.OwnCpuRate, Trial.Helper.HelpCpuRate);
        Choice.HelpShare = T.Select(tied, Trial.TieShare, Trial.Helper.Helps & 1);
    }
}
