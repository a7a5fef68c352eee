using System.Diagnostics;
using WpMec.Client.Sessions;
using WpMec.Contracts.Experiments;
using WpMec.Silo.Clustering;

namespace WpMec.EndToEnd.Clusters;

/// <summary>One cluster for a series of failures, mended before each, and the embedded run's answer to compare with.</summary>
public sealed class ClusterFixture : IDisposable
{
    internal const string Sweep =
        "sweep: {d_20: {from: 5, to: 20, count: 10}}\nschemes: [joint, relay]\nfading: {model: rayleigh, samples: 1e6}";

    private RealCluster? cluster;
    private string? expected;

    internal RealCluster Cluster => cluster!;

    internal SiloProcess[] LiveSilos => [.. Cluster.Silos.Where(silo => !silo.Process.HasExited)];

    internal int AllBlocks { get; private set; }

    internal string SweepFile => Cluster.Directory["sweep.yaml"];

    public void Dispose() => cluster?.Dispose();

    internal async Task PrepareAsync(int silos)
    {
        cluster ??= await RealCluster.StartAsync(silos: 0);
        if (expected is null)
        {
            string sweep = Cluster.Directory.Write("sweep.yaml", Sweep);
            (await Wpmec.RunAsync("run", sweep, "--out", Cluster.Directory["embedded"])).Succeeded();
            expected = File.ReadAllText(Cluster.Directory["embedded/results.csv"]);
            AllBlocks = Cluster.Directory.Find("embedded", "*.block").Length;
        }

        await Cluster.AddSilosAsync(Math.Max(0, silos - LiveSilos.Length));
    }

    internal void AssertSameAsEmbedded(string output) =>
        Assert.Equal(expected, File.ReadAllText(Cluster.Directory[output + "/results.csv"]));

    internal int Blocks(string id) => Cluster.Directory.Find("results/" + id, "*.block").Length;

    /// <summary>Watches only the disk, as any call to the experiment would itself revive it.</summary>
    /// <returns>The longest time in which no new block was stored.</returns>
    internal async Task<TimeSpan> UntilAllBlocksAsync(string id)
    {
        (int seen, long seenAt, TimeSpan longest) = (Blocks(id), Stopwatch.GetTimestamp(), TimeSpan.Zero);
        await Eventually.TrueAsync(
            () =>
            {
                longest = new[] { longest, Stopwatch.GetElapsedTime(seenAt) }.Max();
                (seen, seenAt) = Blocks(id) is var now && now > seen ? (now, Stopwatch.GetTimestamp()) : (seen, seenAt);
                return seen == AllBlocks;
            },
            "every block is stored");
        return longest;
    }

    internal SiloProcess SiloDriving(string id) =>
        LiveSilos.First(silo => silo.Process.Errors.Contains($"{id} is driven from this silo", StringComparison.Ordinal));

    internal async Task<Dictionary<SiloAddress, long>> SolvesBySiloAsync()
    {
        ClusterAddress address = ClusterAddress.Parse(Cluster.Address);
        await using Session session = await Session.OpenAsync(address, directory: null, CancellationToken.None);
        Dictionary<SiloAddress, long> solves = [];
        foreach (SiloAddress silo in (await session.Grains.GetGrain<IManagementGrain>(0).GetHosts(onlyActive: true)).Keys)
        {
            solves[silo] = (await session.Grains.GetGrain<ISiloRunnerGrain>(silo.ToParsableString()).GetLoad()).Solves;
        }

        return solves;
    }
}
