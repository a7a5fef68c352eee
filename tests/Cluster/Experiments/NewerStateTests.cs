using Orleans.Storage;
using WpMec.Contracts.Experiments;
using WpMec.Formats.Input.Specs;
using WpMec.Grains.Experiments;
using WpMec.Grains.Sweeps;

namespace WpMec.Cluster.Experiments;

/// <summary>Each test has a cluster of its own, as it spoils the registry.</summary>
public sealed class NewerStateTests : IAsyncLifetime, IDisposable
{
    private static readonly string Spec = ExperimentKind.Sweep.Resolve("name: small", "test", new());

    private readonly SiloCluster cluster = new();

    public Task InitializeAsync() => cluster.InitializeAsync();

    public Task DisposeAsync() => cluster.DisposeAsync();

    public void Dispose() => cluster.Dispose();

    [Fact]
    public async Task A_newer_experiment_is_refused_and_the_others_are_listed()
    {
        (string newer, string readable) = (ExperimentKind.Sweep.NewId(), ExperimentKind.Sweep.NewId());
        const string unknownKind = "survey-0123456789";
        IExperimentGrain experiment = cluster.Grains.Experiment(newer);
        ExperimentStatus status = new() { Id = newer, Name = "later", SpecFile = "later", SubmittedAt = default };
        Func<Task> assertUntouched = await StoreAsync(
            experiment, "sweep", new ExperimentRecord<SweepProgress> { FormatVersion = 2, Status = status });
        await StoreAsync(Registry, "registry", new RegistryRecord { Listed = [newer, unknownKind] });
        await cluster.Grains.Experiment(readable).Submit(Spec);

        Func<Task>[] calls =
            [experiment.GetStatus, experiment.Pause, experiment.Resume, experiment.Cancel, () => experiment.Submit(Spec)];
        foreach (Func<Task> call in calls)
        {
            await AssertRefusedAsync($"Experiment {newer}", call);
        }

        // A reminder that failed would be logged as an error every few seconds.
        await experiment.AsReference<IRemindable>().ReceiveReminder("revive", default);

        System.Collections.Concurrent.ConcurrentBag<string> leftOut = [];
        Assert.Equal(readable, Assert.Single(await cluster.Grains.ListAsync(CancellationToken.None, leftOut.Add)).Id);
        Assert.Equal([$"Experiment {unknownKind}", $"Experiment {newer}"], leftOut.Select(line => line.Split(':')[0]).Order());
        await assertUntouched();
    }

    [Fact]
    public async Task A_newer_registry_is_refused()
    {
        Func<Task> assertUntouched = await StoreAsync(Registry, "registry", new RegistryRecord { FormatVersion = 2 });
        string id = ExperimentKind.Sweep.NewId();
        await AssertRefusedAsync("The registry", Registry.List);
        await AssertRefusedAsync("The registry", () => Registry.Release(id));
        await AssertRefusedAsync("The registry", () => cluster.Grains.Experiment(id).Submit(Spec));
        await assertUntouched();
    }

    private IRegistryGrain Registry => cluster.Grains.GetGrain<IRegistryGrain>(0);

    private static async Task AssertRefusedAsync(string what, Func<Task> call)
    {
        RefusedException refusal = await Assert.ThrowsAsync<RefusedException>(call);
        Assert.StartsWith(what, refusal.Message);
        Assert.Contains("newer wpmec", refusal.Message);
        Assert.False(Failures.IsTransient(refusal) || refusal.IsClusterFull);
    }

    /// <returns>Asserts that nothing has been written over the record.</returns>
    private async Task<Func<Task>> StoreAsync<T>(IGrain grain, string name, T record)
    {
        IGrainStorage storage = cluster.Storage;
        GrainState<T> stored = new(record);
        await storage.WriteStateAsync(name, grain.GetGrainId(), stored);
        return async () =>
        {
            GrainState<T> now = new();
            await storage.ReadStateAsync(name, grain.GetGrainId(), now);
            Assert.Equal(stored.ETag, now.ETag);
        };
    }
}
