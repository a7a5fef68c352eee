using System.Net;
using System.Text.Json;
using WpMec.Silo.Clustering;
using WpMec.Support;

namespace WpMec.EndToEnd.Clusters;

/// <summary>A <c>wpmec silo</c> process.</summary>
internal sealed record SiloProcess(Wpmec Process, int HttpPort, int GatewayPort)
{
    public Uri Url => new($"http://127.0.0.1:{HttpPort}/");

    public Task UntilReadyAsync() => Eventually.TrueAsync(
        () => Process.Errors.Contains("Silo ready", StringComparison.Ordinal)
            || (Process.HasExited ? throw new InvalidOperationException(Process.Errors) : false),
        "the silo is ready");
}

/// <summary>A real Redis server and real silos on free loopback ports. Disposing of it kills them all.</summary>
internal sealed class RealCluster : IDisposable
{
    private readonly int redisPort = FreePort();
    private readonly List<Wpmec> started = [];

    private Wpmec? redis;

    private RealCluster(Dictionary<string, string> environment) => Environment = environment;

    public TempDirectory Directory { get; } = new();

    /// <summary>What every silo and client is started with.</summary>
    public Dictionary<string, string> Environment { get; }

    public string Address => $"redis://127.0.0.1:{redisPort}";

    /// <summary>Every silo that was started, dead or alive.</summary>
    public List<SiloProcess> Silos { get; } = [];

    public static int FreePort() => Ports.Free(IPAddress.Loopback, 0, "a test's port");

    /// <summary>Skips the test where Redis is not installed. Each silo takes the machine for one core.</summary>
    public static async Task<RealCluster> StartAsync(int silos, Dictionary<string, string>? environment = null)
    {
        Tools.Require("redis-server");
        RealCluster cluster = new(new(environment ?? []) { ["DOTNET_PROCESSOR_COUNT"] = "1" });
        try
        {
            await cluster.StartRedisAsync();
            await cluster.AddSilosAsync(silos);
            return cluster;
        }
        catch
        {
            cluster.Dispose();
            throw;
        }
    }

    public async Task StartRedisAsync()
    {
        string log = Directory[$"redis-{started.Count}.log"];
        redis = Track(Wpmec.Start(
            [
                "--bind", "127.0.0.1", "--port", $"{redisPort}", "--dir", Directory.Root, "--appendonly", "yes", "--logfile", log,
                "--requirepass", Environment.GetValueOrDefault(ClusterAddress.PasswordVariable, ""),
            ],
            program: "redis-server"));
        await Eventually.TrueAsync(
            () => File.Exists(log) && File.ReadAllText(log).Contains("Ready to accept", StringComparison.Ordinal), "Redis is up");
    }

    public void KillRedis() => redis!.Kill();

    public Task AddSilosAsync(int count) => Task.WhenAll(Enumerable.Range(0, count).Select(_ => StartSilo().UntilReadyAsync()));

    public SiloProcess StartSilo(Dictionary<string, string>? environment = null)
    {
        (int http, int gateway) = (FreePort(), FreePort());
        string[] ports = ["--silo-port", $"{FreePort()}", "--gateway-port", $"{gateway}", "--http-port", $"{http}"];
        Silos.Add(new(Start(["silo", "--results", Directory["results"], .. ports], environment), http, gateway));
        return Silos[^1];
    }

    /// <summary>Starts a <c>wpmec</c> command against this cluster.</summary>
    public Wpmec Start(string[] arguments, Dictionary<string, string>? environment = null) =>
        Track(Wpmec.Start([.. arguments, "--cluster", Address], environment ?? Environment));

    public Task<Outcome> RunAsync(params string[] arguments) => Start(arguments).ExitAsync();

    public async Task<JsonElement> StatusAsync(string id) =>
        JsonElement.Parse((await RunAsync("status", id, "--format", "json")).Succeeded().Output);

    public void Dispose()
    {
        started.ForEach(process => process.Dispose());
        Directory.Dispose();
    }

    private Wpmec Track(Wpmec process)
    {
        started.Add(process);
        return process;
    }
}
