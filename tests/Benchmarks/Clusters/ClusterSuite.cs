using System.Diagnostics;
using System.Net;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Runtime.Placement;
using WpMec.Benchmarks.Processes;
using WpMec.Contracts.Experiments;
using WpMec.Formats.Input.Specs;
using WpMec.Grains.Experiments;
using WpMec.Silo.Clustering;
using WpMec.Silo.Hosting;
using WpMec.Support;
using WpMec.Sweeps;

namespace WpMec.Benchmarks.Clusters;

/// <summary>Real silos pinned to a core each, with a real Redis, on loopback. It needs redis-server and taskset.</summary>
internal static class ClusterSuite
{
    private const int TinyBatch = 64;

    private static readonly SweepSpec Endless = SweepReader.ReadText(SweepRuns.Rayleigh(1e11), "the sweep");

    public static async Task<bool> RunAsync()
    {
        await using SupervisedCluster cluster = await SupervisedCluster.StartAsync(silos: 0);
        await cluster.AddSiloAsync("taskset", "--cpu-list", "0");
        double one = await SolveRateAsync(cluster.Address);
        await cluster.AddSiloAsync("taskset", "--cpu-list", "1");
        double two = await SolveRateAsync(cluster.Address);
        double coordination = await CoordinationSecondsAsync(cluster.Directory, cluster.Address);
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
        GrainSettings grains = new(directory["results"]) { Cores = 0 };
        ClusterSiloSettings settings =
            new(address, grains, IPAddress.Loopback, SupervisedCluster.FreePort(), SupervisedCluster.FreePort());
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
