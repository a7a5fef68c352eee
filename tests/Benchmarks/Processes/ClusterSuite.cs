using System.Diagnostics;
using System.Net;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Runtime.Placement;
using WpMec.Client.Clustering;
using WpMec.Contracts.Experiments;
using WpMec.Formats.Input.Specs;
using WpMec.Grains.Experiments;
using WpMec.Silo.Clustering;
using WpMec.Silo.Hosting;
using WpMec.Support;
using WpMec.Sweeps;
using Server = WpMec.Client.Clustering.ChildProcess;

namespace WpMec.Benchmarks.Processes;

/// <summary>Real silos pinned to a core each, with a real Redis, on loopback. It needs redis-server and taskset.</summary>
internal static class ClusterSuite
{
    private const int TinyBatch = 64;

    private static readonly SweepSpec Endless = SweepReader.ReadText(SweepRuns.Rayleigh(1e11), "the sweep");

    public static bool Run() => RunAsync().GetAwaiter().GetResult();

    private static async Task<bool> RunAsync()
    {
        using TempDirectory directory = new();
        int port = FreePort();
        ClusterAddress address = ClusterAddress.Parse($"redis://127.0.0.1:{port}");
        await using Server redis = new(
            "redis-server",
            ["--bind", "127.0.0.1", "--port", $"{port}", "--dir", directory.Root, "--appendonly", "yes"],
            directory["redis.log"],
            "Ready to accept");
        await redis.UntilReadyAsync(default);

        await using Server first = await StartSiloAsync(directory, address, core: 0);
        double one = await SolveRateAsync(address);
        await using Server second = await StartSiloAsync(directory, address, core: 1);
        double two = await SolveRateAsync(address);
        double coordination = await CoordinationSecondsAsync(directory, address);
        double batchSeconds = BatchLayout.For(Endless).StripeRun / one;

        MarkdownTable table = new("Cluster", "Measured");
        table.Add("One silo on one core", $"{one / 1e6:F2}M solves/s");
        table.Add("Two silos on a core each", $"{two / 1e6:F2}M solves/s");
        table.Add("Ratio", $"{two / one:F2}");
        table.Add("CPU time at the experiment's silo for each batch", Timing.Format(coordination));
        table.Add("A batch of a large fading sweep", Timing.Format(batchSeconds));
        table.Add("Cores that one experiment grain can keep busy", $"{batchSeconds / coordination:N0}");
        table.Print();
        return MarkdownTable.Verdict("Two silos at 1.8 times one", two >= 1.8 * one)
            & MarkdownTable.Verdict("Room for 1,000 cores", batchSeconds >= 1000 * coordination);
    }

    private static int FreePort() => Ports.Free(IPAddress.Loopback, 0, "a benchmark's port");

    private static async Task<Server> StartSiloAsync(TempDirectory directory, ClusterAddress address, int core)
    {
        string[] command =
        [
            "--cpu-list", $"{core}", Published.Wpmec, "silo", "--cluster", $"{address}", "--results", directory["results"],
            "--silo-port", "0", "--gateway-port", "0", "--http-port", "0",
        ];
        Server silo = new("taskset", command, directory[$"silo-{core}.log"], LocalCluster.SiloReadyText);
        await silo.UntilReadyAsync(default);
        return silo;
    }

    private static async Task<double> SolveRateAsync(ClusterAddress address)
    {
        IHost client = await Hosts.StartAsync(
            host => host.AddClusterClient(address, tls: null, TimeSpan.FromSeconds(15)), http: null, default);
        (long solves, double seconds, _) = await MeasureAsync(client, batchSize: null);
        return solves / seconds;
    }

    /// <summary>
    /// This process joins as a silo with no cores, and drives a sweep of tiny batches: all its CPU time is then coordination.
    /// </summary>
    private static async Task<double> CoordinationSecondsAsync(TempDirectory directory, ClusterAddress address)
    {
        ClusterSiloSettings settings =
            new(address, new GrainSettings(directory["results"]) { Cores = 0 }, IPAddress.Loopback, FreePort(), FreePort());
        IHost silo = await Hosts.StartAsync(host => host.AddClusterSilo(settings), http: null, default);
        RequestContext.Set(
            IPlacementDirector.PlacementHintKey, silo.Services.GetRequiredService<ILocalSiloDetails>().SiloAddress);
        (long solves, _, double cpuSeconds) = await MeasureAsync(silo, TinyBatch);
        return cpuSeconds / (solves / TinyBatch);
    }

    /// <summary>Runs a sweep for a while after a warm-up, and then stops the host.</summary>
    private static async Task<(long Solves, double Seconds, double CpuSeconds)> MeasureAsync(IHost host, int? batchSize)
    {
        IExperimentGrain sweep =
            host.Services.GetRequiredService<IGrainFactory>().Experiment(ExperimentKind.Sweep.NewId());
        await sweep.Submit(SweepWriter.ToJson(Endless), batchSize);
        await Task.Delay(TimeSpan.FromSeconds(12));
        (long done, long started, TimeSpan cpu) =
            ((await sweep.GetStatus())!.Done, Stopwatch.GetTimestamp(), Environment.CpuUsage.TotalTime);
        await Task.Delay(TimeSpan.FromSeconds(15));
        (long, double, double) measured =
            ((await sweep.GetStatus())!.Done - done,
                Stopwatch.GetElapsedTime(started).TotalSeconds,
                (Environment.CpuUsage.TotalTime - cpu).TotalSeconds);
        await sweep.Cancel();
        await Hosts.StopAsync(host, TimeSpan.FromSeconds(10));
        return measured;
    }
}
