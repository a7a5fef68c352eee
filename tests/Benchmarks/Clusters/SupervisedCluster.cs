using System.Diagnostics;
using System.Net;
using System.Text.Json.Nodes;
using WpMec.Benchmarks.Processes;
using WpMec.Client.Clustering;
using WpMec.Silo.Clustering;
using WpMec.Support;

namespace WpMec.Benchmarks.Clusters;

/// <summary>A real Redis and published silos on loopback, each silo with the heap that the manifests give it.</summary>
internal sealed class SupervisedCluster : IAsyncDisposable
{
    private const long HeapBytes = 1536L << 20;

    private readonly int redisPort = FreePort();
    private readonly List<SupervisedSilo> silos = [];

    private ChildProcess redis;

    private SupervisedCluster() => redis = StartRedis();

    public TempDirectory Directory { get; } = new();

    public HttpClient Http { get; } = new() { Timeout = TimeSpan.FromSeconds(90) };

    public IReadOnlyList<SupervisedSilo> Silos => silos;

    public ClusterAddress Address => ClusterAddress.Parse($"redis://127.0.0.1:{redisPort}");

    public static int FreePort() => Ports.Free(IPAddress.Loopback, 0, "a benchmark's port");

    public static async Task<SupervisedCluster> StartAsync(int silos)
    {
        _ = Published.Wpmec;
        SupervisedCluster cluster = new();
        await cluster.redis.UntilReadyAsync(default);
        while (cluster.silos.Count < silos)
        {
            await cluster.AddSiloAsync();
        }

        return cluster;
    }

    /// <param name="prefix">A command that runs the silo, such as taskset.</param>
    public async Task AddSiloAsync(params string[] prefix)
    {
        int http = FreePort();
        string[] command =
        [
            .. prefix, Published.Wpmec, "silo", "--cluster", $"{Address}", "--results", Directory["results"],
            "--silo-port", "0", "--gateway-port", "0", "--http-port", $"{http}",
        ];
        silos.Add(new(Command, Directory[$"silo-{silos.Count}.log"], http));
        await silos[^1].UntilReadyAsync();

        ProcessStartInfo Command() =>
            new(command[0], command[1..]) { Environment = { ["DOTNET_GCHeapHardLimit"] = $"{HeapBytes:x}" } };
    }

    public async Task RestartRedisAsync()
    {
        redis.Signal("KILL");
        await redis.DisposeAsync();
        await Task.Delay(TimeSpan.FromSeconds(2));
        redis = StartRedis();
        await redis.UntilReadyAsync(default);
    }

    /// <returns>The experiment's ID.</returns>
    public async Task<string> SubmitAsync(string yaml)
    {
        using StringContent body = new(yaml);
        using HttpResponseMessage answer = await Http.PostAsync(new Uri(silos[0].Url, "api/experiments"), body);
        return (string)JsonNode.Parse(await answer.EnsureSuccessStatusCode().Content.ReadAsStringAsync())!["id"]!;
    }

    public async Task<JsonNode> GetAsync(SupervisedSilo silo, string route) =>
        JsonNode.Parse(await Http.GetStringAsync(new Uri(silo.Url, route)))!;

    public async ValueTask DisposeAsync()
    {
        await Task.WhenAll(silos.Select(silo => silo.DisposeAsync().AsTask()));
        await redis.DisposeAsync();
        Http.Dispose();
        Directory.Dispose();
    }

    private ChildProcess StartRedis() => new(
        "redis-server",
        ["--bind", "127.0.0.1", "--port", $"{redisPort}", "--dir", Directory.Root, "--appendonly", "yes", "--save", ""],
        Directory["redis.log"],
        "Ready to accept");
}
