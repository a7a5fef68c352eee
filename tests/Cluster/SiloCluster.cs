using Microsoft.Extensions.DependencyInjection;
using Orleans.Serialization;
using Orleans.Storage;
using Orleans.TestingHost;
using WpMec.Contracts.Experiments;
using WpMec.Formats.Store;
using WpMec.Grains;
using WpMec.Grains.Experiments;
using WpMec.Grains.Telemetry;
using WpMec.Support;

namespace WpMec.Cluster;

/// <summary>
/// Two silos of one core each on Orleans' TestingHost, with the product's grains and a shared results directory.
/// </summary>
public sealed class SiloCluster : IAsyncLifetime, IDisposable
{
    internal const int MaxRunningExperiments = 3;

    private readonly TempDirectory results = new();
    private readonly InProcessTestCluster cluster;

    public SiloCluster()
        : this(new GrainSettings("").IdleLifetime)
    {
    }

    internal SiloCluster(TimeSpan idleLifetime)
    {
        InProcessTestClusterBuilder builder = new(initialSilosCount: 2);
        builder.Options.ConfigureFileLogging = false;
        builder.ConfigureSilo((_, silo) => silo
            .AddMemoryGrainStorageAsDefault(storage => storage.Configure<Serializer>(
                (memory, serializer) => memory.GrainStorageSerializer = new OrleansGrainStorageSerializer(serializer)))
            .AddIncomingGrainCallFilter(call => Intercept?.Invoke(call) is { } failure ? throw failure : call.Invoke())
            .AddWpMecGrains(new(results.Root)
            {
                Cores = 1,
                MaxRunningExperiments = MaxRunningExperiments,
                IdleLifetime = idleLifetime,
            }));
        cluster = builder.Build();
    }

    internal IGrainFactory Grains => cluster.Client;

    internal IGrainStorage Storage => cluster.Silos[0].ServiceProvider.GetRequiredKeyedService<IGrainStorage>("Default");

    internal IServiceProvider Services => cluster.Silos[0].ServiceProvider;

    internal string ResultsDirectory => results.Root;

    /// <summary>Sees each call before its grain does, and may return an exception to fail it with.</summary>
    internal Func<IIncomingGrainCallContext, Exception?>? Intercept { get; set; }

    internal long[] SolvesBySilo =>
        [.. cluster.Silos.Select(silo => silo.ServiceProvider.GetRequiredService<Instruments>().SolvesSinceStart)];

    public Task InitializeAsync() => cluster.DeployAsync();

    public async Task DisposeAsync() => await cluster.DisposeAsync();

    public void Dispose() => results.Dispose();

    internal static async Task<ExperimentStatus> UntilAsync(IExperimentGrain experiment, Func<ExperimentStatus, bool> condition)
    {
        using CancellationTokenSource patience = new(TimeSpan.FromMinutes(2));
        while (true)
        {
            if (await experiment.Watch().WaitAsync(patience.Token) is { } status
                && (condition(status) || status.State != ExperimentState.Running))
            {
                return status;
            }

            patience.Token.ThrowIfCancellationRequested();
        }
    }

    internal static Task<ExperimentStatus> UntilStoppedAsync(IExperimentGrain experiment) => UntilAsync(experiment, _ => false);

    internal ResultFolder FolderOf(string experimentId) => new(results.Root, experimentId);
}
