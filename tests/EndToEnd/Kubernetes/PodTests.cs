using System.Net;
using k8s.Models;
using WpMec.EndToEnd.Telemetry;

namespace WpMec.EndToEnd.Kubernetes;

public sealed class PodTests
{
    [SkippableFact]
    public async Task Redis_a_silo_and_the_example_job_run_with_the_manifests_arguments_and_environment()
    {
        Tools.Require("redis-server");
        Manifests manifests = await Manifests.BuildAsync();
        PodTemplate redis = manifests.Pod("redis"), silo = manifests.Pod("silo"), job = manifests.Pod("client");
        using LoopbackNode node = new(manifests);
        using OtlpReceiver collector = await OtlpReceiver.StartAsync(node.Endpoint(manifests.Pod("collector"), "otlp"));
        await node.Start(redis).UntilListeningAsync(node.Endpoint(redis, redis.Container.ReadinessProbe.TcpSocket.Port));

        Wpmec running = node.Start(silo);
        await running.UntilListeningAsync(node.Endpoint(silo, "http"));
        await PassesAsync(node, silo, silo.Container.StartupProbe);
        await PassesAsync(node, silo, silo.Container.LivenessProbe);
        await PassesAsync(node, silo, silo.Container.ReadinessProbe);
        await running.UntilListeningAsync(node.Endpoint(silo, "silo"));
        await running.UntilListeningAsync(node.Endpoint(silo, "gateway"));
        await ServesMetricsOnlyWithTheTokenAsync(node, silo);

        (await node.Start(job).ExitAsync()).Succeeded();
        Assert.Equal(1 + (4 * 2), File.ReadLines(node.PathOf(silo, "/results/exports/example/results.csv")).Count());
        Assert.NotEmpty(Directory.GetFiles(node.PathOf(redis, "/data"), "*.aof", SearchOption.AllDirectories));
        await Eventually.TrueAsync(
            async () => (await collector.SpansAsync()).Any(span => span is { Name: "worker", Instance: "silo-0" }),
            "the collector has spans");

        running.Signal("TERM");
        (await running.ExitAsync()).Succeeded();
    }

    private static async Task PassesAsync(LoopbackNode node, PodTemplate pod, V1Probe probe)
    {
        using HttpClient kubelet = new();
        string url = $"http://{node.Endpoint(pod, probe.HttpGet.Port)}{probe.HttpGet.Path}";
        await Eventually.TrueAsync(async () => (await kubelet.GetAsync(url)).IsSuccessStatusCode, $"{url} passes");
    }

    private static async Task ServesMetricsOnlyWithTheTokenAsync(LoopbackNode node, PodTemplate silo)
    {
        using HttpClient prometheus = new() { BaseAddress = new($"http://{node.Endpoint(silo, "http")}") };
        Assert.Equal(HttpStatusCode.Unauthorized, (await prometheus.GetAsync("metrics")).StatusCode);

        prometheus.DefaultRequestHeaders.Authorization = new("Bearer", node.Secrets["wpmec"]["http-token"]);
        Assert.Matches(@"\nwpmec_silos_active\S* 1\b", await prometheus.GetStringAsync("metrics"));
    }
}
