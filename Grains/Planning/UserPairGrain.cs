using Orleans.Placement;
using WpMec.Contracts.Planning;
using WpMec.Grains.Experiments;
using WpMec.Grains.Scenarios;
using WpMec.Planning.Cells;
using WpMec.Planning.Sites;

namespace WpMec.Grains.Planning;

/// <summary>Lives beside its shard, which stores its result with its neighbours': one write for hundreds of cells.</summary>
[GrainType("wpmec.user-pair")]
[PreferLocalPlacement]
internal sealed class UserPairGrain(ExperimentServices services, SiloPlans plans) : Grain, IUserPairGrain
{
    /// <summary>On a site with more devices than this, a cell leaves memory as soon as it is evaluated.</summary>
    private const int MostResidentDevices = 50_000;

    /// <summary>Frames that are half counted are only here, and on a busy silo the next step may be long in coming.</summary>
    private static readonly TimeSpan UnfinishedLifetime = TimeSpan.FromMinutes(15);

    private CellEvaluation? evaluation;
    private CellResult? result;
    private int revision;

    public async Task<CellStep> Evaluate(SiteAddress site, CellLayout layout)
    {
        SiteSpec spec = await plans.SiteAsync(site);
        if (revision != site.Revision)
        {
            // Other energy nodes: the same devices in the same places have another result.
            (evaluation, result, revision) = (null, null, site.Revision);
        }

        if (result?.Answers(layout, spec.Frames) == true)
        {
            return new(spec.Frames, result);
        }

        CellEvaluation current = evaluation?.Layout == layout && evaluation.Frames == spec.Frames
            ? evaluation
            : new(spec, layout, ScenarioRunner.For(spec.Method, GrainFactory));

        // A step that fails leaves its frames half counted, so the cell then starts again.
        evaluation = null;
        result = await current.StepAsync();
        if (result is not { Statistics: var statistics })
        {
            evaluation = current;
            DelayDeactivation(UnfinishedLifetime);
            return new(current.FramesDone, null);
        }

        DelayDeactivation(TimeSpan.Zero);
        services.Instruments.Solved(statistics.Solves, statistics.Gaps, spec.Method);
        if (spec.Devices.Count + (2 * spec.Cells.Count) > MostResidentDevices)
        {
            DeactivateOnIdle();
        }

        return new(spec.Frames, result);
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
