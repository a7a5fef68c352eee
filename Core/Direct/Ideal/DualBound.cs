using System.Runtime.CompilerServices;
using WpMec.Direct.Parts;
using WpMec.Numerics;

namespace WpMec.Direct.Ideal;

/// <summary>The certificate: the dual function at a choice's prices. By weak duality it is a bound at any prices.</summary>
internal static class DualBound<T>
    where T : unmanaged, IWide<T>
{
    /// <summary>Raising both prices by this much outweighs every rounding error, and adds as much to the gap.</summary>
    private const double Markup = 1 + 1e-11;

    [MethodImpl(Compiled.AsStep)]
    public static T Of(in Problem<T> problem, Scheme scheme, in Choice<T> choice)
    {
        T price1 = choice.Price1 * Markup;
        T price2 = choice.Price2 * Markup;
        T value = problem.Weights.Second;
        if (scheme.Helps() && T.LanesSet(problem.MayHelp) != 0)
        {
            T cost = LeastCost(choice.HandoverSnr, problem.HandoverGain, price1, price1 + price2)
                + (problem.ResultRatio * LeastCost(choice.ResultSnr, problem.ResultGain, price2, price1 + price2));
            value = T.Max(value, problem.MayHelp & (problem.Weights.First - cost));
        }

        // A second is priced at its best use, harvesting or working, so no use of the frame makes a profit.
        T timePrice = T.Max(price1 + price2, WorkProfit(problem, scheme, value, price2));
        T bound = timePrice + CpuProfit(
            problem.Cpu1, problem.Weights.First, price1) + CpuProfit(problem.Cpu2, problem.Weights.Second, price2);

        // The last term allows for links and CPUs that counted as absent.
        return (T.Min(bound, Crude(problem)) * (1 + 1e-13)) + (Negligible.Rate * 4);
    }

    /// <summary>
    /// What a second of t2 earns, where a bit of U1's that has reached U2 is worth <paramref name="value"/> ≥ w2.
    /// </summary>
    [MethodImpl(Compiled.AsStep)]
    public static T WorkProfit(in Problem<T> problem, Scheme scheme, T value, T price2)
    {
        T sentValue = scheme.Relays() ? value : problem.Weights.Second;
        Link.Rate(T.Max((sentValue * problem.ServerGain / price2) - 1, 0), out T profit);
        profit *= price2 / problem.ServerGain;
        return scheme.Computes()
            ? profit + (CpuProfit(problem.Cpu2, value, price2) - CpuProfit(problem.Cpu2, problem.Weights.Second, price2))
            : profit;
    }

    /// <summary>max over the rate r of value·r − price·power(r).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T CpuProfit(in Processor<T> cpu, T value, T price)
    {
        T rate = cpu.BestRate(value / price);
        return (value * rate) - (price * cpu.Power(rate));
    }

    /// <summary>
    /// A lower bound on min over x of (λ + price·x/gain)/ln(1 + x). That cost is convex in 1/λ, so its tangent is one,
    /// taken at the λ for which <paramref name="snr"/> is the cheapest.
    /// </summary>
    [MethodImpl(Compiled.AsStep)]
    private static T LeastCost(T snr, T gain, T energyPrice, T timePrice)
    {
        T rate = Link.Rate(snr, out T profit);
        T noisePrice = energyPrice / gain;
        T residual = timePrice - (noisePrice * profit);
        return T.Max((noisePrice * (snr + 1)) + (residual * noisePrice * profit / (timePrice * rate)), noisePrice);
    }

    /// <summary>Each CPU and the radio with a whole harvest to itself: a bound even where the prices are not numbers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Crude(in Problem<T> problem) =>
        (problem.Weights.First * problem.Cpu1.LocalRate) + problem.Cpu2.LocalRate + problem.ServerGain;
}
