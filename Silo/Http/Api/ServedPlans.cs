using WpMec.Contracts.Experiments;
using WpMec.Contracts.Planning;
using WpMec.Grains.Experiments;
using WpMec.Grains.Planning;

namespace WpMec.Silo.Http.Api;

internal sealed class ServedPlans(ExperimentServices services) : ServedKind
{
    public override async Task<ResultSource> ResultsAsync(ExperimentStatus status, CancellationToken cancellation)
    {
        if (status.State != ExperimentState.Done)
        {
            throw new RefusedException($"Plan {status.Id} is {status.State.Name()}, and has no results until it is done.");
        }

        IPlanGrain plan = services.Grains.GetGrain<IPlanGrain>(status.Id);
        return new(
            VersionOf((await PlanEditing.ExplainAsync(Failures.RetryAsync(plan.GetStanding, cancellation))).Edits),
            async (directory, stop) =>
                VersionOf((await PlanEditing.ExplainAsync(PlanAccess.ExportAsync(plan, directory, stop))).Overview.Edits));

        string VersionOf(int edits) => $"{status.SpecFile}-edits-{edits}";
    }
}
