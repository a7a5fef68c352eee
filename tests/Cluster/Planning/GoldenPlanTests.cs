using System.Collections.Concurrent;
using WpMec.Contracts.Planning;
using WpMec.Contracts.Scenarios;
using WpMec.Planning;
using WpMec.Planning.Sites;

namespace WpMec.Cluster.Planning;

public sealed class GoldenPlanTests(SiloCluster cluster) : IClassFixture<SiloCluster>, IDisposable
{
    private static readonly SiteSpec Small = PlanDriver.Site with
    {
        Devices = [.. PlanDriver.Site.Devices.Take(7)],
        Fading = PlanDriver.Site.Fading! with { Samples = 10 },
    };

    public void Dispose() => cluster.Intercept = null;

    [Fact]
    public async Task Each_user_pair_has_its_cell_searched_by_scenario_grains_and_agrees_with_the_direct_method()
    {
        PlanTotals direct = await (await cluster.PlanAsync(Small)).GetTotals();
        ConcurrentDictionary<GrainId, bool> callers = [];
        cluster.Intercept = call =>
        {
            _ = call.Grain is IScenarioGrain && callers.TryAdd(call.SourceId!.Value, true);
            return null;
        };

        PlanTotals golden = await (await cluster.PlanAsync(Small with { Method = Method.Golden })).GetTotals();

        Assert.InRange(direct.Pairs, 1, 3);
        Assert.Equal(Enumerable.Repeat("wpmec.user-pair", 7 - (int)direct.Pairs), callers.Keys.Select(id => id.Type.ToString()));
        Assert.InRange(golden.TotalWscr / direct.TotalWscr, 1 - 2e-4, 1 + 1e-7);
        Assert.Equal(0, golden.Uncertified);
    }

    [Fact]
    public async Task A_search_that_fails_midway_counts_no_frame_twice()
    {
        SiteSpec site = Small with { Devices = [.. Small.Devices.Take(2)], Method = Method.Golden };
        string expected = await (await cluster.PlanAsync(site)).ExportAsync();
        int searches = 0;

        // The first eight searches are the pair's. The ninth is its helper's alone, on the same frames.
        cluster.Intercept = call =>
            call.Grain is IScenarioGrain && Interlocked.Increment(ref searches) == 9 ? new TimeoutException() : null;
        IPlanGrain plan = await cluster.PlanAsync(site);

        Assert.Equal(1, (await plan.GetTotals()).Pairs);
        Assert.True(searches > 9);
        Assert.Equal(expected, await plan.ExportAsync());
    }
}
