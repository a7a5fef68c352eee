using System.Runtime.CompilerServices;
using WpMec.Direct.Parts;
using WpMec.Numerics;

namespace WpMec.Direct.Real;

/// <summary>The direct method for real devices.</summary>
internal static class RealKernel<T>
    where T : unmanaged, IWide<T>
{
    /// <summary>Solves the given rows of a block, and leaves the other rows' solutions as they are.</summary>
    public static Steps Solve(CellLanes<T> cells, ReadOnlySpan<int> rows, Scheme scheme, SolutionLanes<T> solutions)
    {
        int vectors = (rows[^1] / T.Lanes) + 1;
        Span<RealProblem<T>> problems = stackalloc RealProblem<T>[vectors];
        Span<PricedFrame<T>> outcomes = stackalloc PricedFrame<T>[vectors];
        for (int vector = 0; vector < vectors; vector++)
        {
            problems[vector].Load(cells.Skip(vector * T.Lanes), scheme);
        }

        int steps = SearchQueue<T, MixSearch<T>, RealProblem<T>, PricedFrame<T>>.Run(problems, scheme, outcomes, rows);

        SolutionLanes<T> answers = new(stackalloc double[SolutionBatch.FieldCount * T.Lanes], T.Lanes);
        for (int vector = 0; vector < vectors; vector++)
        {
            CellLanes<T> cell = cells.Skip(vector * T.Lanes);
            RealAnswer<T>.Write(cell, problems[vector], scheme, ref outcomes[vector], answers);
            Keep(cell.HasRealDevices, answers, solutions.Skip(vector * T.Lanes));
        }

        return new(Rough: 0, Exact: steps);
    }

    [MethodImpl(Compiled.AsStep)]
    private static void Keep(T lanes, in SolutionLanes<T> answers, in SolutionLanes<T> to)
    {
        for (SolutionField field = 0; (int)field < SolutionBatch.FieldCount; field++)
        {
            to[field] = T.Select(lanes, answers[field], to[field]);
        }
    }
}
