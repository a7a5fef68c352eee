using WpMec.Numerics;

namespace WpMec.Direct;

/// <summary>
/// One ratio θ of U1's price to U2's, and how the two energy budgets stand at it. At the best θ both users can
/// afford the same t2.
/// </summary>
internal struct Trial<T>
    where T : unmanaged, IWide<T>
{
    public Handover<T> Handover;
    public Helper<T> Helper;
    public T Price1;
    public T Price2;

    /// <summary>Where U2 works for itself, U1's demand for energy less U2's. Above zero, θ is too low.</summary>
    public T OwnExcess;

    /// <summary>The same where U2 works for U1.</summary>
    public T HelpExcess;

    /// <summary>U1's demand over U2's, for the work that U2 prefers.</summary>
    public T Imbalance;

    /// <summary>The growth of ln <see cref="Imbalance"/> with ln θ.</summary>
    public T ImbalanceSlope;

    private T cpuRate1;
    private T cpuPower1;
    private T cpuPower2;
    private T radioPower;
    private T helpPower;

    /// <summary>U1's bits that U2 can take in a second of t2.</summary>
    private T flow;

    public void Evaluate(in Problem<T> problem, Scheme scheme, T ratio, T active)
    {
        if (scheme.Helps())
        {
            Handover.Choose(problem, ratio);
        }

        Helper.BreakEven(problem, scheme, Handover, ratio, active);
        Price2 = problem.Weight2 / Helper.OwnWorth;
        Price1 = Price2 * ratio;
        Weigh(problem, scheme);
        Differentiate(problem, scheme, ratio);
    }

    private void Weigh(in Problem<T> problem, Scheme scheme)
    {
        cpuRate1 = problem.Cpu1.BestRate(problem.Weight1 / Price1);
        cpuPower1 = problem.Cpu1.Power(cpuRate1);
        cpuPower2 = problem.Cpu2.Power(Helper.OwnCpuRate);
        helpPower = problem.Cpu2.Power(Helper.HelpCpuRate);
        radioPower = T.Max(Helper.Snr, 0) / problem.ServerGain;
        flow = (scheme.Relays() ? Helper.RadioRate : 0) + (scheme.Computes() ? Helper.HelpCpuRate : 0);

        OwnExcess = (cpuPower1 * (1 + radioPower)) - (radioPower + cpuPower2);
        (T time, T energy1, T energy2) = Needs(~(T)0);
        HelpExcess = energy1 + (cpuPower1 * (time + energy2)) - (energy2 + (cpuPower2 * (time + energy1)));
    }

    /// <summary>The time and the energies that a second of t2 takes, with the handover where U2 helps.</summary>
    private readonly (T Time, T Energy1, T Energy2) Needs(T helps) => (
        1 + (helps & (flow * Handover.Time)),
        helps & (flow * Handover.Energy1),
        radioPower + (helps & (helpPower - cpuPower2 + (flow * Handover.Energy2))));

    private void Differentiate(in Problem<T> problem, Scheme scheme, T ratio)
    {
        T helps = Helper.Helps;
        (T time, T energy1, T energy2) = Needs(helps);

        // Along the edge of the dual's feasible set, the cost of a second of t2 stays equal to its value.
        T drain1 = time + energy1;
        T drain2 = time + energy2;
        T perCost = 1 / ((ratio * drain1) + drain2);
        T fall2 = ratio * drain1 * perCost;
        T cpuSlope1 = 0 - (problem.Cpu1.PowerSlope(cpuRate1, cpuPower1) * drain2 * perCost);
        T cpuSlope2 = problem.Cpu2.PowerSlope(Helper.OwnCpuRate, cpuPower2) * fall2;
        (T timeSlope, T energySlope1, T energySlope2) = NeedSlopes(problem, scheme, ratio, fall2, cpuSlope2);

        // t2 = (1 − e1)/drain1 = (1 − e2)/drain2, multiplied out so that both sides are sums of positive terms.
        T demand1 = energy1 + (cpuPower1 * drain2);
        T demand2 = energy2 + (cpuPower2 * drain1);
        Imbalance = demand1 / demand2;
        ImbalanceSlope = ((energySlope1 + (cpuSlope1 * drain2) + (cpuPower1 * (timeSlope + energySlope2))) / demand1)
            - ((energySlope2 + (cpuSlope2 * drain1) + (cpuPower2 * (timeSlope + energySlope1))) / demand2);
    }

    private readonly (T Time, T Energy1, T Energy2) NeedSlopes(in Problem<T> problem, Scheme scheme, T ratio, T fall2, T cpuSlope2)
    {
        T helps = Helper.Helps;
        T displaced = (scheme.Computes() ? Helper.OwnCpuRate : 0) - (scheme.Relays() ? 0 : Helper.RadioRate);
        T rise = T.Select(helps & (flow > 0), (ratio + (displaced * Helper.OwnWorth * fall2)) / (flow * Helper.Worth), fall2);
        T radioRise = (Helper.Snr > 0) & (scheme.Relays() ? rise : fall2);
        T flowSlope = (scheme.Relays() ? radioRise : 0) + (scheme.Computes() ? problem.Cpu2.RateSlope(Helper.HelpCpuRate) * rise : 0);
        T helpSlope = scheme.Computes() ? (problem.Cpu2.PowerSlope(Helper.HelpCpuRate, helpPower) * rise) - cpuSlope2 : 0;

        // At the cheapest power, a change in a bit's time and the change in its energy cost the same.
        T sendSlope = flow * Handover.SendTimeSlope;
        T resultSlope = flow * Handover.ResultTimeSlope;
        return (
            helps & ((flowSlope * Handover.Time) + sendSlope + resultSlope),
            helps & ((flowSlope * Handover.Energy1) - (sendSlope * (ratio + 1) / ratio)),
            (radioRise * (Helper.Snr + 1) / problem.ServerGain)
                + (helps & (helpSlope + (flowSlope * Handover.Energy2) - (resultSlope * (ratio + 1)))));
    }
}
