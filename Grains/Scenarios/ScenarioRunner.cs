using WpMec.Contracts.Scenarios;
using WpMec.Golden;

namespace WpMec.Grains.Scenarios;

/// <summary>Solves cells by the golden method, one scenario grain each. It may be used in a grain or in a client.</summary>
/// <param name="concurrency">The most scenarios that one batch runs at once.</param>
public sealed class ScenarioRunner(IGrainFactory grains, int concurrency = ScenarioRunner.DefaultConcurrency)
{
    /// <summary>Enough to keep a large silo busy, and few enough that no call waits long in a queue.</summary>
    public const int DefaultConcurrency = 32;

    private readonly int concurrency = concurrency > 0 ? concurrency : throw new ArgumentOutOfRangeException(nameof(concurrency));

    /// <returns>Nothing for the direct method, which its caller runs itself.</returns>
    internal static SolveCells? For(Method method, IGrainFactory grains) => method == Method.Golden
        ? (cells, scheme, solutions) => new ScenarioRunner(grains).SolveAsync(cells, scheme, solutions, CancellationToken.None)
        : null;

    public Task<GoldenResult> TraceAsync(Cell cell, Scheme scheme, CancellationToken cancellation) =>
        grains.GetGrain<IScenarioGrain>(Guid.NewGuid()).Search(cell, scheme, cancellation);

    /// <summary>Puts each cell's solution in the cell's row. After a failure, no more scenarios start.</summary>
    public Task SolveAsync(CellBatch cells, Scheme scheme, SolutionBatch solutions, CancellationToken cancellation)
    {
        solutions.Count = cells.Count;
        int taken = 0;

        // Plain async loops stay on a calling grain's scheduler, which Parallel.ForAsync would leave.
        return Task.WhenAll(Enumerable.Range(0, Math.Min(concurrency, cells.Count)).Select(_ => TakeRows()));

        async Task TakeRows()
        {
            try
            {
                while (Interlocked.Increment(ref taken) - 1 is var row && row < cells.Count)
                {
                    cancellation.ThrowIfCancellationRequested();
                    solutions[row] = (await TraceAsync(cells[row], scheme, cancellation)).Solution;
                }
            }
            catch
            {
                Interlocked.Exchange(ref taken, cells.Count);
                throw;
            }
        }
    }
}
