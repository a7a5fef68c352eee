using System.Collections.Concurrent;
using WpMec.Contracts.Planning;
using WpMec.Grains.Planning;
using WpMec.Planning;
using WpMec.Planning.Sites;
using WpMec.Support;

namespace WpMec.Cluster.Planning;

public sealed class WhatIfTests(SiloCluster cluster) : IClassFixture<SiloCluster>, IDisposable
{
    private static readonly SiteSpec Small = PlanDriver.Site with { Devices = [.. PlanDriver.Site.Devices.Take(60)] };

    public void Dispose() => cluster.Intercept = null;

    [Theory]
    [InlineData("move")]
    [InlineData("add")]
    [InlineData("remove")]
    public async Task An_edit_evaluates_only_the_cells_that_it_touches_and_the_totals_follow(string kind)
    {
        IPlanGrain plan = await cluster.PlanAsync(PlanDriver.Site);
        PlanResult before = await FetchAsync(plan);
        string paired = before.Devices.First(device => device.Partner is not null).Id;
        ConcurrentBag<GrainId> evaluated = [], shards = [];
        cluster.Intercept = call =>
        {
            if (call.MethodName == nameof(IUserPairGrain.Evaluate) || call.Grain is IShardGrain)
            {
                (call.Grain is IShardGrain ? shards : evaluated).Add(call.TargetId);
            }

            return null;
        };

        IDeploymentGrain deployment = cluster.Grains.GetGrain<IDeploymentGrain>(plan.GetPrimaryKeyString());
        EditResult edit = await (kind switch
        {
            "move" => deployment.MoveDevice(paired, 31, 21, 1),
            "add" => deployment.AddDevice("new", 11, 9, blocked: true),
            _ => deployment.RemoveDevice(paired),
        });

        cluster.Intercept = null;
        Assert.InRange(evaluated.Count, 1, 4);
        Assert.Equal(evaluated.Count, edit.Cells.Count);
        Assert.InRange(shards.Distinct().Count(), 1, 4);

        PlanResult after = await FetchAsync(plan);
        Assert.Equal(
            edit.Cells.SelectMany(cell => new[] { cell.BlockedDevice, cell.DirectDevice }).OfType<string>().Order(),
            after.Devices.Except(before.Devices).Select(device => device.Id).Order());
        Assert.Equal(kind switch { "add" => 301, "remove" => 299, _ => 300 }, after.Devices.Length);
        Assert.Equal(after.Devices.Length, edit.Totals.Blocked + edit.Totals.Direct);
        Assert.Equal(
            after.Devices.Sum(device => device.Outcome.Rate * (device.Link.IsBlocked ? 0.7 : 0.3)),
            edit.Totals.TotalWscr,
            1e-5);
        Assert.Equal(after.Devices.Min(device => device.Outcome.Rate), edit.Totals.WorstRate);
        Assert.NotEqual(before.Overview.Totals.TotalWscr, edit.Totals.TotalWscr);
    }

    [Fact]
    public async Task A_moved_pair_has_the_totals_of_a_fresh_plan()
    {
        SiteSpec site = PlanDriver.Site with { Devices = [new("u1", new(14, 9), Blocked: true), new("u2", new(11, 9))] };
        IPlanGrain plan = await cluster.PlanAsync(site);

        EditResult edit = await plan.MoveDevice("u1", 13, 10);

        IPlanGrain fresh =
            await cluster.PlanAsync(site with { Devices = [new("u1", new(13, 10), Blocked: true), site.Devices[1]] });
        Assert.Equal(await fresh.GetTotals(), edit.Totals);
        Assert.Equal(await fresh.GetCell("u2"), Assert.Single(edit.Cells));
        Assert.Equal(1, edit.Totals.Pairs);
    }

    [Fact]
    public async Task Edits_outlive_their_grains_even_when_cut_off_and_may_be_repeated()
    {
        (IPlanGrain calm, IPlanGrain disturbed) =
            (await cluster.PlanAsync(PlanDriver.Site), await cluster.PlanAsync(PlanDriver.Site));
        await calm.RemoveDevice("d7");
        await calm.AddDevice("new", 11, 9);
        string expected = await calm.ExportAsync();

        await disturbed.RemoveDevice("d7");
        cluster.Intercept = call => call.Grain is IUserPairGrain ? new IOException("cut off") : null;
        await Assert.ThrowsAnyAsync<Exception>(() => disturbed.AddDevice("new", 11, 9));
        cluster.Intercept = null;
        await cluster.ForgetAsync();

        Assert.Equal(expected, await disturbed.ExportAsync());
        Assert.Equal(await calm.GetTotals(), (await disturbed.AddDevice("new", 11, 9)).Totals);
    }

    [Fact]
    public async Task A_bad_edit_is_refused_and_leaves_no_trace()
    {
        IPlanGrain plan = await cluster.PlanAsync(PlanDriver.Site with { Devices = [.. PlanDriver.Site.Devices.Take(2)] });

        await Assert.ThrowsAsync<ArgumentException>(() => plan.RemoveDevice("nobody"));
        await Assert.ThrowsAsync<ArgumentException>(() => plan.AddDevice("d1", 0, 0));
        await Assert.ThrowsAsync<ArgumentException>(() => plan.MoveDevice("d1", double.NaN, 0));

        Assert.Equal(0, (await plan.GetOverview()).Edits);
    }

    [Fact]
    public async Task A_site_can_lose_its_last_device()
    {
        IPlanGrain plan = await cluster.PlanAsync(PlanDriver.Site with { Devices = [PlanDriver.Site.Devices[0]] });

        await plan.RemoveDevice("d0");

        Assert.Contains("\"total_wscr\": 0,", await plan.ExportAsync());
    }

