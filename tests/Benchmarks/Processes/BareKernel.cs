using System.Diagnostics;
using WpMec.Direct;

namespace WpMec.Benchmarks.Processes;

internal static class BareKernel
{
    /// <summary>
    /// The seconds that all cores together take for a number of solves, going round cells that are ready in memory.
    /// </summary>
    public static double Seconds(IReadOnlyList<CellBatch> batches, long solves)
    {
        int cores = Environment.ProcessorCount;
        return Enumerable.Range(0, 3).Min(_ =>
        {
            long started = Stopwatch.GetTimestamp();
            Parallel.For(0, cores, _ =>
            {
                SolutionBatch solutions = new(batches.Max(batch => batch.Count));
                for (long done = 0, turn = 0; done < solves / cores; done += solutions.Count, turn++)
                {
                    DirectSolver.Solve(batches[(int)(turn % batches.Count)], Scheme.Joint, solutions);
                }
            });
            return Stopwatch.GetElapsedTime(started).TotalSeconds;
        });
    }
}
