using WpMec.EndToEnd.Clusters;
using WpMec.Support;

namespace WpMec.EndToEnd.Telemetry;

public sealed class TraceTests : IDisposable
{
    private readonly TempDirectory directory = new();

    [SkippableFact]
    public async Task One_trace_spans_the_client_a_scenario_and_a_worker()
    {
        using OtlpReceiver receiver = await OtlpReceiver.StartAsync();
        using RealCluster cluster = await RealCluster.StartAsync(silos: 2, receiver.Variables);
        (await cluster.RunAsync(Workloads.Golden(directory))).Succeeded();
        await StopSilosAsync(cluster);

        Span[] spans = await receiver.SpansAsync();
        Span run = Assert.Single(spans, span => span.Name == "run");
        Assert.All(spans, span => Assert.Equal(run.Trace, span.Trace));
        Assert.Equal(
            ["inner solve", "scenario", "worker", "silo", "batch", "experiment", "submit", "run"],
            Ancestry(spans, spans.First(span => span.Name == "inner solve")));
        Assert.Equal(3, spans.DistinctBy(span => span.Instance).Count());

        // Batches 0, 1, 2, 4, 8 and 16, with two scenarios each.
        Assert.Equal(6, spans.Count(span => span.Name == "batch" && span.Experiment == run.Experiment));
        Assert.Equal(12, spans.Count(span => span.Name == "scenario"));
        Assert.Contains(
            new LogEvent($"Experiment {run.Experiment} is now Done", run.Trace, run.Experiment), await receiver.LogsAsync());
    }

    [SkippableFact]
    public async Task An_embedded_plan_sends_a_small_trace_before_it_exits()
    {
        using OtlpReceiver receiver = await OtlpReceiver.StartAsync();
        using Wpmec plan = Wpmec.Start(Workloads.Plan(directory), receiver.Variables);
        (await plan.ExitAsync()).Succeeded();

        Span[] spans = await receiver.SpansAsync();
        Assert.Equal(
            ["user pair", "shard", "silo", "batch", "experiment", "submit", "run"],
            Ancestry(spans, spans.First(span => span.Name == "user pair")));
        Assert.Contains(spans, span => span.Name == "candidates");
        Assert.Single(spans.DistinctBy(span => span.Trace));
        Assert.InRange(spans.Length, 10, 40);
    }

    [SkippableFact]
    public async Task An_experiment_that_the_client_does_not_sample_has_no_spans_on_the_silos()
    {
        using OtlpReceiver receiver = await OtlpReceiver.StartAsync();
        using RealCluster cluster = await RealCluster.StartAsync(silos: 1, receiver.Variables);
        Dictionary<string, string> unsampled = new(cluster.Environment) { ["OTEL_TRACES_SAMPLER"] = "always_off" };
        (await cluster.Start(Workloads.Fading(directory, "100"), unsampled).ExitAsync()).Succeeded();
        await StopSilosAsync(cluster);

        Assert.NotEmpty(await receiver.LogsAsync());
        Assert.Empty(await receiver.SpansAsync());
    }

    public void Dispose() => directory.Dispose();

    /// <summary>A silo sends all that it still holds when it stops.</summary>
    private static async Task StopSilosAsync(RealCluster cluster)
    {
        cluster.Silos.ForEach(silo => silo.Process.Signal("TERM"));
        await Task.WhenAll(cluster.Silos.Select(silo => silo.Process.ExitAsync()));
    }

    private static string[] Ancestry(Span[] spans, Span? span) =>
        span is null ? [] : [span.Name, .. Ancestry(spans, spans.SingleOrDefault(other => other.Id == span.Parent))];
}
