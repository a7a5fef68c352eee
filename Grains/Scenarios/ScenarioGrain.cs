using Microsoft.Extensions.Logging;
using Orleans.Placement;
using WpMec.Contracts.Scenarios;
using WpMec.Golden;

namespace WpMec.Grains.Scenarios;

/// <summary>Stateless workers never leave their caller's silo, so it is the scenarios' placement that spreads the work.</summary>
[RandomPlacement, GrainType("scenario")]
internal sealed partial class ScenarioGrain(ILogger<ScenarioGrain> logger) : Grain, IScenarioGrain
{
    /// <summary>How often one inner solve is tried before the search fails.</summary>
    public const int MaxAttempts = 3;

    public async Task<GoldenResult> Search(Cell cell, Scheme scheme, CancellationToken cancellation)
    {
        // A sweep has millions of scenarios, and none is called twice.
        DeactivateOnIdle();

        IInnerSolverGrain workers = GrainFactory.GetGrain<IInnerSolverGrain>(0);
        ScenarioSearch search = new(cell, scheme);
        while (search.Next is (Cell weighted, double helpTime))
        {
            cancellation.ThrowIfCancellationRequested();
            search.Accept(await SolveWithRetries(workers, weighted, scheme, helpTime, search.NextStart()));
        }

        return search.Finish();
    }

    private async Task<InnerSolution> SolveWithRetries(
        IInnerSolverGrain workers, Cell cell, Scheme scheme, double helpTime, WarmStart? start)
    {
        for (int attempt = 1; ; attempt++)
        {
            try
            {
                return await workers.Solve(cell, scheme, helpTime, start);
            }
            catch (Exception failure) when (attempt < MaxAttempts)
            {
                LogRetry(failure, helpTime, attempt);
            }
        }
    }

    [LoggerMessage(LogLevel.Warning, "The inner solve at z = {HelpTime} failed on attempt {Attempt} and is tried again")]
    private partial void LogRetry(Exception failure, double helpTime, int attempt);
}
