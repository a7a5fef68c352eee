using System.Runtime.CompilerServices;
using WpMec.Direct.Parts;
using WpMec.Numerics;

namespace WpMec.Direct.Ideal;

/// <summary>Settles the cells whose prices have a closed form, and gives the others a start for the search.</summary>
internal static class Screening<T>
    where T : unmanaged, IWide<T>
{
    /// <returns>A mask of the lanes that need the search.</returns>
    [MethodImpl(Compiled.AsStep)]
    public static T Apply(in Problem<T> problem, Scheme scheme, ref Choice<T> choice)
    {
        choice = default;
        choice.Price1 = T.Max(problem.Weights.First * problem.Cpu1.LocalPrice, problem.Weights.LeastPrice1);
        choice.Price2 = T.Max(problem.Weights.Second * problem.Cpu2.LocalPrice, problem.Weights.LeastPrice2);
        T open = scheme == Scheme.Local ? 0 : TryOffloading(problem, ref choice);
        choice.CpuRate1 = problem.Cpu1.BestRate(problem.Weights.First / choice.Price1);
        choice.CpuRate2 = problem.Cpu2.BestRate(problem.Weights.Second / choice.Price2);
        if (scheme.Helps() && T.LanesSet(problem.MayHelp) != 0)
        {
            T pays = HelpPays(problem, scheme, ref choice);
            GuessHelpPrices(problem, scheme, pays, ref choice);
            open |= pays;
        }

        choice.Start.Ratio = choice.Price1 / choice.Price2;
        return open;
    }

    /// <summary>
    /// Where sending to the server pays at the local prices, lets U2 send as it would if it were alone.
    /// That is optimal if U1 still harvests enough to run at f_max.
    /// </summary>
    [MethodImpl(Compiled.AsStep)]
    private static T TryOffloading(in Problem<T> problem, ref Choice<T> choice)
    {
        T gain = problem.ServerGain;
        Link.Rate(T.Max((problem.Weights.Second * gain / choice.Price2) - 1, 0), out T profit);
        T aloneSnr = Link.SnrForProfit(gain, out _);
        T pays = (profit * choice.Price2) > (gain * (choice.Price1 + choice.Price2));

        T worth = (aloneSnr + 1) / gain;
        T cpuPower = problem.Cpu2.Power(problem.Cpu2.BestRate(worth));
        T harvestTime = ((cpuPower * gain) + aloneSnr) / (gain + aloneSnr);
        T starved = problem.Cpu1.Power(problem.Cpu1.TopRate) > harvestTime;
        T price2 = problem.Weights.Second / worth;

        choice.Price1 = T.Select(pays & starved, problem.Weights.First * problem.Cpu1.LocalRate * (1.0 / 3), choice.Price1);
        choice.Price2 = T.Select(pays, price2, choice.Price2);
        choice.ServerSnr = pays & aloneSnr;
        return pays & starved;
    }

    /// <summary>Whether, at these prices, U2 would earn more by working for U1 than the time costs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T HelpPays(in Problem<T> problem, Scheme scheme, ref Choice<T> choice)
    {
        Handover<T> handover = default;
        InlineArray2<OperatingPoint<T>> links = default;
        handover.Choose(problem, choice.Price1 / choice.Price2, links);
        choice.HandoverSnr = handover.Snr;
        choice.ResultSnr = handover.ResultSnr;

        T value = problem.Weights.First - handover.Cost(choice.Price1, choice.Price2);
        T profit = DualBound<T>.WorkProfit(problem, scheme, T.Max(value, problem.Weights.Second), choice.Price2);
        return problem.MayHelp & (value > problem.Weights.Second) & (profit > choice.Price1 + choice.Price2);
    }

    /// <summary>
    /// The search's start. A helped bit loads three resources: U1's energy, U2's, and U2's capacity. Its gain, w1 − w2, is
    /// shared among them in proportion to load². The factors affect speed alone; docs/derivation.md says how to fit them.
    /// </summary>
    [MethodImpl(Compiled.AsStep)]
    private static void GuessHelpPrices(in Problem<T> problem, Scheme scheme, T pays, ref Choice<T> choice)
    {
        T load1 = (1 / problem.HandoverGain) + 0.5;
        T load2 = problem.ResultRatio * ((0.6 / problem.ResultGain) + 0.25);
        T workLoad = 1 / scheme.Capacity(T.Min(problem.ServerGain, 0.5), problem.Cpu2.LocalRate);
        T gain =
            (problem.Weights.First - problem.Weights.Second) / ((load1 * load1) + (load2 * load2) + (workLoad * workLoad));
        T perLoad = 1 / (load1 + load2 + workLoad);
        choice.Price1 += pays & (gain * ((load1 * (0.24 + (load1 * perLoad * 0.6))) + (workLoad * 0.006)));
        choice.Price2 += pays & (gain * ((load2 * (0.024 + (load2 * perLoad * 0.27))) + (workLoad * 0.3)));
    }
}
