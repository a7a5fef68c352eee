using WpMec.Contracts.Experiments;
using WpMec.Contracts.Planning;
using WpMec.Formats.Output.Plans;
using WpMec.Formats.Store.Plans;
using WpMec.Grains.Experiments;
using WpMec.Planning;
using WpMec.Planning.Cells;
using WpMec.Planning.Sites;

namespace WpMec.Grains.Planning;

/// <summary>A paired site in its deployment grain's memory, with the latest summary from each of its shards.</summary>
internal sealed class ShardedPlan(ExperimentServices services, SiteAddress address, SitePlan plan)
{
    private const int FewestShardDevices = 8, MostShardDevices = 1024;

    /// <summary>About as many shards as devices in each, so that neither the deployment nor a shard hears from many.</summary>
    private readonly int shardSize = Math.Clamp((int)Math.Sqrt(plan.Devices.Count), FewestShardDevices, MostShardDevices);
    private readonly Dictionary<int, ShardSummary> summaries = [];

    /// <summary>For each edit since the revision, the numbers of the cells that it touched.</summary>
    private readonly List<int[]> touched = [];

    public SiteAddress Address => address;

    public SitePlan Plan => plan;

    public PairingFacts? Pairing { get; init; }

    public PlacementFacts? Placement { get; init; }

    /// <summary>How many edits have been applied.</summary>
    public int Edits => address.Revision + touched.Count;

    private int ShardCount => Chunks.Count(plan.Devices.Count, shardSize);

    /// <summary>Applies the edits that are new. Only the shards that they touch will be asked again.</summary>
    public async Task CatchUpAsync(IReadOnlyList<StoredEdit> edits)
    {
        while (Edits < edits.Count)
        {
            StoredEdit edit = edits[Edits];
            int[] cells =
                await Task.Run(() => edit.Kind == EditKind.Remove ? plan.Remove(edit.DeviceId!) : plan.Put(edit.ToDevice(plan)));
            Array.ForEach(cells, cell => summaries.Remove(cell / shardSize));
            touched.Add(cells);
        }
    }

    /// <summary>The cells that a run of edits touched; none if the whole site was planned afresh in or after it.</summary>
    public Task<PlannedCell[]> ReadTouchedAsync(int first, int count) => ReadCellsAsync(
        first < address.Revision ? [] : [.. touched.GetRange(first - address.Revision, count).SelectMany(cells => cells)]);

    /// <summary>Replaying edits pairs devices anew, which a later release may do differently. The stored pairs stand.</summary>
    public Task AdoptStoredCellsAsync() => Task.Run(() =>
    {
        PlanStore store = services.StoreOf(address);
        plan.Adopt([.. Enumerable.Range(0, ShardCount)
            .SelectMany(shard => store.ReadShard(shard) ?? [])
            .Select(cell => cell.Layout)]);
    });

    /// <summary>Has the shards whose summaries are missing evaluate their cells, on all silos.</summary>
    public async Task<PlanTotals> EvaluateAsync(Action<ShardProgress> report, CancellationToken cancellation)
    {
        int[] missing = [.. Enumerable.Range(0, ShardCount).Where(shard => !summaries.ContainsKey(shard))];
        int edits = Edits;
        ShardProgress progress = new(plan.PresentDevices.Count(), plan.Site.Frames, plan.Site.HasStores);
        await Report(0);
        await BatchDispatcher.RunAsync(services, address.ExperimentId, 0, missing.Length, StepAsync, Report, cancellation);
        ShardSummary[] all = [.. Enumerable.Range(0, ShardCount).Select(shard => summaries[shard])];
        return await Task.Run(() => PlanTotals.Of(all, plan), CancellationToken.None);

        async Task<bool> StepAsync(long batch, ISiloRunnerGrain silo)
        {
            ShardStep step = await silo.Run(address.ExperimentId, OrderFor(missing[batch]));
            ShardSummary? summary = step.Summary;
            progress.Record(missing[batch], step);

            // An answer from a silo that was given up for lost may come after the next edit.
            if (summary is not null && edits == Edits)
            {
                summaries[missing[batch]] = summary;
            }

            return summary is not null;
        }

        Task Report(long _)
        {
            report(progress);
            return Task.CompletedTask;
        }
    }

    public async Task<PlanPage> ReadPageAsync(int shard) =>
        new(
            await ReadShardAsync(shard),
            [.. plan.Devices.Skip(shard * shardSize).Take(shardSize).Select(device => device.Id)],
            Edits);

    /// <summary>Those of the numbered cells that exist.</summary>
    public async Task<PlannedCell[]> ReadCellsAsync(params int[] numbers)
    {
        CellResult[][] shards = await Task.WhenAll(numbers.Select(cell => cell / shardSize).Distinct().Select(ReadShardAsync));
        IEnumerable<CellResult> wanted = shards.SelectMany(cells => cells).Where(cell => numbers.Contains(cell.Layout.Number));
        return [.. wanted.Select(cell => new PlannedCell(
            cell.Layout.Blocked.Exists ? plan.Devices[cell.Layout.Blocked.Device].Id : null,
            cell.Layout.Direct.Exists ? plan.Devices[cell.Layout.Direct.Device].Id : null,
            cell.Statistics.Wscr,
            cell.Statistics.Blocked.Rate,
            cell.Statistics.Direct.Rate,
            cell.Allocation))];
    }

    public PlanOverview Overview(PlanTotals totals)
    {
        SiteSpec site = plan.Site;
        return new(site.Name, totals, ShardCount)
        {
            Edits = Edits,
            LocalEdits = touched.Count,
            Specification = PlanSummary.SettingsOf(site),
            EdgeServers = [.. site.EdgeServers],
            EnergyNodes = plan.EnergyNodes,
            Warnings = SiteWarnings.Of(plan),
            Objective = site.Parameters.Objective,
            Walls = [.. site.Walls],
            FloorPlan = site.FloorPlan,
            Origin = site.Origin,
            Frames = site.Fading?.Samples,
            OutageBelow = site.OutageBelow,
            Pairing = Pairing,
            Placement = Placement,
        };
    }

    private ShardOrder OrderFor(int shard) => new(address, shard, plan.Cells(shard * shardSize, shardSize), plan.Site.Frames);

    /// <summary>One call, unless the shard's file was lost and its cells must be evaluated again.</summary>
    private async Task<CellResult[]> ReadShardAsync(int shard)
    {
        ShardOrder order = OrderFor(shard);
        CellResult[]? cells = null;
        while (cells is null)
        {
            cells = await order.GrainOn(services.Grains).Read(order);
        }

        return cells;
    }
}
