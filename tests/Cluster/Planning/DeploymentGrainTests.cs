using System.Collections.Concurrent;
using WpMec.Contracts.Experiments;
using WpMec.Contracts.Planning;
using WpMec.Formats.Input.Specs;
using WpMec.Planning;
using WpMec.Planning.Sites;

namespace WpMec.Cluster.Planning;

public sealed class DeploymentGrainTests(SiloCluster cluster) : IClassFixture<SiloCluster>, IDisposable
{
    public void Dispose() => cluster.Intercept = null;

    [Fact]
    public async Task Every_cell_is_a_grain_on_some_silo_and_no_grain_hears_from_them_all()
    {
        ConcurrentDictionary<GrainId, (GrainId Caller, SiloAddress? Silo)> cells = [];
        (string id, int valuedBatches) = (ExperimentKind.Plan.NewId(), 0);
        cluster.Intercept = call =>
        {
            if (call.Grain is IUserPairGrain pair && pair.GetPrimaryKeyString().StartsWith(id, StringComparison.Ordinal))
            {
                cells[call.TargetId] = (call.SourceId!.Value, call.TargetContext.Address.SiloAddress);
            }

            Interlocked.Add(ref valuedBatches, call.Grain is ICandidateWorkerGrain ? 1 : 0);
            return null;
        };

        PlanTotals totals = await (await cluster.PlanAsync(PlanDriver.Site, id)).GetTotals();

        Assert.InRange(totals.Pairs, 50, 150);
        Assert.Equal(300 - totals.Pairs, cells.Count);
        Assert.Equal(2, valuedBatches);
        Assert.Equal(2, cells.Values.DistinctBy(cell => cell.Silo).Count());
        Assert.InRange(cells.Values.CountBy(cell => cell.Caller).Max(caller => caller.Value), 1, 17);
    }

    [Fact]
    public async Task Failed_calls_and_damaged_files_change_no_byte()
    {
        SiteSpec site = PlanDriver.Site with
        {
            Devices = [.. PlanDriver.Site.Devices.Take(40)],
            EnergyNodes = [],
            Placement = new(2, PlacementObjective.Total),
        };
        string expected = await (await cluster.PlanAsync(site)).ExportAsync();
        ConcurrentDictionary<string, int> calls = [];
        cluster.Intercept = call => call.Grain is ICandidateWorkerGrain or IShardGrain or IUserPairGrain
            && calls.AddOrUpdate(call.InterfaceName, 1, (_, count) => count + 1) is 1 or 4 ? new TimeoutException() : null;

        IPlanGrain plan = await cluster.PlanAsync(site);
        Assert.Equal(3, calls.Count);
        Assert.Equal(expected, await plan.ExportAsync());

        cluster.Intercept = null;
        await cluster.ForgetAsync();
        foreach (string name in new[] { "placement", "trials/2-start-1", "links", "pairing", "shards/1" })
        {
            string path = Path.Combine(cluster.ResultsDirectory, plan.GetPrimaryKeyString(), name);
            await File.WriteAllBytesAsync(path, (await File.ReadAllBytesAsync(path))[..^1]);
        }

        Assert.Equal(expected, await plan.ExportAsync());
    }

    [Fact]
    public async Task A_plan_has_no_results_until_it_is_done_and_can_be_cancelled()
    {
        IPlanGrain plan = cluster.Grains.GetGrain<IPlanGrain>(ExperimentKind.Plan.NewId());
        await Assert.ThrowsAsync<InvalidOperationException>(plan.GetTotals);
        await plan.Submit(
            SiteWriter.ToJson(PlanDriver.Site with { Fading = PlanDriver.Site.Fading! with { Samples = 1_000_000_000 } }));
        await SiloCluster.UntilAsync(plan, status => status is { Unit: "device frames", Done: > 0, SecondsLeft: > 0 });
        Assert.InRange((await plan.GetStatus())!.Done, 1, 999_999_999);

        await plan.Cancel();

        Assert.Contains(
            "cancelled",
            (await Assert.ThrowsAsync<InvalidOperationException>(() => plan.RemoveDevice("d1"))).Message);
        await Assert.ThrowsAsync<RefusedException>(() => plan.Submit(SiteWriter.ToJson(PlanDriver.Site)));
    }

    [Fact]
    public async Task A_site_with_no_room_for_its_nodes_is_refused()
    {
        SiteSpec site = PlanDriver.Site with
        {
            Placement = new(1, PlacementObjective.Total) { Clearance = 9, Bounds = (new(5, 5), new(9, 9)) },
        };
        IPlanGrain plan = cluster.Grains.GetGrain<IPlanGrain>(ExperimentKind.Plan.NewId());

        Assert.Contains(
            "clearance",
            (await Assert.ThrowsAsync<RefusedException>(() => plan.Submit(SiteWriter.ToJson(site)))).Message);
    }
}
