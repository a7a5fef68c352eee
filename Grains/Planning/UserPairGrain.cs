using Orleans.Placement;
using WpMec.Contracts.Planning;
using WpMec.Grains.Experiments;
using WpMec.Grains.Scenarios;
using WpMec.Planning.Cells;
using WpMec.Planning.Sites;

namespace WpMec.Grains.Planning;

/// <summary>
/// Lives beside its shard, which stores its result with its neighbours': one write for hundreds of cells. A cell with energy
/// stores costs far more than a write, so it also keeps a checkpoint of its own.
/// </summary>
[GrainType("wpmec.user-pair")]
[PreferLocalPlacement]
internal sealed class UserPairGrain(ExperimentServices services, SiloPlans plans) : Grain, IUserPairGrain
{
    /// <summary>On a site with more devices than this, a cell leaves memory as soon as it is evaluated.</summary>
    private const int MostResidentDevices = 50_000;

    /// <summary>Frames that are half counted are only here, and on a busy silo the next step may be long in coming.</summary>
    private static readonly TimeSpan UnfinishedLifetime = TimeSpan.FromMinutes(15);

    /// <summary>What a crash can cost a cell with stores.</summary>
    private static readonly TimeSpan CheckpointPeriod = TimeSpan.FromSeconds(2);

    private CellEvaluation? evaluation;
    private long lastCheckpoint;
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
            : Begin(site, spec, layout);

        // A step that fails leaves its frames half counted, so the cell then starts again.
        evaluation = null;
        (long Solves, GapTally Gaps) before = current.Work;
        CellResult? finished = await current.StepAsync();
        (long solves, GapTally gaps) = finished is { Statistics: var all } ? (all.Solves, all.Gaps) : current.Work;
        services.Instruments.Solved(
            solves - before.Solves, gaps with { Uncertified = gaps.Uncertified - before.Gaps.Uncertified }, spec.Method);
        if (current.HasStores && (finished is not null || services.Clock.GetElapsedTime(lastCheckpoint) > CheckpointPeriod))
        {
            services.StoreOf(site).WriteCheckpoint(current);
            lastCheckpoint = services.Clock.GetTimestamp();
        }

        result = finished;
        if (result is null)
        {
            evaluation = current;
            DelayDeactivation(UnfinishedLifetime);
            return new(current.FramesDone, null) { Levels = current.Levels };
        }

        DelayDeactivation(TimeSpan.Zero);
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

    private CellEvaluation Begin(SiteAddress site, SiteSpec spec, CellLayout layout)
    {
        CellEvaluation begun = new(spec, layout, ScenarioRunner.For(spec.Method, GrainFactory));
        if (begun.HasStores)
        {
            services.StoreOf(site).ReadCheckpoint(begun);
        }

        lastCheckpoint = services.Clock.GetTimestamp();
        return begun;
    }

    private Task Count(int change)
    {
        plans.CountPairs(change);
        return Task.CompletedTask;
    }
}
