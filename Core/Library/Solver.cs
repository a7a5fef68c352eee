using WpMec.Direct;
using WpMec.Golden;

namespace WpMec;

/// <summary>Finds optimal allocations on the calling thread. Any number of threads may call it at once.</summary>
public static class Solver
{
    private const int BatchLength = 512;

    /// <summary>The best allocation of one cell. <see cref="Solution.IsCertified"/> tells whether it is proven so.</summary>
    public static Solution Solve(CellParameters cell, Scheme scheme = Scheme.Joint, Method method = Method.Direct) =>
        Solve([cell], scheme, method)[0];

    /// <summary>
    /// The best allocation of each cell, in order. The direct method is many times faster so than one cell at a time.
    /// </summary>
    public static Solution[] Solve(
        IReadOnlyList<CellParameters> cells, Scheme scheme = Scheme.Joint, Method method = Method.Direct)
    {
        ArgumentNullException.ThrowIfNull(cells);
        if (!Enum.IsDefined(scheme) || !Enum.IsDefined(method))
        {
            throw new ArgumentException($"{scheme} and {method} are not a scheme and a method.");
        }

        Solution[] results = new Solution[cells.Count];
        CellBatch batch = new(Math.Min(BatchLength, cells.Count));
        SolutionBatch solutions = new(batch.Capacity);
        for (int start = 0; start < cells.Count; start += BatchLength)
        {
            batch.Count = Math.Min(BatchLength, cells.Count - start);
            for (int row = 0; row < batch.Count; row++)
            {
                batch[row] = cells[start + row].ToCell();
            }

            Solve(batch, scheme, method, solutions);
            for (int row = 0; row < batch.Count; row++)
            {
                results[start + row] = solutions[row];
            }
        }

        return results;
    }

    internal static void Solve(CellBatch cells, Scheme scheme, Method method, SolutionBatch solutions)
    {
        if (method == Method.Direct)
        {
            DirectSolver.Solve(cells, scheme, solutions);
            return;
        }

        solutions.Count = cells.Count;
        for (int row = 0; row < cells.Count; row++)
        {
            solutions[row] = GoldenSolver.Solve(cells[row], scheme);
        }
    }
}
