using WpMec.Contracts.Planning;

namespace WpMec.Cluster.Planning;

public sealed class IdlePlanTests
{
    [Fact]
    public async Task An_idle_plan_leaves_memory_and_an_edit_then_gives_the_same_files()
    {
        using SiloCluster cluster = new(idleLifetime: TimeSpan.FromSeconds(1));
        await cluster.InitializeAsync();
        try
        {
            IPlanGrain idle = await cluster.PlanAsync(PlanDriver.Site);
            using CancellationTokenSource patience = new(TimeSpan.FromSeconds(40));
            using PeriodicTimer poll = new(TimeSpan.FromMilliseconds(200));
            while ((await cluster.Grains.GetGrain<IManagementGrain>(0).GetDetailedGrainStatistics())
                .Any(grain => grain.GrainId.Type.ToString() is "wpmec.shard" or "wpmec.user-pair"))
            {
                await poll.WaitForNextTickAsync(patience.Token);
            }

            IPlanGrain fresh = await cluster.PlanAsync(PlanDriver.Site);
            await fresh.MoveDevice("d7", 31, 21);
            await idle.MoveDevice("d7", 31, 21);

            Assert.Equal(await fresh.ExportAsync(), await idle.ExportAsync());
        }
        finally
        {
            await cluster.DisposeAsync();
        }
    }
}
