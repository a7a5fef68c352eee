using System.Runtime.CompilerServices;
using WpMec.Direct.Parts;
using WpMec.Numerics;

namespace WpMec.Direct.Ideal;

/// <summary>
/// One ratio θ of U1's price to U2's, and how the two energy budgets stand at it. At the best θ both users can
/// afford the same t2.
/// </summary>
internal struct PriceTrial<T>
    where T : unmanaged, IWide<T>
{
    public Handover<T> Handover;
    public Helper<T> Helper;
    public T Price1;
    public T Price2;
    public T CpuRate1;

    /// <summary>
    /// At a tie, the share of U2's work that U1 must get for the budgets to balance. Between 0 and 1 if any does.
    /// </summary>
    public T TieShare;

    /// <summary>demand1/demand2, for the work that U2 prefers. Above 1, U1 affords the shorter t2, so θ is too low.</summary>
    public T Imbalance;

    /// <summary>d ln <see cref="Imbalance"/> / d ln θ.</summary>
    public T ImbalanceSlope;

    /// <summary>Newton's step on demand1 − demand2 in the server's SNR alone: the SNR that would balance the budgets.</summary>
    public T BalancingSnr;

    /// <summary>d ln(1 + SNR) / d ln θ, at the server.</summary>
    public T RadioRise;

    /// <summary>d ln v / d ln θ.</summary>
    public T WorthRise;

    /// <summary>−d ln Price2 / d ln θ. So d ln Price1 / d ln θ = 1 − PriceFall.</summary>
    public T PriceFall;

    private InlineArray3<OperatingPoint<T>> links;
    private T cpuPower1;
    private T cpuPower2;
    private T radioPower;
    private T helpPower;

    /// <summary>U1's bits that U2 takes in a second of t2.</summary>
    private T flow;

    [MethodImpl(Compiled.AsStep)]
    public void Evaluate(in Problem<T> problem, Scheme scheme, T ratio, T worthGuess, T active)
    {
        ref OperatingPoint<T> server = ref links[2];
        server.Profit = problem.ServerGain * (ratio + 1);
        if (scheme.Helps())
        {
            Handover.Choose(problem, ratio, links);
        }
        else
        {
            Link.FindSnrs(new Span<OperatingPoint<T>>(ref server));
        }

        Helper.BreakEven(problem, scheme, Handover, server, ratio, worthGuess, active);
        Price2 = problem.Weights.Second / Helper.OwnWorth;
        Price1 = Price2 * ratio;
        SetPowers(problem, scheme);
        if (scheme.Helps())
        {
            ShareAtTie(scheme);
        }

        Balance(problem, scheme, ratio);
    }

    [MethodImpl(Compiled.AsStep)]
    private void SetPowers(in Problem<T> problem, Scheme scheme)
    {
        CpuRate1 = problem.Cpu1.BestRate(problem.Weights.First / Price1);
        cpuPower1 = problem.Cpu1.Power(CpuRate1);
        cpuPower2 = problem.Cpu2.Power(Helper.OwnCpuRate);
        helpPower = problem.Cpu2.Power(Helper.HelpCpuRate);
        radioPower = T.Max(Helper.Snr, 0) / problem.ServerGain;
        flow = Helper.Helps & scheme.Capacity(Helper.RadioRate, Helper.HelpCpuRate);
    }

    /// <summary>What the busier CPU leaves of its user's harvest.</summary>
    public readonly T LeastSpare
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => 1 - T.Max(cpuPower1, cpuPower2);
    }

    /// <summary>d(demand1 − demand2) / d flow.</summary>
    private readonly T ExcessPerBit
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ((1 - cpuPower2) * (Handover.Time + Handover.Energy1)) - ((1 - cpuPower1) * (Handover.Time + Handover.Energy2));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ShareAtTie(Scheme scheme)
    {
        T shortage2 = (radioPower * (1 - cpuPower1)) + (cpuPower2 - cpuPower1);
        TieShare = shortage2 / (ExcessPerBit * scheme.Capacity(Helper.RadioRate, Helper.OwnCpuRate));
    }

    [MethodImpl(Compiled.AsStep)]
    private void Balance(in Problem<T> problem, Scheme scheme, T ratio)
    {
        // What a second of t2 takes from each budget, in energy spent and in harvest forgone.
        T time = 1 + (flow * Handover.Time);
        T energy1 = flow * Handover.Energy1;
        T energy2 = radioPower + (helpPower - cpuPower2) + (flow * Handover.Energy2);
        T drain1 = time + energy1;
        T drain2 = time + energy2;

        // (1 − CPU power)/drain must be the same for both. Multiplied out, each side is a sum of positive terms.
        T demand1 = energy1 + (cpuPower1 * drain2);
        T demand2 = energy2 + (cpuPower2 * drain1);
        Imbalance = demand1 / demand2;

        T snr = T.Max(Helper.Snr, 0);
        T relayed = scheme.Relays() ? Helper.Helps & (ExcessPerBit / (snr + 1)) : 0;
        BalancingSnr = snr + ((demand1 - demand2) / (((1 - cpuPower1) / problem.ServerGain) - relayed));

        // The break-even holds at every θ, so drain1·dPrice1 + drain2·dPrice2 = 0 (the envelope theorem).
        T perCost = 1 / ((ratio * drain1) + drain2);
        PriceFall = ratio * drain1 * perCost;
        T cpuFall1 = problem.Cpu1.PowerSlope(CpuRate1, cpuPower1) * drain2 * perCost;
        T cpuRise2 = problem.Cpu2.PowerSlope(Helper.OwnCpuRate, cpuPower2) * PriceFall;
        Slopes(problem, scheme, ratio, cpuRise2, out T timeSlope, out T energySlope1, out T energySlope2);
        ImbalanceSlope = ((energySlope1 - (cpuFall1 * drain2) + (cpuPower1 * (timeSlope + energySlope2))) / demand1)
            - ((energySlope2 + (cpuRise2 * drain1) + (cpuPower2 * (timeSlope + energySlope1))) / demand2);
    }

    /// <summary>d/d ln θ of the time and the energies that a second of t2 takes.</summary>
    [MethodImpl(Compiled.AsStep)]
    private void Slopes(in Problem<T> problem, Scheme scheme, T ratio, T cpuRise2, out T time, out T energy1, out T energy2)
    {
        T helps = flow > 0;

        // rise = d ln Worth / d ln θ, from differentiating the break-even.
        T displaced = (scheme.Computes() ? Helper.OwnCpuRate : 0) - (scheme.Relays() ? 0 : Helper.RadioRate);
        T rise = T.Select(helps, (ratio + (displaced * Helper.OwnWorth * PriceFall)) / (flow * Helper.Worth), PriceFall);
        WorthRise = rise;
        RadioRise = scheme.Relays() ? rise : PriceFall;
        T radioSlope = (Helper.Snr > 0) & RadioRise;
        T flowSlope = helps & scheme.Capacity(radioSlope, problem.Cpu2.RateSlope(Helper.HelpCpuRate) * rise);
        T helpSlope = scheme.Computes() ? (problem.Cpu2.PowerSlope(Helper.HelpCpuRate, helpPower) * rise) - cpuRise2 : 0;

        // At the cheapest power, λ·d(time) + price·d(energy) = 0.
        T sendSlope = helps & (flow * Handover.SendTimeSlope);
        T resultSlope = helps & (flow * Handover.ResultTimeSlope);
        time = (flowSlope * Handover.Time) + sendSlope + resultSlope;
        energy1 = (flowSlope * Handover.Energy1) - (sendSlope * (ratio + 1) / ratio);
        energy2 = (radioSlope * (Helper.Snr + 1) / problem.ServerGain) + helpSlope
            + ((flowSlope * Handover.Energy2) - (resultSlope * (ratio + 1)));
    }
}
