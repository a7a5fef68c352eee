using System.Runtime.CompilerServices;
using WpMec.Direct.Parts;
using WpMec.Numerics;

namespace WpMec.Direct.Ideal;

/// <summary>
/// U2 during t2, at the price level where working earns exactly what the time costs. That is the edge of the dual's
/// feasible set, where the optimum lies. Values are in units of U2's price, so they are the worths of bits.
/// </summary>
internal struct Helper<T>
    where T : unmanaged, IWide<T>
{
    private const int MostSteps = 24;

    /// <summary>u/(β·P2): the worth of the better bit that U2 has, its own or U1's.</summary>
    public T Worth;

    /// <summary>w2/(β·P2).</summary>
    public T OwnWorth;

    /// <summary>The best SNR at the server. It goes on below zero, where the radio is off.</summary>
    public T Snr;
    public T RadioRate;
    public T OwnCpuRate;
    public T HelpCpuRate;

    /// <summary>Above 1 where U1's bits are worth more than U2's own, and 1 at a tie.</summary>
    public T Preference;

    /// <summary>The growth of ln <see cref="Preference"/> with ln θ.</summary>
    public T PreferenceSlope;

    public readonly T Helps
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Preference > 1;
    }

    [MethodImpl(Compiled.AsStep)]
    public void BreakEven(in Problem<T> problem, Scheme scheme, in Handover<T> handover, T ratio, T active)
    {
        Snr = Link.SnrForProfit(problem.ServerGain * (ratio + 1), out RadioRate);
        Worth = OwnWorth = (Snr + 1) / problem.ServerGain;
        if (scheme.Helps())
        {
            // Where U2 may help, w1 is 1.
            T cost = handover.Cost(ratio, 1);
            T tieWorth = cost * problem.Weights.Second / (1 - problem.Weights.Second);
            Preference = problem.MayHelp & (OwnWorth / tieWorth);
            PreferenceSlope = ratio * ((1 / (RadioRate * OwnWorth)) - ((handover.Time + handover.Energy1) / cost));
            T helps = Helps & active;
            if (T.LanesSet(helps) != 0)
            {
                BreakEvenOnHelp(problem, scheme, cost, tieWorth, ratio + 1, helps);
            }
        }

        OwnCpuRate = problem.Cpu2.BestRate(OwnWorth);
        HelpCpuRate = scheme.Computes() ? problem.Cpu2.BestRate(Worth) : OwnCpuRate;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void BreakEvenOnHelp(in Problem<T> problem, Scheme scheme, T cost, T tieWorth, T timePrice, T helps)
    {
        T radioWorth = scheme.Relays() ? Worth : T.Max((Worth / problem.Weights.Second) - cost, tieWorth);
        Worth = T.Select(helps, radioWorth, Worth);
        if (scheme.Computes())
        {
            CountCpu(problem, scheme, cost, tieWorth, timePrice, helps);
        }

        OwnWorth = T.Select(helps, problem.Weights.Second * (Worth + cost), OwnWorth);
    }

    /// <summary>Lowers the worth at which the radio alone breaks even to that at which radio and CPU do together.</summary>
    [MethodImpl(Compiled.AsStep)]
    private void CountCpu(in Problem<T> problem, Scheme scheme, T cost, T tieWorth, T timePrice, T helps)
    {
        T radioShare = scheme.Relays() ? 1 : problem.Weights.Second;
        T snrPerWorth = radioShare * problem.ServerGain;
        T ceiling = Worth;
        T start = tieWorth + WorthAboveTie(problem.Cpu2, tieWorth, timePrice / (1 - problem.Weights.Second));
        T lower = helps & (start < ceiling);
        Worth = T.Select(lower, start, Worth);
        Snr = T.Select(lower, (snrPerWorth * (scheme.Relays() ? start : start + cost)) - 1, Snr);

        T open = helps;
        for (int steps = 0; steps < MostSteps && T.LanesSet(open) != 0; steps++)
        {
            T step = StepToBreakEven(problem, radioShare, cost, timePrice);
            step = open & T.Min(T.Max(step, T.Max(Worth * -0.75, tieWorth - Worth)), ceiling - Worth);
            Worth += step;
            Snr += step * snrPerWorth;

            // The error falls with the cube of the step, unless the radio has only just come on.
            T size = T.Abs(step);
            open = (size > Worth * 1e-15) & ((size > Worth * 1e-6) | (size * snrPerWorth > T.Abs(Snr) * 1e-4));
        }

        RadioRate = T.Select(helps, Link.Rate(T.Max(Snr, 0), out _), RadioRate);
    }

    /// <summary>Roughly how far above a tie the CPU alone would gain <paramref name="profit"/> from U1's bits.</summary>
    private static T WorthAboveTie(in Processor<T> cpu, T tieWorth, T profit) =>
        T.Max(profit / cpu.TopRate, T.Min(profit / cpu.BestRate(tieWorth), cpu.WorthForProfit(profit)));

    /// <summary>
    /// Euler's step: to the root of the parabola that touches the profit. At a low SNR the profit is that parabola.
    /// </summary>
    [MethodImpl(Compiled.AsStep)]
    private readonly T StepToBreakEven(in Problem<T> problem, T radioShare, T cost, T timePrice)
    {
        ref readonly Processor<T> cpu = ref problem.Cpu2;
        T radioRate = Link.Rate(T.Max(Snr, 0), out T radioProfit);
        T ownWorth = problem.Weights.Second * (Worth + cost);
        T ownRate = cpu.BestRate(ownWorth);
        T helpRate = cpu.BestRate(Worth);

        T excess = (radioProfit / problem.ServerGain) + (cpu.Profit(Worth, helpRate) - cpu.Profit(ownWorth, ownRate) - timePrice);
        T slope = (radioShare * radioRate) + (helpRate - (problem.Weights.Second * ownRate));
        T bend = ((Snr > 0) & (radioShare * radioShare * problem.ServerGain / (Snr + 1)))
            + (cpu.RateSlope(helpRate) / Worth) - (problem.Weights.Second * cpu.RateSlope(ownRate) / (Worth + cost));
        return excess * -2 / (slope + T.Sqrt(T.Max((slope * slope) - (excess * bend * 2), 0)));
    }
}
