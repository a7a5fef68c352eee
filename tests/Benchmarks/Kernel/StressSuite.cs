using System.Globalization;
using WpMec.Direct;
using WpMec.Support;

namespace WpMec.Benchmarks.Kernel;

/// <summary>Solves millions of random cells under all five schemes, and checks every certificate and allocation.</summary>
internal static class StressSuite
{
    private const int BatchRows = 1000;

    public static bool Run(string[] options)
    {
        long count = options.Length > 0 ? long.Parse(options[0], CultureInfo.InvariantCulture) : 10_000_000;
        MarkdownTable table = new("Family", "Cells", "Solves", "Uncertified", "Infeasible", "Worst gap", "Worst violation");
        Tally Add(string name, Func<long, Cell> family, long cells)
        {
            Tally tally = Check(family, cells);
            table.Add(
                name, $"{cells:N0}", $"{tally.Solves:N0}", $"{tally.Uncertified:N0}", $"{tally.Infeasible:N0}",
                $"{tally.WorstGap:0e0}", $"{tally.WorstViolation:0e0}");
            return tally;
        }

        Tally broad = Add("Broad", RandomCells.Broad, count);
        Tally edges = Add("With edges", RandomCells.WithEdges, count / 5);
        Tally extreme = Add("Extreme", RandomCells.Extreme, count / 5);
        Tally realistic = new[]
        {
            broad,
            edges,
            Add("Real devices", RandomCells.Real, count),
            Add("Real devices with edges", RandomCells.RealWithEdges, count / 5),
            Add("`max_min`", index => Under(Objective.MaxMin, index), count / 10),
            Add("`proportional`", index => Under(Objective.Proportional, index), count / 10),
        }.Aggregate(Tally.Merge);
        extreme = Tally.Merge(extreme, Add("Real devices, extreme", RandomCells.RealExtreme, count / 5));
        table.Print();
        return MarkdownTable.Verdict("Every cell but the extreme ones is certified", realistic.Uncertified == 0)
            & MarkdownTable.Verdict("Every allocation is feasible", Tally.Merge(realistic, extreme).Infeasible == 0);
    }

    /// <summary>Mostly real devices, with some ideal ones and some edges.</summary>
    private static Cell Under(Objective objective, long index) =>
        ((index % 8) switch
        {
            0 => RandomCells.Broad(index),
            1 => RandomCells.RealWithEdges(index),
            _ => RandomCells.Real(index)
        })
        with
        { Objective = objective };

    private static Tally Check(Func<long, Cell> family, long count) =>
        ParallelEnumerable.Range(0, (int)((count + BatchRows - 1) / BatchRows))
            .Select(batch => (long)batch * BatchRows)
            .Select(first => Check(RandomCells.Batch(family, (int)Math.Min(BatchRows, count - first), first)))
            .Aggregate(() => default(Tally), Tally.Merge, Tally.Merge, tally => tally);

    private static Tally Check(CellBatch cells)
    {
        Tally tally = default;
        SolutionBatch solutions = new(cells.Count);
        foreach (Scheme scheme in Enum.GetValues<Scheme>())
        {
            DirectSolver.Solve(cells, scheme, solutions);
            for (int row = 0; row < cells.Count; row++)
            {
                tally = Tally.Merge(tally, Tally.Of(cells[row], scheme, solutions[row]));
            }
        }

        return tally;
    }

    private readonly record struct Tally(long Solves, long Uncertified, long Infeasible, double WorstGap, double WorstViolation)
    {
        public static Tally Of(in Cell cell, Scheme scheme, in Solution solution)
        {
            double violation = Feasibility.WorstViolation(cell, scheme, solution).Amount;
            bool certified = solution.IsCertified() && solution.UpperBound >= solution.ObjectiveValue;
            return new(1, certified ? 0 : 1, violation <= Feasibility.Tolerance ? 0 : 1, solution.RelativeGap, violation);
        }

        public static Tally Merge(Tally left, Tally right) => new(
            left.Solves + right.Solves,
            left.Uncertified + right.Uncertified,
            left.Infeasible + right.Infeasible,
            Math.Max(left.WorstGap, right.WorstGap),
            Math.Max(left.WorstViolation, right.WorstViolation));
    }
}
