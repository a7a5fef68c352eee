using System.Diagnostics;
using WpMec.Benchmarks.Processes;

namespace WpMec.Benchmarks.Clusters;

/// <summary>How long a sweep stands still when the silo that drives it is killed or frozen.</summary>
internal static class FailoverSuite
{
    private const double TargetSeconds = 12;
    private const int HogsPerCore = 4;

    private static readonly string Sweep = SweepRuns.Rayleigh(2e5, points: 100_000);
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);
    private static readonly TimeSpan LoadTime = TimeSpan.FromSeconds(45);

    /// <summary>Batches that were under way still end after the fault, and are not progress.</summary>
    private static readonly TimeSpan Afterglow = TimeSpan.FromSeconds(2);

    public static async Task<bool> RunAsync()
    {
        MarkdownTable table = new("The driving silo", "Unwatched: new blocks after", "Watched: status moves after");
        double longest = 0;
        foreach (int silos in (int[])[2, 3])
        {
            foreach ((string fault, string signal) in new[] { ("killed", "KILL"), ("frozen", "STOP") })
            {
                double unwatched = await StallSecondsAsync(silos, signal, watched: false);
                double watched = await StallSecondsAsync(silos, signal, watched: true);
                table.Add($"One of {silos}, {fault}", $"{unwatched:F1} s", $"{watched:F1} s");
                longest = Math.Max(longest, Math.Max(unwatched, watched));
            }
        }

        table.Print();
        return MarkdownTable.Verdict($"Progress shows again within {TargetSeconds} s", longest <= TargetSeconds)
            & MarkdownTable.Verdict(
                $"Three silos beside {HogsPerCore} busy threads a core all stay for {LoadTime.TotalSeconds} s",
                await AllStayUnderLoadAsync());
    }

    /// <param name="watched">Through another silo's status route. If not, only the disk is read, so no call revives it.</param>
    private static async Task<double> StallSecondsAsync(int silos, string signal, bool watched)
    {
        await using SupervisedCluster cluster = await SupervisedCluster.StartAsync(silos);
        string id = await cluster.SubmitAsync(Sweep);
        await Task.Delay(TimeSpan.FromSeconds(5));
        SupervisedSilo driver = cluster.Silos.Single(silo => silo.Log.Contains($"{id} is driven", StringComparison.Ordinal));
        SupervisedSilo other = cluster.Silos.First(silo => silo != driver);

        long before = await ProgressAsync();
        driver.Signal(signal);
        Stopwatch stall = Stopwatch.StartNew();
        if (!watched)
        {
            await Task.Delay(Afterglow);
            before = await ProgressAsync();
        }

        while (stall.Elapsed < Patience && (await ProgressAsync() <= before || stall.Elapsed < Afterglow))
        {
            await Task.Delay(TimeSpan.FromMilliseconds(100));
        }

        return stall.Elapsed.TotalSeconds;

        async Task<long> ProgressAsync() => watched
            ? (long)(await cluster.GetAsync(other, $"api/experiments/{id}"))["done"]!
            : cluster.Directory.Find("results/" + id, "*.block").Length;
    }

    private static async Task<bool> AllStayUnderLoadAsync()
    {
        await using SupervisedCluster cluster = await SupervisedCluster.StartAsync(silos: 3);
        await cluster.SubmitAsync(Sweep);
        Stopwatch load = Stopwatch.StartNew();
        await Task.WhenAll(Enumerable.Range(0, HogsPerCore * Environment.ProcessorCount)
            .Select(_ => Task.Factory.StartNew(Hog, default, TaskCreationOptions.LongRunning, TaskScheduler.Default)));
        return cluster.Silos.All(silo => silo.Exits == 0)
            && (await cluster.GetAsync(cluster.Silos[0], "api/silos")).AsArray()
                .Count(silo => (string?)silo!["status"] == "active") == 3;

        void Hog()
        {
            while (load.Elapsed < LoadTime)
            {
                Thread.SpinWait(1000);
            }
        }
    }
}
