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

    /// <summary>State keeps version 1 until a node is edited.</summary>
    private const int VersionWithNodeEdits = 2;

    /// <summary>Leaves a call time to answer before its caller gives up.</summary>
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(90);

    private readonly IPersistentState<ExperimentRecord<PlanProgress>> record = store;

    private ShardedPlan? loaded;
    private long lastUsed;
    private bool isUnloadScheduled;

    protected override int NewestVersion => VersionWithNodeEdits;

    private SiteAddress Address => new(Id, Status.SpecFile) { Revision = Progress.Revision };

    public async Task<PlanTotals> GetTotals()
    {
        RequireDone();
        return Publish(Progress.Totals?.IsComplete() == true ? Progress.Totals : await UpdateTotalsAsync(CancellationToken.None));
    }

    public async Task<PlannedCell> GetCell(string deviceId)
    {
        ShardedPlan plan = await FinishedPlanAsync();
        int device = plan.Plan.NumberOf(deviceId ?? "")
            ?? throw SiteDraft.UnknownDevice(deviceId, plan.Plan.PresentDevices.Select(present => present.Id));
        return (await plan.ReadCellsAsync(plan.Plan.CellOf(device).Number))[0];
    }

    public Task<EditResult> MoveDevice(string deviceId, double x, double y, double z = 0) =>
        EditDeviceAsync(new(EditKind.Move, deviceId, X: x, Y: y, Z: z));

    public Task<EditResult> AddDevice(string deviceId, double x, double y, double z = 0, bool blocked = false) =>
        EditDeviceAsync(new(EditKind.Add, deviceId, X: x, Y: y, Z: z, Blocked: blocked));

    public Task<EditResult> RemoveDevice(string deviceId) => EditDeviceAsync(new(EditKind.Remove, deviceId));

    public Task<PlanTotals> MoveNode(Guid key, int node, double x, double y, double? z = null) =>
        EditNodeAsync(key, new(EditKind.MoveNode, Node: node, X: x, Y: y, Z: z));

    public Task<PlanTotals> AddNode(Guid key, double x, double y, double z = 0) =>
        EditNodeAsync(key, new(EditKind.AddNode, X: x, Y: y, Z: z));

    public Task<PlanTotals> RemoveNode(Guid key, int node) => EditNodeAsync(key, new(EditKind.RemoveNode, Node: node));

    public async Task<EditResult?> Edit(Guid key, PlanEdit[] edits)
    {
        if (key == Guid.Empty || edits.Length == 0)
        {
            throw new ArgumentException("A call needs at least one edit, and a key that is not all zeros.");
        }

        List<StoredEdit> made = Progress.Edits.FindAll(edit => edit.Key == key);
        if (made.Count == 0)
        {
            await StoreAsync(key, edits);
        }
        else if (made.Count != edits.Length || !made.Zip(edits).All(pair => pair.First.Answers(pair.Second)))
        {
            throw new ArgumentException("That key was used for another edit. Give each edit a new one.");
        }

        await WaitUntilAsync(() => false);
        return Status.State == ExperimentState.Running
            ? null
            : await ResultOfAsync(Progress.Edits.FindIndex(edit => edit.Key == key), edits.Length);
    }

    public async Task<PlanStanding> GetStanding() => new(Progress.Edits.Count, await GetTotals());

    public async Task<PlanOverview> GetOverview()
    {
        (ShardedPlan plan, PlanTotals totals) = (await FinishedPlanAsync(), await GetTotals());
        return await PlanBuilder.OffScheduler(() => plan.Overview(totals));
    }

    public async Task<PlanPage> GetPage(int shard) => await (await FinishedPlanAsync()).ReadPageAsync(shard);

    public override Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken)
    {
        plans.Totals.TryRemove(Id, out _);
        plans.Stores.TryRemove(Id, out _);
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

    protected override async Task RunAsync(CancellationToken cancellation)
    {
        await UpdateTotalsAsync(cancellation);
        DeleteEarlierRevisions();
    }

    protected override async Task DissolvePartsAsync()
    {
        loaded = null;
        await DissolveAsync("wpmec.shard", shard => GrainFactory.GetGrain<IShardGrain>(shard).Dissolve());
        await DissolveAsync("wpmec.user-pair", pair => GrainFactory.GetGrain<IUserPairGrain>(pair).Dissolve());

        async Task DissolveAsync(string type, Func<GrainId, Task> dissolve)
        {
            const int CallsAtOnce = 256;
            string prefix = $"{Id}/";
            List<GrainId> active = await GrainFactory.GetGrain<IManagementGrain>(0).GetActiveGrains(GrainType.Create(type));
            active.RemoveAll(grain => !grain.Key.ToString()!.StartsWith(prefix, StringComparison.Ordinal));
            foreach (GrainId[] some in active.Chunk(CallsAtOnce))
            {
                await Task.WhenAll(some.Select(dissolve));
            }
        }
    }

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

        if (!Folder.Exists)
        {
            throw new InvalidOperationException(ExperimentLookup.FolderRemoved(Id));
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
            ShardedPlan plan = await new PlanBuilder(Services, plans, Address, ReportWhileRunning, cancellation)
                .BuildAsync([.. Progress.Edits.Take(Progress.Revision)]);
            await plan.CatchUpAsync(Progress.Edits);
            if (Progress.Edits.Count > Progress.Revision && Progress.Totals is not null)
            {
                await plan.AdoptStoredCellsAsync();
            }

            loaded = plan;
        }

        ShardedPlan current = loaded;
        UnloadWhenIdle();
        await current.CatchUpAsync(Progress.Edits);
        return current;
    }

    /// <summary>The site leaves memory long before the grain does, whose totals are still wanted for its gauges.</summary>
    private void UnloadWhenIdle()
    {
        lastUsed = Services.Clock.GetTimestamp();
        if (!isUnloadScheduled)
        {
            isUnloadScheduled = true;
            this.RegisterGrainTimer(UnloadIfIdle, Services.Settings.IdleCheckPeriod, Services.Settings.IdleCheckPeriod);
        }

        Task UnloadIfIdle()
        {
            if (record.State.Status?.State == ExperimentState.Running)
            {
                lastUsed = Services.Clock.GetTimestamp();
            }
            else if (Services.Clock.GetElapsedTime(lastUsed) > Services.Settings.IdleLifetime)
            {
                loaded = null;
            }

            return Task.CompletedTask;
        }
    }

    private async Task<PlanTotals> UpdateTotalsAsync(CancellationToken cancellation)
    {
        PlanTotals totals = await (await LoadAsync(cancellation)).EvaluateAsync(ReportCells, cancellation);
        Progress.Totals = Publish(totals);
        await SaveAsync();
        return totals;
    }

    /// <summary>These calls have no key. The last edit again changes nothing, so it is taken for a repeat.</summary>
    private async Task<EditResult> EditDeviceAsync(PlanEdit edit)
    {
        RequireDone();
        if (Progress.Edits.LastOrDefault()?.Answers(edit) != true)
        {
            await StoreAsync(Guid.Empty, [edit]);
        }

        return await ResultOfAsync(Progress.Edits.Count - 1, count: 1);
    }

    private async Task<PlanTotals> EditNodeAsync(Guid key, PlanEdit edit)
    {
        long started = Services.Clock.GetTimestamp();
        while (Services.Clock.GetElapsedTime(started) < LongestWait)
        {
            if (await Edit(key, [edit]) is { } result)
            {
                return result.Totals;
            }
        }

        throw new TimeoutException("The edit is stored, and the site is still being evaluated. Repeat the call with its key.");
    }

    /// <summary>Edits are stored before they are applied, so whoever asks next finishes those that were cut off.</summary>
    private async Task StoreAsync(Guid key, PlanEdit[] edits)
    {
        SitePlan plan = (await FinishedPlanAsync()).Plan;
        StoredEdit[] sound = await Task.Run(() => SiteDraft.Check(plan, edits, key));
        if (Progress.Edits.Count + sound.Length > MostEdits)
        {
            throw new InvalidOperationException(
                $"A plan takes at most {MostEdits} edits. Export it, and plan the edited site afresh.");
        }

        if (Array.Exists(sound, edit => edit.IsOfNode))
        {
            // As much work as a plan, so it runs as one: with progress, and revived if its silo dies.
            await RestartAsync(() =>
            {
                Append();
                (record.State.FormatVersion, loaded) = (VersionWithNodeEdits, null);
                Report("devices", 0, plan.Devices.Count);
            });
        }
        else
        {
            Append();
            await SaveAsync();
        }

        void Append()
        {
            Progress.Edits.AddRange(sound);
            Progress.Totals = null;
        }
    }

    private async Task<EditResult> ResultOfAsync(int first, int count) =>
        new(await GetTotals(), await (await FinishedPlanAsync()).ReadTouchedAsync(first, count));

    private void DeleteEarlierRevisions()
    {
        string[] earlier = [.. Folder.Subfolders
            .Where(name => name.StartsWith(SiteAddress.RevisionPrefix, StringComparison.Ordinal))
            .Except([Address.Subfolder])];
        Array.ForEach(earlier, Folder.TryDeleteSubfolder);
    }

    private PlanTotals Publish(PlanTotals totals)
    {
        Publish(totals.Stores?.AtEnd);
        return plans.Totals[Id] = totals;
    }

    private void Publish(StoreReading? stores)
    {
        if (stores is not null)
        {
            ReportStores(plans.Stores[Id] = stores);
        }
    }

    private void ReportCells(ShardProgress progress)
    {
        if (Status.State == ExperimentState.Running)
        {
            Publish(progress.Stores);
            Report(progress.Unit, progress.Done, progress.Total);
        }
    }

    private void ReportWhileRunning(string unit, long done, long total)
    {
        if (Status.State == ExperimentState.Running)
        {
            Report(unit, done, total);
        }
    }
}
