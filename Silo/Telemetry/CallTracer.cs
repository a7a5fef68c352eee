using System.Collections.Frozen;
using System.Diagnostics;
using WpMec.Contracts.Experiments;
using WpMec.Contracts.Planning;
using WpMec.Contracts.Scenarios;
using WpMec.Contracts.Sweeps;
using WpMec.Grains.Telemetry;

namespace WpMec.Silo.Telemetry;

/// <summary>
/// Carries a trace across the grain calls that do work, with a span for each on the silo that serves it.
/// Orleans' own propagation would make spans of every poll, file read and reminder as well.
/// </summary>
internal sealed class CallTracer : IOutgoingGrainCallFilter, IIncomingGrainCallFilter
{
    private const string ParentKey = "wpmec.traceparent";

    /// <summary>The one call that starts a trace if its caller has none.</summary>
    private const string Submit = "submit";

    private static readonly FrozenDictionary<(Type?, string), string> SpanNames = new Dictionary<(Type?, string), string>
    {
        [(typeof(IExperimentGrain), nameof(IExperimentGrain.Submit))] = Submit,
        [(typeof(ISiloRunnerGrain), nameof(ISiloRunnerGrain.Run))] = "silo",
        [(typeof(IBatchWorkerGrain), nameof(IBatchWorkerGrain.Step))] = "worker",
        [(typeof(IScenarioGrain), nameof(IScenarioGrain.Search))] = "scenario",
        [(typeof(IInnerSolverGrain), nameof(IInnerSolverGrain.Solve))] = "inner solve",
        [(typeof(ICandidateWorkerGrain), nameof(ICandidateWorkerGrain.Value))] = "candidates",
        [(typeof(IShardGrain), nameof(IShardGrain.Summarise))] = "shard",
        [(typeof(IUserPairGrain), nameof(IUserPairGrain.Evaluate))] = "user pair",
    }.ToFrozenDictionary();

    public Task Invoke(IOutgoingGrainCallContext context) =>
        Activity.Current is { } parent && SpanNameOf(context) is { } name && Passes(parent, name)
            ? SendAsync(context, parent)
            : context.Invoke();

    public Task Invoke(IIncomingGrainCallContext context)
    {
        string? parent = RequestContext.Get(ParentKey) as string;
        bool mayHaveSpan = parent is not null || context.MethodName == nameof(IExperimentGrain.Submit);
        return mayHaveSpan && SpanNameOf(context) is { } name ? ServeAsync(context, name, parent) : context.Invoke();
    }

    /// <summary>A submission also passes on that it was not sampled, or the silo would decide afresh.</summary>
    private static bool Passes(Activity parent, string span) =>
        parent.Source == Instruments.Traces && (parent.Recorded ? SpanBudget.Admits(parent) : span == Submit);

    private static string? SpanNameOf(IGrainCallContext call) =>
        SpanNames.GetValueOrDefault((call.InterfaceMethod.DeclaringType, call.InterfaceMethod.Name));

    private static async Task SendAsync(IOutgoingGrainCallContext call, Activity parent)
    {
        RequestContext.Set(ParentKey, parent.Id!);
        await call.Invoke();
    }

    private static async Task ServeAsync(IIncomingGrainCallContext call, string name, string? parent)
    {
        // Otherwise every call that this one makes would inherit it.
        RequestContext.Remove(ParentKey);
        ActivityContext.TryParse(parent, traceState: null, isRemote: true, out ActivityContext context);
        using Activity? span = Instruments.Traces.StartActivity(name, ActivityKind.Server, context);
        span?.SetTag("wpmec.grain", call.TargetId.ToString());
        try
        {
            await call.Invoke();
        }
        catch (Exception error)
        {
            span?.SetStatus(ActivityStatusCode.Error, error.Message);
            throw;
        }
    }
}
