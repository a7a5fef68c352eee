using System.Runtime.CompilerServices;
using WpMec.Direct.Parts;
using WpMec.Numerics;

namespace WpMec.Direct.Real;

/// <summary>The certificate for real devices: Lagrange's bound. It holds whether or not the prices are the best.</summary>
internal static class RealBound<T>
    where T : unmanaged, IWide<T>
{
    /// <summary>Raising both prices by this share outweighs every rounding error, and adds as much to the gap.</summary>
    private const double Markup = 1e-11;

    [MethodImpl(Compiled.AsStep)]
    public static T Of(in RealProblem<T> problem, Scheme scheme, T price1, T price2)
    {
        (price1, price2) = (price1 * (1 + Markup), price2 * (1 + Markup));
        T ownWorth = problem.Weights.Second / price2;
        T worth = ownWorth;
        if (scheme.Helps() && T.LanesSet(problem.MayHelp) != 0)
        {
            Transfer<T> transfer = default;
            transfer.Choose(problem, price1, price2);
            worth = T.Max(problem.MayHelp & ((problem.Weights.First - transfer.Cost(price1, price2)) / price2), ownWorth);
        }

        T sentWorth = scheme.Relays() ? worth : ownWorth;
        problem.Uplink.Send(sentWorth, double.MaxValue, out Burst<T> uplink);
        T ownProfit = OwnProfit(problem.Cpu2, ownWorth);
        T helpProfit = scheme.Computes() ? (worth > ownWorth) & problem.Cpu2.Profit(worth, problem.Cpu2.BestRate(worth)) : 0;
        T workProfit = (sentWorth * uplink.Rate) - uplink.Draw + T.Max(helpProfit, ownProfit);

        // A second is priced at its best use, harvesting or working, so no use of the frame makes a profit.
        T second = T.Max(price1 + price2 + (price2 * ownProfit), price2 * workProfit);
        T bound = second + (price1 * OwnProfit(problem.Cpu1, problem.Weights.First / price1));

        // The last term allows for links and CPUs that counted as absent.
        return (T.Min(bound, problem.Ceiling) * (1 + 1e-12)) + (Negligible.Rate * 4);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T OwnProfit(in RealProcessor<T> cpu, T worth) => cpu.Profit(worth, cpu.BestOwnRate(worth));
}
