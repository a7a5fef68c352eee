using System.Runtime.CompilerServices;
using WpMec.Direct.Parts;
using WpMec.Numerics;

namespace WpMec.Direct.Ideal;

/// <summary>
/// U2 during t2, at the break-even: the level of the prices, for a given ratio θ, at which a second of t2 earns λ.
/// Everything is divided by U2's price, so λ is 1 + θ, and a bit's value becomes its worth.
/// </summary>
internal struct Helper<T>
    where T : unmanaged, IWide<T>
{
    private const int MostSteps = 24;

    /// <summary>v = u/(β·P2): the worth of the better bit that U2 has, its own or U1's.</summary>
    public T Worth;

    /// <summary>v2 = w2/(β·P2).</summary>
    public T OwnWorth;

    /// <summary>The best SNR at the server, gain·worth − 1. It is negative where the radio is off.</summary>
    public T Snr;
    public T RadioRate;
    public T OwnCpuRate;
    public T HelpCpuRate;

    /// <summary>v2 without help, over v2 at a tie. It is above 1 where U1's bits are worth more than U2's own.</summary>
    public T Preference;

    /// <summary>d ln <see cref="Preference"/> / d ln θ.</summary>
    public T PreferenceSlope;

    public readonly T Helps
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Preference > 1;
    }

    /// <param name="radioAlone">Where sending to the server breaks even by itself.</param>
    /// <param name="guess">Of <see cref="Worth"/> if U2 helps, or zero.</param>
    [MethodImpl(Compiled.AsStep)]
    public void BreakEven(
        in Problem<T> problem, Scheme scheme, in Handover<T> handover, in OperatingPoint<T> radioAlone, T ratio, T guess,
        T active)
    {
        (Snr, RadioRate) = (radioAlone.Snr, radioAlone.Rate);
        Worth = OwnWorth = (Snr + 1) / problem.ServerGain;
        if (scheme.Helps())
        {
            // Where U2 may help, w1 = 1, so v2 = w2·(v + cost). A tie is v = v2.
            T cost = handover.Cost(ratio, 1);
            T tieWorth = cost * problem.Weights.Second / (1 - problem.Weights.Second);
            Preference = problem.MayHelp & (OwnWorth / tieWorth);
            PreferenceSlope = ratio * ((1 / (RadioRate * OwnWorth)) - ((handover.Time + handover.Energy1) / cost));
            T helps = Helps & active;
            if (T.LanesSet(helps) != 0)
            {
                BreakEvenOnHelp(problem, scheme, cost, tieWorth, ratio + 1, guess, helps);
            }
        }

        OwnCpuRate = problem.Cpu2.BestRate(OwnWorth);
        HelpCpuRate = scheme.Computes() ? problem.Cpu2.BestRate(Worth) : OwnCpuRate;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void BreakEvenOnHelp(in Problem<T> problem, Scheme scheme, T cost, T tieWorth, T timePrice, T guess, T helps)
    {
        T radioWorth = scheme.Relays() ? Worth : T.Max((Worth / problem.Weights.Second) - cost, tieWorth);
        Worth = T.Select(helps, radioWorth, Worth);
        if (scheme.Computes())
        {
            CountCpu(problem, scheme, cost, tieWorth, timePrice, guess, helps);
        }

        OwnWorth = T.Select(helps, problem.Weights.Second * (Worth + cost), OwnWorth);
    }

    /// <summary>Lowers the worth at which the radio alone breaks even to that at which radio and CPU do together.</summary>
    [MethodImpl(Compiled.AsStep)]
    private void CountCpu(in Problem<T> problem, Scheme scheme, T cost, T tieWorth, T timePrice, T guess, T helps)
    {
        T radioShare = scheme.Relays() ? 1 : problem.Weights.Second;
        T snrPerWorth = radioShare * problem.ServerGain;
        T ceiling = Worth;

        // An SNR that is worked out from a guess, as gain·worth − 1, would lose the digits of a small one.
        guess &= Snr > 1e-3;
        T start = T.Max(guess, tieWorth);
        if (T.LanesSet(helps & ~(guess > 0)) != 0)
        {
            T aboveTie = WorthAboveTie(problem.Cpu2, tieWorth, timePrice / (1 - problem.Weights.Second));
            start = T.Select(guess > 0, start, tieWorth + aboveTie);
        }

        T lower = helps & (start < ceiling);
        Worth = T.Select(lower, start, Worth);
        Snr = T.Select(lower, (snrPerWorth * (scheme.Relays() ? start : start + cost)) - 1, Snr);

        T open = helps;
        for (int steps = 0; steps < MostSteps && T.LanesSet(open) != 0; steps++)
        {
            T step = StepToBreakEven(problem, radioShare, cost, timePrice, out T rate);
            T before = T.Max(Snr, 0);
            step = open & T.Min(T.Max(step, T.Max(Worth * -0.75, tieWorth - Worth)), ceiling - Worth);
            Worth += step;
            Snr += step * snrPerWorth;

            T rise = (T.Max(Snr, 0) - before) / (before + 1);
            RadioRate = T.Select(open, rate + rise - (rise * rise * (0.5 - (rise * (1.0 / 3)))), RadioRate);

            // Convergence is cubic, except near SNR = 0, where the curvature jumps.
            T size = T.Abs(step);
            open = T.IsSingle ? (size > Worth * 1e-6) & ((size > Worth * 1e-2) | (size * snrPerWorth > T.Abs(Snr) * 1e-1))
                : (size > Worth * 1e-15) & ((size > Worth * 1e-5) | (size * snrPerWorth > T.Abs(Snr) * 1e-4));
        }
    }

    /// <summary>Roughly how far above a tie the CPU alone would gain <paramref name="profit"/> from U1's bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T WorthAboveTie(in Processor<T> cpu, T tieWorth, T profit) =>
        T.Max(profit / cpu.TopRate, T.Min(profit / cpu.BestRate(tieWorth), cpu.WorthForProfit(profit)));

    /// <summary>Euler's step, to the root of the residual's Taylor parabola. At a low SNR, π(x) ≈ x²/2 is a parabola.</summary>
    [MethodImpl(Compiled.AsStep)]
    private readonly T StepToBreakEven(in Problem<T> problem, T radioShare, T cost, T timePrice, out T radioRate)
    {
        T residual = Residual(problem, radioShare, cost, timePrice, out T slope, out T curvature, out radioRate);
        return residual * -2 / (slope + T.Sqrt(T.Max((slope * slope) - (residual * curvature * 2), 0)));
    }

    /// <summary>F(v): what a second of helping earns, less λ, with its first two derivatives in <see cref="Worth"/>.</summary>
    /// <param name="radioShare">d(worth of the bits that go to the server)/dv: 1 if they are U1's, w2 if U2's own.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly T Residual(
        in Problem<T> problem, T radioShare, T cost, T timePrice, out T slope, out T curvature, out T radioRate)
    {
        ref readonly Processor<T> cpu = ref problem.Cpu2;
        radioRate = Link.Rate(T.Max(Snr, 0), out T radioProfit);
        T ownWorth = problem.Weights.Second * (Worth + cost);
        T ownRate = cpu.BestRate(ownWorth);
        T helpRate = cpu.BestRate(Worth);

        slope = (radioShare * radioRate) + (helpRate - (problem.Weights.Second * ownRate));
        curvature = ((Snr > 0) & (radioShare * radioShare * problem.ServerGain / (Snr + 1)))
            + (cpu.RateSlope(helpRate) / Worth) - (problem.Weights.Second * cpu.RateSlope(ownRate) / (Worth + cost));
        return (radioProfit / problem.ServerGain) + (cpu.Profit(Worth, helpRate) - cpu.Profit(ownWorth, ownRate) - timePrice);
    }
}
