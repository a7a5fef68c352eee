using WpMec.Contracts.Experiments;
using WpMec.Contracts.Planning;
using WpMec.Formats.Input.Specs;
using WpMec.Formats.Store;
using WpMec.Grains.Experiments;
using WpMec.Planning;
using WpMec.Planning.Sites;

namespace WpMec.Grains.Planning;

/// <summary>
/// Owns a site: places its energy nodes, pairs its devices, has shards evaluate the cells, and keeps the totals.
/// </summary>
[GrainType("wpmec.deployment")]
internal sealed class DeploymentGrain(
    [PersistentState("plan")] IPersistentState<ExperimentRecord<PlanProgress>> store,
    ExperimentServices services,
    SiloPlans plans)
    : ExperimentGrain<PlanProgress>(store, services), IPlanGrain
{
    /// <summary>Edits are stored in the grain's state and replayed when it wakes, so their number is bounded.</summary>
    public const int MostEdits = 10_000;

    private const string Source = "the specification";

    private readonly IPersistentState<ExperimentRecord<PlanProgress>> record = store;

    private ShardedPlan? loaded;

    private SiteAddress Address => new(Id, Status.SpecFile);

    public async Task<PlanTotals> GetTotals()
    {
        RequireDone();
        return Publish(Progress.Totals?.IsComplete() == true ? Progress.Totals : await UpdateTotalsAsync(CancellationToken.None));
    }

    public async Task<PlannedCell> GetCell(string deviceId)
    {
        ShardedPlan plan = await FinishedPlanAsync();
        return (await plan.ReadCellsAsync(plan.Plan.CellOf(DeviceEdit.NumberIn(plan.Plan, deviceId)).Number))[0];
    }

    public Task<EditResult> MoveDevice(string deviceId, double x, double y, double z = 0) =>
        EditAsync(new(EditKind.Move, deviceId, x, y, z));

    public Task<EditResult> AddDevice(string deviceId, double x, double y, double z = 0, bool blocked = false) =>
        EditAsync(new(EditKind.Add, deviceId, x, y, z, blocked));

    public Task<EditResult> RemoveDevice(string deviceId) => EditAsync(new(EditKind.Remove, deviceId));

    public async Task<PlanOverview> GetOverview()
    {
        (ShardedPlan plan, PlanTotals totals) = (await FinishedPlanAsync(), await GetTotals());
        return await PlanBuilder.OffScheduler(() => plan.Overview(totals));
    }

    public async Task<PlanPage> GetPage(int shard) => await (await FinishedPlanAsync()).ReadPageAsync(shard);

    public override Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken)
    {
        plans.Totals.TryRemove(Id, out _);
        return base.OnDeactivateAsync(reason, cancellationToken);
    }

    protected override async Task<(string Name, PlanProgress Progress)> AcceptAsync(string specJson, int? batchSize)
    {
        if (record.State.Status is not null)
        {
            return await GrowAsync(specJson);
        }

        SiteSpec site = await PlanBuilder.OffScheduler(() => SiteChecks.Placeable(SiteReader.ReadText(specJson, Source), Source));
        await plans.Remember(new(Id, SpecFile.NameOf(specJson)), site);
        return (site.Name, new());
    }

    protected override Task RunAsync(CancellationToken cancellation) => UpdateTotalsAsync(cancellation);

    /// <summary>A new name or more samples. Placement, pairing and edits do not depend on either, so they are kept.</summary>
    private async Task<(string Name, PlanProgress Progress)> GrowAsync(string specJson)
    {
        string stored = await SpecFile.ReadAsync(Folder, Status.SpecFile);
        SpecChange change = await PlanBuilder.OffScheduler(() => SiteChange.Between(stored, specJson));
        if (change.Refused.Count > 0)
        {
            throw new RefusedException($"Experiment {Id} is a plan of another site:\n{change.Describe()}");
        }

        SiteSpec site = await PlanBuilder.OffScheduler(() => SiteReader.ReadText(specJson, Source));
        if ((await plans.SiteAsync(Address)).Origin?.Distances == MapDistances.Earlier)
        {
            await Task.Run(() => Folder.Write(SiloPlans.EarlierMapFile, "1"u8.ToArray()));
            site = SiteChange.OnEarlierMap(site);
        }

        await plans.Remember(new(Id, SpecFile.NameOf(specJson)), site);
        return (site.Name, new() { Edits = Progress.Edits, Totals = change.RaisesSamples ? null : Progress.Totals });
    }

    private void RequireDone()
    {
        if (record.State.Status?.State is not ExperimentState.Done and var state)
        {
            throw new InvalidOperationException(
                state is null ? $"There is no plan '{Id}'." : $"Plan {Id} is {state.Value.Name()}: it has no results yet.");
        }
    }

    private Task<ShardedPlan> FinishedPlanAsync()
    {
        RequireDone();
        return LoadAsync(CancellationToken.None);
    }

    /// <summary>The first time, this is the work of planning. After that it only reads what the phases stored.</summary>
    private async Task<ShardedPlan> LoadAsync(CancellationToken cancellation)
    {
        if (loaded?.Address != Address)
        {
            ShardedPlan plan = await new PlanBuilder(Services, plans, Address, ReportWhileRunning, cancellation).BuildAsync();
            await plan.CatchUpAsync(Progress.Edits);
            if (Progress is { Edits.Count: > 0, Totals: not null })
            {
                await plan.AdoptStoredCellsAsync();
            }

            loaded = plan;
        }

        await loaded.CatchUpAsync(Progress.Edits);
        return loaded;
    }

    private async Task<PlanTotals> UpdateTotalsAsync(CancellationToken cancellation)
    {
        PlanTotals totals = await (await LoadAsync(cancellation)).EvaluateAsync(ReportWhileRunning, cancellation);
        Progress.Totals = Publish(totals);
        await SaveAsync();
        return totals;
    }

    /// <summary>The edit is stored before it is applied, so whoever asks next finishes one that was cut off.</summary>
    private async Task<EditResult> EditAsync(DeviceEdit edit)
    {
        ShardedPlan plan = await FinishedPlanAsync();
        if (Progress.Edits.LastOrDefault() != edit)
        {
            await StoreAsync(edit, plan.Plan);
            await plan.CatchUpAsync(Progress.Edits);
        }

        return new(await GetTotals(), await plan.ReadCellsAsync(plan.LastTouched));
    }

    private async Task StoreAsync(DeviceEdit edit, SitePlan plan)
    {
        await Task.Run(() => edit.Check(plan));
        if (Progress.Edits.Count >= MostEdits)
        {
            throw new InvalidOperationException(
                $"A plan takes at most {MostEdits} edits. Export it, and plan the edited site afresh.");
        }

        Progress.Edits.Add(edit);
        Progress.Totals = null;
        await SaveAsync();
    }

    private PlanTotals Publish(PlanTotals totals) => plans.Totals[Id] = totals;

    private void ReportWhileRunning(string unit, long done, long total)
    {
        if (Status.State == ExperimentState.Running)
        {
            Report(unit, done, total);
        }
    }
}