    [Theory]
    [InlineData(Objective.Sum)]
    [InlineData(Objective.MaxMin)]
    public async Task After_node_edits_the_plan_is_a_fresh_plan_of_the_edited_site(Objective objective)
    {
        SiteSpec site = Small with { Parameters = new() { Objective = objective } };
        IPlanGrain plan = await cluster.PlanAsync(site);

        await plan.RemoveDevice("d7");
        await plan.MoveNode(Guid.NewGuid(), 3, 20, 4);
        await plan.AddDevice("new", 11, 2, blocked: true);
        await plan.AddNode(Guid.NewGuid(), 3, 3, 1);
        await plan.RemoveNode(Guid.NewGuid(), 1);
        PlanTotals totals = await plan.RemoveNode(Guid.NewGuid(), 1);

        IPlanGrain fresh = await cluster.PlanAsync(site with
        {
            Devices = [.. site.Devices.Where(device => device.Id != "d7"), new("new", new(11, 2), Blocked: true)],
            EnergyNodes = [new(20, 4, 2), site.EnergyNodes[3], new(3, 3, 1)],
        });
        Assert.Equal(await fresh.GetTotals(), totals);
        await AssertSameAsync(fresh, plan);
        Assert.Single(Directory.GetDirectories(Path.Combine(cluster.ResultsDirectory, plan.GetPrimaryKeyString()), "revision-*"));

        await fresh.MoveDevice("d2", 30, 1);
        await plan.MoveDevice("d2", 30, 1);
        await cluster.ForgetAsync();
        await AssertSameAsync(fresh, plan);
    }

    [Fact]
    public async Task A_node_edit_that_was_cut_off_leaves_no_stale_cell_and_counts_once()
    {
        (IPlanGrain plan, Guid key) = (await cluster.PlanAsync(Small), Guid.NewGuid());
        int evaluated = 0;
        cluster.Intercept = call =>
            call.Grain is IUserPairGrain && Interlocked.Increment(ref evaluated) > 20 ? new IOException("cut off") : null;
        await Assert.ThrowsAsync<InvalidOperationException>(() => plan.RemoveNode(key, 1));
        cluster.Intercept = null;
        await cluster.ForgetAsync();

        await Assert.ThrowsAsync<InvalidOperationException>(plan.GetTotals);
        await plan.Resume();
        await plan.RemoveNode(key, 1);

        await AssertSameAsync(await cluster.PlanAsync(Small with { EnergyNodes = [.. Small.EnergyNodes.Skip(1)] }), plan);
        await Assert.ThrowsAsync<ArgumentException>(() => plan.RemoveNode(key, 2));
    }

    [Fact]
    public async Task Placed_nodes_can_be_edited_down_to_none()
    {
        SiteSpec site = Small with { EnergyNodes = [], Placement = new(2, PlacementObjective.Total) };
        IPlanGrain plan = await cluster.PlanAsync(site);
        Position[] placed = (await plan.GetOverview()).EnergyNodes;

        await plan.RemoveNode(Guid.NewGuid(), 1);
        await AssertSameAsync(await cluster.PlanAsync(Small with { EnergyNodes = [placed[1]] }), plan);

        Assert.Equal(0, (await plan.RemoveNode(Guid.NewGuid(), 1)).TotalWscr);
        Assert.Contains("no energy nodes", await plan.ExportAsync());
    }

    [Fact]
    public async Task Edits_that_come_together_are_all_checked_before_any_is_stored()
    {
        IPlanGrain plan = await cluster.PlanAsync(Small);
        PlanEdit[] edits = [new(EditKind.RemoveNode, Node: 4), new(EditKind.Remove, "d1"), new(EditKind.MoveNode, Node: 4)];

        ArgumentException refusal = await Assert.ThrowsAsync<ArgumentException>(() => plan.Edit(Guid.NewGuid(), edits));

        Assert.Contains("no energy node 4: the site has 3", refusal.Message);
        Assert.Equal(0, (await plan.GetStanding()).Edits);
    }

    [Fact]
    public async Task Under_max_min_a_moved_device_pairs_as_in_a_fresh_plan()
    {
        Device[] helpers = [new("near", new(8, 9)), new("far", new(13, 9))];
        SiteSpec site = Small with { Parameters = new() { Objective = Objective.MaxMin }, Fading = null };
        IPlanGrain plan = await cluster.PlanAsync(site with { Devices = [new("u1", new(60, 60), Blocked: true), .. helpers] });

        EditResult edit = await plan.MoveDevice("u1", 14, 11);

        Assert.Equal(1, edit.Totals.Pairs);
        Device[] moved = [new("u1", new(14, 11), Blocked: true), .. helpers];
        await AssertSameAsync(await cluster.PlanAsync(site with { Devices = moved }), plan);
    }

    private static async Task AssertSameAsync(IPlanGrain expected, IPlanGrain actual)
    {
        (PlanResult wanted, PlanResult found) = (await FetchAsync(expected), await FetchAsync(actual));
        Assert.Equal(wanted.Overview.EnergyNodes, found.Overview.EnergyNodes);
        Assert.Equal(wanted.Devices, found.Devices);
        Assert.Equal(wanted.Overview.Totals, found.Overview.Totals);
    }

    private static async Task<PlanResult> FetchAsync(IPlanGrain plan)
    {
        using TempDirectory output = new();
        return await PlanAccess.ExportAsync(plan, output.Root, CancellationToken.None);
    }
}
