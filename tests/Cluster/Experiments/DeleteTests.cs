using Microsoft.Extensions.DependencyInjection;
using WpMec.Cluster.Planning;
using WpMec.Contracts.Experiments;
using WpMec.Contracts.Planning;
using WpMec.Formats.Input.Specs;
using WpMec.Grains.Experiments;
using WpMec.Planning.Sites;
using WpMec.Silo.Http.Downloads;
using WpMec.Support;

namespace WpMec.Cluster.Experiments;

public sealed class DeleteTests(SiloCluster cluster) : IClassFixture<SiloCluster>
{
    private static readonly SiteSpec Small = PlanDriver.Site with { Devices = [.. PlanDriver.Site.Devices.Take(40)] };

    [Fact]
    public async Task A_running_sweep_is_deleted_whole_and_may_be_deleted_again()
    {
        string id = await SubmitAsync("fading: {model: rayleigh, samples: 1e11}");
        await SiloCluster.UntilAsync(cluster.Grains.Experiment(id), status => status.Done > 0);

        await cluster.Grains.Experiment(id).Delete();
        await AssertGoneAsync(id);
        await cluster.Grains.Experiment(id).Delete();
        await AssertGoneAsync(id);
    }

    [Fact]
    public async Task A_deletion_that_is_cut_off_says_so_and_the_next_one_finishes_it()
    {
        string id = await FinishAsync("cut");
        cluster.Intercept = call => call.MethodName == nameof(ISiloRunnerGrain.Forget) ? new TimeoutException() : null;
        await Assert.ThrowsAsync<TimeoutException>(cluster.Grains.Experiment(id).Delete);
        cluster.Intercept = null;

        Assert.Contains("partly deleted", (await cluster.Grains.StatusAsync(id, default)).Error, StringComparison.Ordinal);
        await cluster.Grains.Experiment(id).Delete();
        await AssertGoneAsync(id);
    }

    [Fact]
    public async Task An_export_under_way_is_stopped_and_its_last_write_is_deleted_too()
    {
        string id = await FinishAsync("exporting");
        TaskCompletionSource started = new();
        Task export = NewWriters().RunAsync(
            id,
            async stop =>
            {
                started.SetResult();
                await Task.Delay(Timeout.Infinite, stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                Directory.CreateDirectory(PathOf($"{id}/exports"));
                return await Task.FromCanceled<bool>(stop);
            },
            default);
        await started.Task;

        await cluster.Grains.Experiment(id).Delete();

        await Assert.ThrowsAsync<RefusedException>(() => export.WaitAsync(TimeSpan.FromMinutes(1)));
        await AssertGoneAsync(id);
    }

    [Fact]
    public async Task No_export_starts_during_or_after_a_deletion()
    {
        string id = await FinishAsync("late");
        FolderWriters writers = NewWriters();
        Task ExportAsync() => writers.RunAsync(id, _ => Task.FromResult(Directory.CreateDirectory(PathOf(id))), default);

        cluster.Intercept = call => call.MethodName == nameof(ISiloRunnerGrain.Forget) ? new TimeoutException() : null;
        await Assert.ThrowsAsync<TimeoutException>(cluster.Grains.Experiment(id).Delete);
        cluster.Intercept = null;
        await Assert.ThrowsAsync<RefusedException>(ExportAsync);

        await cluster.Grains.Experiment(id).Delete();
        await Assert.ThrowsAsync<RefusedException>(ExportAsync);
        await AssertGoneAsync(id);
    }

    [Fact]
    public async Task Another_site_under_a_deleted_plans_ID_inherits_nothing()
    {
        SiteSpec other = Small with { Fading = Small.Fading! with { Seed = 2 } };
        string expected = await (await cluster.PlanAsync(other)).ExportAsync();
        IPlanGrain plan = await cluster.PlanAsync(Small);

        await plan.Delete();

        await AssertGoneAsync(plan.GetPrimaryKeyString());
        Assert.Equal(expected, await (await cluster.PlanAsync(other, plan.GetPrimaryKeyString())).ExportAsync());
    }

    [Fact]
    public async Task Nothing_outside_the_experiments_folder_is_removed()
    {
        using TempDirectory outside = new();
        File.WriteAllText(outside["kept"], "");
        (string holdsLink, string isLink) = (await FinishAsync("links"), ExperimentKind.Sweep.NewId());
        Directory.CreateSymbolicLink(PathOf($"{holdsLink}/link"), outside.Root);
        Directory.CreateSymbolicLink(PathOf(isLink), outside.Root);
        Directory.CreateDirectory(PathOf("notes"));

        await cluster.Grains.Experiment(holdsLink).Delete();
        await cluster.Grains.Experiment(isLink).Delete();
        await Assert.ThrowsAsync<RefusedException>(cluster.Grains.GetGrain<IPlanGrain>("notes").Delete);

        await AssertGoneAsync(holdsLink);
        await AssertGoneAsync(isLink);
        Assert.True(File.Exists(outside["kept"]) && Directory.Exists(PathOf("notes")));
    }

    [Fact]
    public async Task An_experiment_whose_folder_was_removed_says_so_and_can_be_deleted()
    {
        string id = await FinishAsync("by-hand");
        (await cluster.Grains.StatusAsync(id, default)).RequireFolder();
        Directory.Delete(PathOf(id), recursive: true);

        ExperimentStatus status = await cluster.Grains.StatusAsync(id, default);

        Assert.Contains("was removed", status.Error, StringComparison.Ordinal);
        Assert.Throws<RefusedException>(() => status.RequireFolder());
        await cluster.Grains.Experiment(id).Delete();
        await AssertGoneAsync(id);
    }

    [Fact]
    public async Task A_name_or_the_start_of_an_ID_finds_one_experiment_or_lists_the_matches()
    {
        string[] ids = [await FinishAsync("single"), await FinishAsync("twin"), await FinishAsync("twin")];

        Assert.Equal(ids[0], await cluster.Grains.ResolveAsync("single", default));
        Assert.Equal(ids[1], await cluster.Grains.ResolveAsync(ids[1][..^1], default));
        string ambiguous = await RefusalAsync("twin");
        Assert.All(ids[1..], id => Assert.Contains(id, ambiguous, StringComparison.Ordinal));
        foreach (string vague in (string[])["", "s", "sweep", "sweep-"])
        {
            Assert.StartsWith("There is no experiment", await RefusalAsync(vague), StringComparison.Ordinal);
        }

        async Task<string> RefusalAsync(string text) =>
            (await Assert.ThrowsAsync<RefusedException>(() => cluster.Grains.ResolveAsync(text, default))).Message;
    }

    private FolderWriters NewWriters() => new(cluster.Services.GetRequiredService<ExperimentServices>());

    private string PathOf(string name) => Path.Combine(cluster.ResultsDirectory, name);

    private async Task<string> SubmitAsync(string yaml)
    {
        string id = ExperimentKind.Sweep.NewId();
        await cluster.Grains.Experiment(id).Submit(SweepWriter.ToJson(SweepReader.ReadText(yaml, "test")));
        return id;
    }

    private async Task<string> FinishAsync(string name)
    {
        string id = await SubmitAsync($"name: {name}\nsweep: {{d_20: [5, 10]}}");
        await SiloCluster.UntilStoppedAsync(cluster.Grains.Experiment(id));
        return id;
    }

    private async Task AssertGoneAsync(string id)
    {
        Assert.Null(await cluster.Grains.Experiment(id).GetStatus());
        Assert.DoesNotContain(id, await cluster.Grains.GetGrain<IRegistryGrain>(0).List());
        Assert.False(Path.Exists(PathOf(id)));
    }
}
