using System.Runtime.CompilerServices;
using WpMec.Direct.Parts;
using WpMec.Numerics;

namespace WpMec.Direct.Real;

/// <summary>
/// A second of t2 at fixed powers and frequencies, with the t1 and t3 that go with it: the most profitable one at two prices.
/// </summary>
internal struct Activity<T>
    where T : unmanaged, IWide<T>
{
    public Transfer<T> Transfer;
    public Burst<T> Uplink;

    /// <summary>U1's bits that U2's radio and its CPU take.</summary>
    public T Relayed;
    public T Helped;

    /// <summary>U2's CPU on its own bits, whenever it is not on U1's.</summary>
    public T OwnRate;
    public T OwnPower;

    /// <summary>What the activity takes from U1's budget, in energy spent and in harvest forgone.</summary>
    public T Drain1;
    public T Drain2;

    /// <summary>The energies alone. U2's leaves out its CPU's own work.</summary>
    public T Energy1;
    public T Energy2;

    /// <summary>U1's price at which the activity earns what it costs. Under that price, working beats harvesting.</summary>
    public T BreakEven;

    /// <summary><see cref="BreakEven"/> and <see cref="Drain2"/> of U2's own sending, even where help takes its place.</summary>
    public T OwnBreakEven;
    public T OwnDrain;

    /// <summary>U1's least price at which neither its CPU nor U2's own sending would overspend.</summary>
    public T Floor;

    /// <summary>The U1's price at which the help was chosen.</summary>
    public T Tried;

    public readonly T Helps
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Relayed + Helped > 0;
    }

    /// <param name="price1">A guess, which is raised to <see cref="Floor"/>.</param>
    [MethodImpl(Compiled.AsStep)]
    public void Choose(in RealProblem<T> problem, Scheme scheme, T price1, T price2, T active)
    {
        T ownWorth = problem.Weights.Second / price2;

        // At U2's local price a nearly linear CPU is indifferent to its rate, and rounding would pick any.
        OwnRate = T.Select(price2 > problem.LocalPrice2, problem.Cpu2.BestOwnRate(ownWorth), problem.Cpu2.LocalRate);
        OwnPower = problem.Cpu2.Power(OwnRate);

        // No second is worth more than the optimum, so a burst that earned more would only be a poor guide.
        problem.Uplink.Send(ownWorth, problem.Uplink.SnrAbove(problem.Ceiling * 2 / price2), out Uplink);
        (Relayed, Helped, Energy1, Energy2, Drain1, Drain2) = (0, 0, 0, Uplink.Draw, 1, Uplink.Draw + 1);
        BreakEven = (problem.Weights.Second * Uplink.Rate) - (price2 * Drain2);
        (OwnBreakEven, OwnDrain) = (BreakEven, Drain2);
        Tried = Floor = T.Max(BreakEven, problem.LocalPrice1);
        if (scheme.Helps() && T.LanesSet(problem.MayHelp & active) != 0)
        {
            Tried = T.Max(problem.MayHelp & price1, Floor);
            Transfer.Choose(problem, Tried, price2);
            TryHelping(problem, scheme, price2, ownWorth);
        }
    }

    /// <summary>Takes the best help in place of U2's own sending, where it breaks even at a higher price.</summary>
    [MethodImpl(Compiled.AsStep)]
    private void TryHelping(in RealProblem<T> problem, Scheme scheme, T price2, T ownWorth)
    {
        T worth = T.Max((problem.Weights.First - Transfer.Cost(Tried, price2)) / price2, ownWorth);

        // At the break-even neither the radio nor the CPU earns more than the time costs. Holding them to that keeps
        // Newton's method from crawling down a steep profit.
        T timeCost = (Tried / price2) + 1;
        Burst<T> uplink;
        if (scheme.Relays())
        {
            problem.Uplink.Send(worth, problem.Uplink.SnrAbove(timeCost), out uplink);
        }
        else
        {
            uplink = Uplink;
        }

        T relayed = scheme.Relays() ? uplink.Rate : 0;
        T helped = scheme.Computes() ? HelpRate(problem.Cpu2, worth, ownWorth, timeCost) : 0;

        T flow = relayed + helped;
        T time = 1 + (flow * Transfer.Time);
        T energy1 = flow * Transfer.Energy1;
        T energy2 = uplink.Draw + problem.Cpu2.Power(helped) + (flow * Transfer.Energy2);
        T drain2 = time + energy2 - ((helped > 0) & OwnPower);
        T ownBits = uplink.Rate - relayed - ((helped > 0) & OwnRate);
        T breakEven =
            ((problem.Weights.First * flow) + (problem.Weights.Second * ownBits) - (price2 * drain2)) / (time + energy1);

        T better = problem.MayHelp & (flow > 0) & (breakEven > Floor);
        Members<T>.Take(ref Uplink, better, uplink);
        (Relayed, Helped, Energy1) = (better & relayed, better & helped, better & energy1);
        Energy2 = T.Select(better, energy2, Energy2);
        Drain1 = T.Select(better, time + energy1, 1);
        Drain2 = T.Select(better, drain2, Drain2);
        BreakEven = T.Select(better, breakEven, BreakEven);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly T HelpRate(in RealProcessor<T> cpu, T worth, T ownWorth, T timeCost) =>
        T.Min(cpu.BestRate(worth), cpu.RateAbove(timeCost + T.Max(cpu.Profit(ownWorth, OwnRate), 0)));
}
