using WpMec.Contracts.Experiments;
using WpMec.Contracts.Planning;
using WpMec.Formats.Input.Specs;
using WpMec.Formats.Store.Plans;
using WpMec.Planning.Cells;
using WpMec.Planning.Geometry;
using WpMec.Planning.Sites;

namespace WpMec.Cluster.Planning;

public sealed class PlanGrowthTests(SiloCluster cluster) : IClassFixture<SiloCluster>, IDisposable
{
    private static readonly SiteSpec Site = PlanDriver.Site with
    {
        Devices = [.. PlanDriver.Site.Devices.Take(40)],
        EnergyNodes = [],
        Placement = new(2, PlacementObjective.Total),
    };

    private static readonly SiteSpec Grown = Site with { Name = "grown", Fading = Site.Fading! with { Samples = 80 } };

    public void Dispose() => cluster.Intercept = null;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task More_samples_give_the_bytes_of_a_fresh_plan_with_the_same_edits(bool cutOff)
    {
        (IPlanGrain fresh, IPlanGrain plan) = (await EditedAsync(Grown), await EditedAsync(Site));
        string id = plan.GetPrimaryKeyString();
        DateTime[] written = WriteTimes(id, "placement", "links", "pairing");
        if (cutOff)
        {
            int calls = 0;
            cluster.Intercept = call =>
                call.Grain is IUserPairGrain && Interlocked.Increment(ref calls) > 15 ? new IOException("cut off") : null;
            await plan.Submit(SiteWriter.ToJson(Grown));
            Assert.Equal(ExperimentState.Failed, (await SiloCluster.UntilStoppedAsync(plan)).State);
            cluster.Intercept = null;
            await cluster.ForgetAsync();
        }

        await cluster.PlanAsync(Grown, id);

        Assert.Equal(await fresh.ExportAsync(), await plan.ExportAsync());
        Assert.Equal(written, WriteTimes(id, "placement", "links", "pairing"));
    }

    [Fact]
    public async Task A_new_name_evaluates_nothing_and_any_other_change_is_refused()
    {
        SiteSpec renamed = Site with { Name = "renamed" };
        (string expected, IPlanGrain plan) = (await (await EditedAsync(renamed)).ExportAsync(), await EditedAsync(Site));
        ForbidEvaluation();

        await cluster.PlanAsync(renamed, plan.GetPrimaryKeyString());
        RefusedException refusal =
            await Assert.ThrowsAsync<RefusedException>(() => plan.Submit(SiteWriter.ToJson(Grown with { ServerRange = 5 })));

        Assert.Contains("server_range", refusal.Message);
        Assert.Equal(expected, await plan.ExportAsync());
    }

    [Fact]
    public async Task Stored_cells_stand_where_this_release_would_compute_other_gains_and_pairs()
    {
        IPlanGrain plan = await EditedAsync(Site);
        string expected = await plan.ExportAsync();
        await cluster.ForgetAsync();
        PlanStore store = new(cluster.ResultsDirectory, plan.GetPrimaryKeyString());
        store.WritePairing(store.ReadPairing()!.Value.Facts, [.. Site.Devices.Select(_ => DeviceLink.None)]);
        ForbidEvaluation();

        Assert.Equal(expected, await plan.ExportAsync());

        cluster.Intercept = null;
        plan = await cluster.PlanAsync(Site);
        await cluster.ForgetAsync();
        store = new(cluster.ResultsDirectory, plan.GetPrimaryKeyString());
        CellResult[] cells = store.ReadShard(0)!;
        cells[0] = cells[0] with { Layout = cells[0].Layout with { UserGain = Math.BitIncrement(cells[0].Layout.UserGain) } };
        store.WriteShard(0, cells);
        ForbidEvaluation();

        Assert.Contains(cells[0], (await plan.GetPage(0)).Cells);
    }

    [Fact]
    public async Task A_solution_column_that_no_stored_cell_has_is_not_exported()
    {
        IPlanGrain plan = await cluster.PlanAsync(Site);
        int shards = (await plan.GetOverview()).ShardCount;
        await cluster.ForgetAsync();
        PlanStore store = new(cluster.ResultsDirectory, plan.GetPrimaryKeyString());
        for (int shard = 0; shard < shards; shard++)
        {
            store.WriteShard(shard, Array.ConvertAll(
                store.ReadShard(shard)!, cell => cell with { Allocation = cell.Allocation with { HelpFrequency = double.NaN } }));
        }

        Assert.Contains("nominal_f2,nominal_energy_price_1", await plan.ExportAsync());
    }

    private void ForbidEvaluation() =>
        cluster.Intercept = call => call.Grain is IUserPairGrain ? new IOException("a cell was evaluated again") : null;

    private DateTime[] WriteTimes(string id, params string[] names) =>
        Array.ConvertAll(names, name => File.GetLastWriteTimeUtc(Path.Combine(cluster.ResultsDirectory, id, name)));

    private async Task<IPlanGrain> EditedAsync(SiteSpec site)
    {
        IPlanGrain plan = await cluster.PlanAsync(site);
        await plan.MoveDevice("d4", 21, 1);
        await plan.AddDevice("new", 11, 3, blocked: true);
        await plan.RemoveDevice("d7");
        return plan;
    }
}
