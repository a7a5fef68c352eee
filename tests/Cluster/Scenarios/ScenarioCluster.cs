using System.Collections.Concurrent;
using Microsoft.Extensions.DependencyInjection;
using Orleans.TestingHost;
using WpMec.Contracts.Scenarios;

namespace WpMec.Cluster.Scenarios;

/// <summary>Two silos that record every call to a scenario or a worker, and let a test fail the workers' calls.</summary>
public sealed class ScenarioCluster : IAsyncLifetime
{
    private readonly InProcessTestCluster cluster;
    private int runningScenarios;

    public ScenarioCluster()
    {
        InProcessTestClusterBuilder builder = new(2);
        builder.Options.ConfigureFileLogging = false;
        builder.ConfigureSilo((_, silo) => silo.AddIncomingGrainCallFilter(Observe));
        cluster = builder.Build();
    }

    internal IGrainFactory Grains => cluster.Client;

    internal ConcurrentQueue<WorkerCall> WorkerCalls { get; } = [];

    internal ConcurrentQueue<ScenarioCall> ScenarioCalls { get; } = [];

    /// <summary>Runs before each worker call, with the number of such calls so far. If it throws, the call fails.</summary>
    internal Action<int>? BeforeWorkerCall { get; set; }

    internal T Copy<T>(T value)
    {
        var serializer = cluster.Client.ServiceProvider.GetRequiredService<Orleans.Serialization.Serializer>();
        return serializer.Deserialize<T>(serializer.SerializeToArray(value))!;
    }

    internal void Reset()
    {
        WorkerCalls.Clear();
        ScenarioCalls.Clear();
        BeforeWorkerCall = null;
    }

    public Task InitializeAsync() => cluster.DeployAsync();

    public async Task DisposeAsync() => await cluster.DisposeAsync();

    private async Task Observe(IIncomingGrainCallContext call)
    {
        if (call.Grain is IInnerSolverGrain && call.MethodName == nameof(IInnerSolverGrain.Solve))
        {
            WorkerCalls.Enqueue(new((double)call.Request.GetArgument(2)!, call.SourceId, call.TargetContext.Address.SiloAddress));
            BeforeWorkerCall?.Invoke(WorkerCalls.Count);
        }

        if (call.Grain is not IScenarioGrain || call.MethodName != nameof(IScenarioGrain.Search))
        {
            await call.Invoke();
            return;
        }

        ScenarioCalls.Enqueue(new(call.TargetContext, Interlocked.Increment(ref runningScenarios)));
        try
        {
            await call.Invoke();
        }
        finally
        {
            Interlocked.Decrement(ref runningScenarios);
        }
    }

    internal sealed record WorkerCall(double HelpTime, GrainId? Caller, SiloAddress? Silo);

    internal sealed record ScenarioCall(IGrainContext Activation, int RunningAtOnce);
}
