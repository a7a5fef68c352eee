using System.Numerics;
using System.Runtime.CompilerServices;
using WpMec.Numerics;

namespace WpMec.Direct.Parts;

/// <summary>A search that has a cell of its own in each lane.</summary>
internal interface ILaneSearch<T, TProblem, TOutcome>
    where T : unmanaged, IWide<T>
    where TProblem : unmanaged
    where TOutcome : unmanaged
{
    /// <summary>The cells in one problem or outcome. A search in floats has more lanes of its own.</summary>
    static virtual int ProblemLanes => T.Lanes;

    /// <summary>Set where the outcome may be kept.</summary>
    T IsSound { get; }

    /// <summary>Puts the cell in lane <paramref name="place"/> of a problem into one of the search's own lanes.</summary>
    void Admit(ref TProblem problem, ref TOutcome start, int place, int lane);

    /// <summary>Starts the lanes of a mask, which were just admitted.</summary>
    void Restart(T lanes);

    /// <param name="active">The lanes that hold a cell.</param>
    /// <returns>A mask of the lanes whose outcome is final.</returns>
    T Step(Scheme scheme, T active);

    void Release(int lane, ref TOutcome outcome, int place);
}

/// <summary>
/// Feeds cells to a search. A lane takes the next cell as soon as it is free, so a slow cell holds up no other.
/// </summary>
internal ref struct SearchQueue<T, TSearch, TProblem, TOutcome>
    where T : unmanaged, IWide<T>
    where TSearch : unmanaged, ILaneSearch<T, TProblem, TOutcome>
    where TProblem : unmanaged
    where TOutcome : unmanaged
{
    private readonly Span<TProblem> problems;
    private readonly Span<TOutcome> outcomes;
    private readonly Span<int> rowOfLane;
    private ReadOnlySpan<int> waiting;
    private T active;

    private SearchQueue(Span<TProblem> problems, Span<TOutcome> outcomes, ReadOnlySpan<int> rows, Span<int> rowOfLane)
    {
        this.problems = problems;
        this.outcomes = outcomes;
        this.rowOfLane = rowOfLane;
        waiting = rows;
    }

    /// <param name="outcomes">What to start from, which the best outcomes replace.</param>
    /// <param name="rows">The cells to search for, counting lanes across <paramref name="problems"/>.</param>
    /// <returns>The number of steps taken.</returns>
    public static int Run(Span<TProblem> problems, Scheme scheme, Span<TOutcome> outcomes, ReadOnlySpan<int> rows)
    {
        SearchQueue<T, TSearch, TProblem, TOutcome> queue = new(problems, outcomes, rows, stackalloc int[T.Lanes]);
        TSearch search = default;
        int steps = 0;
        for (; queue.FillFreeLanes(ref search); steps++)
        {
            queue.Collect(ref search, search.Step(scheme, queue.active) & queue.active);
        }

        return steps;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (int Vector, int Place) Locate(int row) =>
        ((int)((uint)row / (uint)TSearch.ProblemLanes), row & (TSearch.ProblemLanes - 1));

    /// <returns>Whether any lane holds a cell.</returns>
    [MethodImpl(Compiled.AsStep)]
    private bool FillFreeLanes(ref TSearch search)
    {
        T fresh = 0;
        for (uint free = T.LanesSet(~active); free != 0 && !waiting.IsEmpty; free &= free - 1)
        {
            int lane = BitOperations.TrailingZeroCount(free);
            (int vector, int place) = Locate(rowOfLane[lane] = waiting[0]);
            waiting = waiting[1..];
            search.Admit(ref problems[vector], ref outcomes[vector], place, lane);
            Lanes<T>.Set(ref fresh, lane);
        }

        search.Restart(fresh);
        active |= fresh;
        return T.LanesSet(active) != 0;
    }

    /// <summary>
    /// A cell whose search overflowed keeps its starting outcome, which gives a feasible answer with a wide gap.
    /// </summary>
    [MethodImpl(Compiled.AsStep)]
    private void Collect(ref TSearch search, T done)
    {
        active &= ~done;
        for (uint lanes = T.LanesSet(done & search.IsSound); lanes != 0; lanes &= lanes - 1)
        {
            int lane = BitOperations.TrailingZeroCount(lanes);
            (int vector, int place) = Locate(rowOfLane[lane]);
            search.Release(lane, ref outcomes[vector], place);
        }
    }
}
