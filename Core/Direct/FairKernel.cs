using System.Runtime.CompilerServices;
using WpMec.Direct.Parts;
using WpMec.Fairness;
using WpMec.Numerics;

namespace WpMec.Direct;

/// <summary>
/// Runs many cells' searches for a fair optimum side by side, so that their weighted sums are solved in full vectors.
/// </summary>
internal static class FairKernel<T, TRough>
    where T : unmanaged, IWide<T>
    where TRough : unmanaged, IWide<TRough>
{
    /// <summary>A search that ends gives its place to the next cell. They all lie on the stack.</summary>
    private const int SearchesAtOnce = 128;

    /// <summary>Solves the given rows of a block, and leaves the other rows' solutions as they are.</summary>
    [MethodImpl(Compiled.AsStep)]
    public static Steps Solve(CellLanes<T> cells, ReadOnlySpan<int> rows, Scheme scheme, SolutionLanes<T> solutions)
    {
        int places = Math.Min(SearchesAtOnce, rows.Length);
        int stride = (places + T.Lanes - 1) / T.Lanes * T.Lanes;
        Span<(FairSearch Search, int Row)> running = stackalloc (FairSearch, int)[places];
        Span<double> trials = stackalloc double[CellBatch.FieldCount * stride];
        SolutionLanes<T> optima = new(stackalloc double[SolutionBatch.FieldCount * stride], stride);
        (int count, Steps steps) = (0, default);
        while (count > 0 || !rows.IsEmpty)
        {
            for (; count < places && !rows.IsEmpty; rows = rows[1..])
            {
                running[count++] = (new(cells.Row(rows[0]), Method.Direct), rows[0]);
            }

            for (int place = 0; place < count; place++)
            {
                Columns<Cell>.Write(running[place].Search.Next, trials[place..], stride);
            }

            steps += WeightedSum<T, TRough>.Solve(new(trials, stride), count, scheme, optima);
            for (int place = count - 1; place >= 0; place--)
            {
                running[place].Search.Accept(optima.Row(place));
                if (running[place].Search.IsDone)
                {
                    solutions.SetRow(running[place].Row, running[place].Search.Finish());
                    running[place] = running[--count];
                }
            }
        }

        return steps;
    }
}
