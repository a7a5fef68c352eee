using System.Numerics;
using System.Runtime.CompilerServices;
using WpMec.Numerics;

namespace WpMec.Direct;

/// <summary>
/// Feeds cells to the search. A lane takes the next cell as soon as it is free, so a slow cell holds up no other.
/// </summary>
internal ref struct SearchQueue<T>
    where T : unmanaged, IWide<T>
{
    private readonly Span<Problem<T>> problems;
    private readonly Span<Choice<T>> choices;
    private readonly Span<int> rowOfLane;
    private ReadOnlySpan<int> waiting;
    private PriceSearch<T> search;
    private T active;

    private SearchQueue(Span<Problem<T>> problems, Span<Choice<T>> choices, ReadOnlySpan<int> rows, Span<int> rowOfLane)
    {
        this.problems = problems;
        this.choices = choices;
        this.rowOfLane = rowOfLane;
        waiting = rows;
    }

    /// <param name="choices">The prices to start from, which the best choices replace.</param>
    /// <param name="rows">The cells to search for, counting lanes across <paramref name="problems"/>.</param>
    /// <returns>The number of steps taken.</returns>
    public static int Run(Span<Problem<T>> problems, Scheme scheme, Span<Choice<T>> choices, ReadOnlySpan<int> rows)
    {
        SearchQueue<T> queue = new(problems, choices, rows, stackalloc int[T.Lanes]);
        int steps = 0;
        for (; queue.FillFreeLanes(); steps++)
        {
            queue.Collect(queue.search.Step(scheme, queue.active) & queue.active);
        }

        return steps;
    }

    /// <returns>Whether any lane holds a cell.</returns>
    [MethodImpl(Compiled.AsStep)]
    private bool FillFreeLanes()
    {
        T fresh = 0;
        for (uint free = T.LanesSet(~active); free != 0 && !waiting.IsEmpty; free &= free - 1)
        {
            int lane = BitOperations.TrailingZeroCount(free);
            (int vector, int place) = Lanes<T>.Locate(rowOfLane[lane] = waiting[0]);
            waiting = waiting[1..];
            double price1 = Lanes<T>.At(ref choices[vector].Price1, place);
            double price2 = Lanes<T>.At(ref choices[vector].Price2, place);
            Lanes<T>.Copy(ref problems[vector], place, ref search.Problem, lane);
            Lanes<T>.At(ref search.Bracket.Ratio, lane) = price1 / price2;
            Lanes<T>.At(ref fresh, lane) = BitConverter.Int64BitsToDouble(-1);
        }

        search.Bracket.Restart(fresh);
        active |= fresh;
        return T.LanesSet(active) != 0;
    }

    /// <summary>
    /// A cell whose search overflowed keeps its starting choice, which gives a feasible answer with a wide gap.
    /// </summary>
    [MethodImpl(Compiled.AsStep)]
    private void Collect(T done)
    {
        active &= ~done;
        for (uint lanes = T.LanesSet(done & search.Choice.IsFinite); lanes != 0; lanes &= lanes - 1)
        {
            int lane = BitOperations.TrailingZeroCount(lanes);
            (int vector, int place) = Lanes<T>.Locate(rowOfLane[lane]);
            Lanes<T>.Copy(ref search.Choice, lane, ref choices[vector], place);
        }
    }
}
