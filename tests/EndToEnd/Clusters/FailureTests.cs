using System.Text.RegularExpressions;
using Xunit.Abstractions;

namespace WpMec.EndToEnd.Clusters;

public sealed partial class FailureTests(ClusterFixture fixture, ITestOutputHelper log) : IClassFixture<ClusterFixture>
{
    private RealCluster Cluster => fixture.Cluster;

    [SkippableFact]
    public async Task Three_silos_share_a_sweep_and_give_the_embedded_runs_bytes()
    {
        await fixture.PrepareAsync(silos: 3);

        // A first run lets every silo compile its code, and any dead silo be forgotten.
        (await Cluster.RunAsync("run", fixture.SweepFile, "--set", "p0=2", "--out", Cluster.Directory["warm"])).Succeeded();
        var before = await fixture.SolvesBySiloAsync();
        (await Cluster.RunAsync("run", fixture.SweepFile, "--out", Cluster.Directory["shared"])).Succeeded();
        long[] shares = [.. (await fixture.SolvesBySiloAsync()).Select(silo => silo.Value - before[silo.Key])];

        log.WriteLine($"Solves by silo: {string.Join(", ", shares)}");
        fixture.AssertSameAsEmbedded("shared");
        Assert.Equal((3, 20_000_000), (shares.Length, shares.Sum()));
        Assert.All(shares, share => Assert.InRange(share, 4_000_000, 20_000_000));
    }

    [SkippableFact]
    public Task A_working_silo_is_killed() => SurviveAsync("worker", attached: true, id =>
    {
        fixture.LiveSilos.First(silo => silo != fixture.SiloDriving(id)).Process.Kill();
        return Task.CompletedTask;
    });

    [SkippableFact]
    public Task The_silo_with_the_experiment_grain_is_killed() => SurviveAsync("driver", attached: false, id =>
    {
        fixture.SiloDriving(id).Process.Kill();
        return Task.CompletedTask;
    });

    [SkippableFact]
    public async Task A_frozen_silo_is_dropped_and_exits_when_it_thaws()
    {
        Wpmec? frozen = null;
        await SurviveAsync("frozen", attached: false, id =>
        {
            (frozen = fixture.SiloDriving(id).Process).Signal("STOP");
            return Task.CompletedTask;
        });
        frozen!.Signal("CONT");

        Assert.NotEqual(0, (await frozen.ExitAsync()).ExitCode);
    }

    [SkippableFact]
    public Task The_client_is_killed() => SurviveAsync("client", attached: false, _ => Task.CompletedTask);

    [SkippableFact]
    public Task All_silos_are_killed_and_others_start_on_new_ports() => SurviveAsync("all", attached: true, async _ =>
    {
        Array.ForEach(fixture.LiveSilos, silo => silo.Process.Kill());
        await Task.WhenAny(Cluster.StartSilo().UntilReadyAsync(), Cluster.StartSilo().UntilReadyAsync());
    });

    [SkippableFact]
    public Task Redis_restarts() => SurviveAsync("redis", attached: true, async _ =>
    {
        Cluster.KillRedis();

        // Long enough for the experiment to try to save its progress.
        await Task.Delay(TimeSpan.FromSeconds(1.2));
        await Cluster.StartRedisAsync();
    });

    [SkippableFact]
    public async Task A_silo_that_is_told_to_stop_hands_its_work_back_and_exits_cleanly()
    {
        Wpmec? leaving = null;
        await SurviveAsync("term", attached: false, id =>
        {
            (leaving = fixture.SiloDriving(id).Process).Signal("TERM");
            return Task.CompletedTask;
        });

        (await leaving!.ExitAsync()).Succeeded();
    }

    [SkippableFact]
    public async Task A_detached_experiment_is_steered_by_its_ID_and_a_silo_that_joins_takes_work()
    {
        await fixture.PrepareAsync(silos: 1);
        string endless = Cluster.Directory.Write(
            "endless.yaml",
            "name: endless\nsweep: {d_20: {from: 5, to: 20, count: 1e4}}\nfading: {model: rayleigh, samples: 5e5}");
        string id = (await Cluster.RunAsync("run", endless, "--detach")).Succeeded().Output.Trim();
        var before = await fixture.SolvesBySiloAsync();

        await Cluster.AddSilosAsync(1);
        await Eventually.TrueAsync(
            async () => (await fixture.SolvesBySiloAsync()).Any(silo => !before.ContainsKey(silo.Key) && silo.Value > 0),
            "the new silo has solved");

        Assert.Matches($"{id} +endless +paused", (await Cluster.RunAsync("pause", id)).Succeeded().Output);
        Assert.Matches($"{id} +endless +running", (await Cluster.RunAsync("resume", id)).Succeeded().Output);
        (await Cluster.RunAsync("cancel", id)).Succeeded();
        Assert.Matches($"{id} +endless +cancelled", (await Cluster.RunAsync("list")).Succeeded().Output);
        Assert.Equal(1, (await Cluster.RunAsync("watch", id)).ExitCode);
        Assert.Equal(2, (await Cluster.RunAsync("status", "sweep-0000000000")).ExitCode);

        Assert.Equal(2, (await Cluster.RunAsync("export", id, "--out", Cluster.Directory["embedded"])).ExitCode);
        Outcome export = (await Cluster.RunAsync("export", id, "--out", Cluster.Directory["part"])).Succeeded();
        Assert.Contains("only its first rows", export.Errors, StringComparison.Ordinal);
        Assert.StartsWith(
            "5,joint,direct,", File.ReadLines(Cluster.Directory["part/results.csv"]).ElementAt(1), StringComparison.Ordinal);
    }

    [GeneratedRegex("sweep-[0-9a-f]{10}")]
    private static partial Regex SweepId();

    /// <param name="attached">
    /// Whether the client lives through it. If not, it is killed first, and the same command fetches the results.
    /// </param>
    private async Task SurviveAsync(string output, bool attached, Func<string, Task> disturb)
    {
        await fixture.PrepareAsync(silos: 2);
        string[] command = ["run", fixture.SweepFile, "--out", Cluster.Directory[output]];
        Wpmec client = Cluster.Start(command);
        await Eventually.TrueAsync(
            () => SweepId().Match(client.Errors) is { Success: true } id && fixture.Blocks(id.Value) >= 4,
            "the sweep is under way");
        string id = SweepId().Match(client.Errors).Value;
        Assert.True(fixture.Blocks(id) < fixture.AllBlocks, "The sweep was over before it could be disturbed.");
        if (!attached)
        {
            client.Kill();
        }

        await disturb(id);
        TimeSpan stall = await fixture.UntilAllBlocksAsync(id);
        (await (attached ? client : Cluster.Start(command)).ExitAsync()).Succeeded();

        log.WriteLine($"Longest stall: {stall.TotalSeconds:F1} s");
        fixture.AssertSameAsEmbedded(output);
        Assert.InRange(stall.TotalSeconds, 0, 30);
    }
}
