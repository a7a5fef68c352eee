using WpMec.Contracts.Experiments;
using WpMec.Contracts.Planning;
using WpMec.Fading;
using WpMec.Formats.Input.Specs;
using WpMec.Planning;
using WpMec.Planning.Sites;

namespace WpMec.Cluster.Planning;

public sealed class StoredEnergyTests(SiloCluster cluster) : IClassFixture<SiloCluster>
{
    private static readonly SiteSpec Site = PlanDriver.Site with
    {
        Parameters = new ParameterSet().With(Parameter.StoreCapacity, 1e-4).With(Parameter.StoreLeakage, 1e-7),
        Devices = [.. PlanDriver.Site.Devices.Take(12)],
        Fading = new(FadingModel.Rayleigh, 200, 1) { Correlation = 0.9 },
    };

    private static readonly SiteSpec Grown = Site with { Fading = Site.Fading! with { Samples = 1100 } };

    [Fact]
    public async Task More_samples_carry_on_from_the_last_frame_to_the_bytes_of_a_straight_run()
    {
        (IPlanGrain straight, IPlanGrain plan) = (await EditedAsync(Grown), await EditedAsync(Site));
        (long had, long counted) = ((await plan.GetTotals()).Solves, cluster.SolvesBySilo.Sum());
        await cluster.ForgetAsync();

        await cluster.PlanAsync(Grown, plan.GetPrimaryKeyString());

        Assert.Equal((await plan.GetTotals()).Solves - had, cluster.SolvesBySilo.Sum() - counted);
        Assert.Equal(await straight.ExportAsync(), await plan.ExportAsync());
    }

    [Fact]
    public async Task Damaged_checkpoints_change_no_byte()
    {
        (IPlanGrain straight, IPlanGrain plan) = (await cluster.PlanAsync(Grown), await cluster.PlanAsync(Site));
        string[] files = Directory.GetFiles(Path.Combine(cluster.ResultsDirectory, plan.GetPrimaryKeyString(), "checkpoints"));
        File.Copy(files[0], files[1], overwrite: true);
        File.WriteAllBytes(files[0], File.ReadAllBytes(files[0])[..^9]);
        File.Delete(files[2]);

        await cluster.PlanAsync(Grown, plan.GetPrimaryKeyString());

        Assert.Equal(await straight.ExportAsync(), await plan.ExportAsync());
    }

    [Fact]
    public async Task A_moved_node_gives_the_totals_of_a_fresh_plan_and_the_status_follows()
    {
        IPlanGrain plan = await cluster.PlanAsync(Site);
        IPlanGrain fresh = await cluster.PlanAsync(Site with { EnergyNodes = [new(5, 3, 2), .. Site.EnergyNodes.Skip(1)] });

        PlanTotals totals = await plan.MoveNode(Guid.NewGuid(), 1, 5, 3);
        Assert.Equal(await fresh.GetTotals(), totals);

        StoreReading atEnd = (await plan.RemoveDevice("d3")).Totals.Stores!.AtEnd;
        await cluster.ForgetAsync();
        Assert.Equal((200, 11), (atEnd.SimulatedSeconds, atEnd.Devices));
        Assert.Equal(atEnd, (await plan.GetStatus())!.Stores);
    }

    [Fact]
    public async Task The_status_shows_the_stores_while_the_plan_runs()
    {
        IPlanGrain plan = cluster.Grains.GetGrain<IPlanGrain>(ExperimentKind.Plan.NewId());
        await plan.Submit(SiteWriter.ToJson(Site with { Fading = Site.Fading! with { Samples = 1_000_000_000 } }));

        ExperimentStatus status = await SiloCluster.UntilAsync(plan, now => now.Stores?.Devices == 12);
        await plan.Delete();

        Assert.Equal(ExperimentState.Running, status.State);
        Assert.Equal(status.Done / 12.0, status.Stores!.SimulatedSeconds);
        Assert.InRange(status.Stores.Fill, 0.01, 1);
    }

    private async Task<IPlanGrain> EditedAsync(SiteSpec site)
    {
        IPlanGrain plan = await cluster.PlanAsync(site);
        await plan.MoveDevice("d4", 21, 1);
        await plan.RemoveDevice("d7");
        return plan;
    }
}
