using WpMec.Contracts.Experiments;
using WpMec.Contracts.Planning;
using WpMec.Formats.Output.Results;
using WpMec.Formats.Store;
using WpMec.Grains.Experiments;
using WpMec.Grains.Planning;
using WpMec.Grains.Sweeps;
using WpMec.Silo.Http.Api;

namespace WpMec.Silo.Http.Downloads;

/// <summary>An experiment's results as they stand.</summary>
/// <param name="Version">Equal versions have equal files.</param>
/// <param name="WriteAsync">Fills a directory, and returns the version that it wrote: the experiment may have moved on.</param>
internal sealed record ResultSource(string Version, Func<string, CancellationToken, Task<string>> WriteAsync);

/// <summary>Reaches each kind of results through the exporter that the command uses, so the bytes are the same.</summary>
internal sealed class ResultSources(ExperimentServices services, SweepExtents extents)
{
    /// <exception cref="RefusedException">It is a plan that is not done.</exception>
    public Task<ResultSource> OfAsync(ExperimentStatus status, CancellationToken cancellation) =>
        ExperimentIds.KindOf(status.Id) == ExperimentIds.Sweep
            ? OfSweepAsync(status, cancellation)
            : OfPlanAsync(status, cancellation);

    private async Task<ResultSource> OfSweepAsync(ExperimentStatus status, CancellationToken cancellation)
    {
        SweepExtent extent = await extents.OfAsync(status, cancellation);
        return new(VersionOf(extent.FinishedRows), async (directory, stop) =>
        {
            ResultFolder blocks = services.FolderOf(status.Id);
            StoredSweep sweep = await SweepAccess.OpenAsync(services.Grains, status, blocks, follow: false, stop);
            return VersionOf((await SweepExporter.ExportAsync(sweep, directory, observe: null, stop)).Rows);
        });

        string VersionOf(long rows) => $"{status.SpecFile}-rows-{rows}";
    }

    private async Task<ResultSource> OfPlanAsync(ExperimentStatus status, CancellationToken cancellation)
    {
        if (status.State != ExperimentState.Done)
        {
            throw new RefusedException($"Plan {status.Id} is {status.State.Name()}, and has no results until it is done.");
        }

        IPlanGrain plan = services.Grains.GetGrain<IPlanGrain>(status.Id);
        return new(
            VersionOf((await Failures.RetryAsync(plan.GetOverview, cancellation)).Edits),
            async (directory, stop) => VersionOf((await PlanAccess.ExportAsync(plan, directory, stop)).Overview.Edits));

        static string VersionOf(int edits) => $"edits-{edits}";
    }
}
