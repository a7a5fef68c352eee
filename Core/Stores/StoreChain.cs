using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using WpMec.Direct;
using WpMec.Fading;
using WpMec.Numerics;
using WpMec.Stores.Kernel;

namespace WpMec.Stores;

/// <summary>
/// Takes one cell through its frames, a slice at a time, and keeps the books of its stores. The bits depend neither on the
/// slices, nor on the chains that advance beside it, nor on the CPU.
/// </summary>
[Experimental("WPMEC")]
public sealed class StoreChain(StoreCell cell, StoreTally tally)
{
    public const int SliceLength = 128;

    /// <summary>Outweighs every rounding error in a dual, and what <see cref="EnergyStore.Slack"/> lets a policy gain.</summary>
    private const double Markup = 1 + 1e-9;

    private readonly FadingSampler sampler = new(cell.Fading, cell.Stream);
    private readonly double[] entries = new double[StoreTally.Ledgers * SliceLength];

    public StoreTally Tally => tally;

    /// <summary>The frames of the last slice.</summary>
    public CellBatch Cells { get; } = new(SliceLength);

    /// <summary>What the policy did in them. Each bound holds for all allocations that leave as much energy.</summary>
    public SolutionBatch Solutions { get; } = new(SliceLength);

    /// <summary>Their certified optima without a store.</summary>
    public SolutionBatch WithoutStore { get; } = new(SliceLength);

    /// <summary>At the start of each, in J.</summary>
    public ReadOnlySpan<double> Stored1 => Entries(Ledger.Stored1);

    public ReadOnlySpan<double> Stored2 => Entries(Ledger.Stored2);

    internal EnergyStore Store { get; } = EnergyStore.Of(cell.Parameters);

    internal Scheme Scheme => cell.Scheme;

    /// <summary>The bit/s in one nat per second and hertz.</summary>
    private double RateUnit { get; } = cell.Parameters[Parameter.Bandwidth] * (1 / WideMath.Ln2);

    /// <summary>Takes each chain through its next frames. Up to 16 chains take little longer than three.</summary>
    public static void Advance(ReadOnlySpan<StoreChain> chains, int frames)
    {
        if (!Vector.IsHardwareAccelerated)
        {
            Advance<OneLane<double>>(chains, frames);
        }
        else if (Wide512<double>.IsSupported)
        {
            Advance<Wide512<double>>(chains, frames);
        }
        else
        {
            Advance<WideVector<double>>(chains, frames);
        }
    }

    /// <summary>Chooses the policy, unless the tally has one.</summary>
    public void Tune() => Advance([this], frames: 0);

    internal static void Advance<T>(ReadOnlySpan<StoreChain> chains, int frames)
        where T : unmanaged, IWide<T>
    {
        foreach (StoreChain chain in chains)
        {
            chain.Prepare<T>(frames);
        }

        for (int first = 0; frames > 0 && first < chains.Length; first += T.Lanes)
        {
            ChainRunner.Run<T>(chains[first..Math.Min(first + T.Lanes, chains.Length)], frames);
        }

        foreach (StoreChain chain in chains)
        {
            for (Ledger ledger = 0; (int)ledger < StoreTally.Ledgers; ledger++)
            {
                chain.Tally.Add(ledger, chain.Entries(ledger));
            }
        }
    }

