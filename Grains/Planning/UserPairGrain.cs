using Orleans.Placement;
using WpMec.Contracts.Planning;
using WpMec.Grains.Experiments;
using WpMec.Planning.Cells;
using WpMec.Planning.Sites;

namespace WpMec.Grains.Planning;

/// <summary>Lives beside its shard, which stores its result with its neighbours': one write for hundreds of cells.</summary>
[GrainType("wpmec.user-pair")]
[PreferLocalPlacement]
internal sealed class UserPairGrain(ExperimentServices services, SiloPlans plans) : Grain, IUserPairGrain
{
    /// <summary>On a site with more devices than this, a cell leaves memory as soon as it is evaluated.</summary>
    private const int MostResidentDevices = 250_000;

    private CellEvaluation? evaluation;
    private CellResult? result;

    public async Task<CellResult?> Evaluate(SiteAddress site, CellLayout layout)
    {
        SiteSpec spec = await plans.SiteAsync(site);
        if (result?.Answers(layout, spec.Frames) == true)
        {
            return result;
        }

        evaluation = evaluation?.Layout == layout && evaluation.Frames == spec.Frames ? evaluation : new(spec, layout);
        result = evaluation.Step();
        if (result is { Statistics: var statistics })
        {
            evaluation = null;
            services.Instruments.Solved(statistics.Solves, statistics.Gaps, Method.Direct);
            if (spec.Devices.Count + (2 * spec.Cells.Count) > MostResidentDevices)
            {
                DeactivateOnIdle();
            }
        }

        return result;
    }

    public Task Dissolve()
    {
        DeactivateOnIdle();
        return Task.CompletedTask;
    }

    public override Task OnActivateAsync(CancellationToken cancellationToken) => Count(1);

    public override Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken) => Count(-1);

    private Task Count(int change)
    {
        plans.CountPairs(change);
        return Task.CompletedTask;
    }
}