    /// <summary>Takes the policy's choice, if it is feasible and worth more than a frame that leaves the stores alone.</summary>
    /// <param name="value">
    /// With the change in the stores' worth. Like the dual and its prices, it is in the search's units.
    /// </param>
    internal void Settle(int frame, in Solution chosen, double value, (double Value, double Price1, double Price2) dual)
    {
        (Cell current, Solution solution) = (Cells[frame], WithoutStore[frame]);
        bool hasChoice = Store.Capacity > 0 && dual.Value < double.MaxValue;
        StorePolicy policy = tally.Policy!.Value;
        (double bound, double price1, double price2) = hasChoice
            ? (dual.Value * RateUnit * Markup, dual.Price1 * RateUnit, dual.Price2 * RateUnit)
            : (Entries(Ledger.FixedPriceBound)[frame], policy.First.BoundPrice * RateUnit, policy.Second.BoundPrice * RateUnit);

        (EnergyUse first, EnergyUse second) = (EnergyUse.OfUser1(current, chosen), EnergyUse.OfUser2(current, chosen));
        if (hasChoice && value * RateUnit > solution.Wscr && IsCovered(first, tally.Stored1) && IsCovered(second, tally.Stored2))
        {
            double drawn = (price1 * (first.Spent - first.Harvested)) + (price2 * (second.Spent - second.Harvested));
            solution =
                chosen with { UpperBound = Math.Max(bound + drawn, chosen.Wscr), EnergyPrice1 = price1, EnergyPrice2 = price2 };
        }
        else
        {
            (first, second) = (EnergyUse.OfUser1(current, solution), EnergyUse.OfUser2(current, solution));
        }

        Solutions[frame] = solution;
        BookBounds(frame, bound, price1, price2);
        (Entries(Ledger.Stored1)[frame], Entries(Ledger.Stored2)[frame]) = (tally.Stored1, tally.Stored2);
        (tally.Stored1, tally.Stored2) = (Carry(frame, tally.Stored1, first), Carry(frame, tally.Stored2, second));
        tally.Frames++;
    }

    private static bool IsCovered(in EnergyUse use, double stored) =>
        use.Spent <= (stored + use.Harvested) * (1 + EnergyStore.Slack);

    private Span<double> Entries(Ledger ledger) => entries.AsSpan((int)ledger * SliceLength, Cells.Count);

    /// <summary>Does all that does not depend on the stores, with a frame in each lane.</summary>
    private void Prepare<T>(int frames)
        where T : unmanaged, IWide<T>
    {
        StorePolicy policy = tally.Policy ??= Store.Capacity > 0 ? PolicyTuner<T>.Tune(cell, Store) : StorePolicy.None;
        if (tally.Frames == 0)
        {
            (tally.Stored1, tally.Stored2) = (Store.Initial, Store.Initial);
        }

        entries.AsSpan().Clear();
        cell.Fill(Cells, sampler, tally.Frames, Solutions.Count = frames);
        DirectSolver.Solve(Cells, Scheme, WithoutStore);
        WithoutStore.Column(SolutionField.Wscr).CopyTo(Entries(Ledger.WithoutStore));
        Span<double> bounds = Entries(Ledger.FixedPriceBound);
        if (Store.Capacity == 0)
        {
            WithoutStore.Column(SolutionField.UpperBound).CopyTo(bounds);
            return;
        }

        using FrameDuals<T> duals = new(Cells, Scheme);
        duals.Evaluate(policy.First.BoundPrice, policy.Second.BoundPrice, bounds);
        foreach (ref double bound in bounds)
        {
            bound *= RateUnit * Markup;
        }
    }

    /// <summary>
    /// A store that is filled at one price and emptied at a higher one gains at most its capacity times the rise.
    /// </summary>
    private void BookBounds(int frame, double dual, double price1, double price2)
    {
        double rise = Math.Max(price1 - tally.LastPrices.First, 0) + Math.Max(price2 - tally.LastPrices.Second, 0);
        Entries(Ledger.PolicyPriceBound)[frame] =
            dual + (rise * (tally.Frames == 0 ? Store.Initial : Store.MostCarried) * Markup);
        tally.LastPrices = (price1, price2);
        if (tally.Frames == 0)
        {
            StorePolicy policy = tally.Policy!.Value;
            Entries(Ledger.FixedPriceBound)[frame] +=
                (policy.First.BoundPrice + policy.Second.BoundPrice) * RateUnit * Store.Initial * Markup;
            Entries(Ledger.Supplied)[frame] = 2 * Store.Initial;
        }
    }

    /// <returns>What the next frame starts with.</returns>
    private double Carry(int frame, double stored, in EnergyUse use)
    {
        (double carried, double overflowed, double leaked) = Store.After(stored, use);
        Entries(Ledger.Supplied)[frame] += use.Harvested;
        Entries(Ledger.Overflowed)[frame] += overflowed;
        Entries(Ledger.Leaked)[frame] += leaked;
        return carried;
    }
}
