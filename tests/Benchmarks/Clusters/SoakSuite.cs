using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;
using WpMec.Support;

namespace WpMec.Benchmarks.Clusters;

/// <summary>Many experiments on two silos under seeded faults. Deleting them must give back what they took.</summary>
internal sealed class SoakSuite(SupervisedCluster cluster, int experiments)
{
    private const int Seed = 1, ExperimentsPerLargePlan = 20;
    private const double HeapAllowance = 32e6, RedisAllowance = 64e3;

    private static readonly TimeSpan FaultPeriod = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan FreezeTime = TimeSpan.FromSeconds(12);
    private static readonly TimeSpan TimeLimit = TimeSpan.FromHours(1);

    private readonly List<string> faults = [];

    private int finished, right;

    public static async Task<bool> RunAsync(string[] arguments)
    {
        using TempDirectory inputs = new();
        (SoakJob large, SoakJob[] mixed) = (SoakJob.LargePlan(inputs), SoakJob.Mixed(inputs));
        await using SupervisedCluster cluster = await SupervisedCluster.StartAsync(silos: 2);
        int experiments = arguments is [string count] ? int.Parse(count, CultureInfo.InvariantCulture) : 200;
        return await new SoakSuite(cluster, experiments).RunAsync(large, mixed).WaitAsync(TimeLimit);
    }

    private async Task<bool> RunAsync(SoakJob large, SoakJob[] mixed)
    {
        Footprint before = await Footprint.OfAsync(cluster);
        Stopwatch clock = Stopwatch.StartNew();
        Random choice = new(Seed);
        Task work = RunRoundsAsync(
            large, [.. choice.GetItems(mixed, experiments).Chunk(ExperimentsPerLargePlan).Select(round => round[1..])]);
        await DisturbAsync(work, choice);
        await work;
        double minutes = clock.Elapsed.TotalMinutes;

        // A struck silo must be back before it can be measured.
        await Task.Delay(FaultPeriod);
        int deleted = await DeleteAllAsync();
        Footprint after = await Footprint.OfAsync(cluster);

        Console.WriteLine($"{experiments} experiments in {minutes:F1} min, {deleted} deleted. Faults: " + string.Join(
            ", ", faults.CountBy(fault => fault).Select(fault => $"{fault.Value} {fault.Key}")));
        Console.WriteLine($"Exits of each silo: {string.Join(", ", cluster.Silos.Select(silo => silo.Exits))}\n");
        return MarkdownTable.Verdict($"All give the right bytes ({right})", right == experiments) & Compare(before, after);
    }

    private static bool Compare(Footprint before, Footprint after)
    {
        MarkdownTable table = new("Footprint", "Before", "After deleting");
        table.Add("Live heaps", Heaps(before), Heaps(after));
        table.Add("Redis", Redis(before), Redis(after));
        table.Add("Results directory", $"{before.Results:N0} B", $"{after.Results:N0} B");
        table.Print();
        return MarkdownTable.Verdict("Heaps within 32 MB of the start", after.Heaps.Max() <= before.Heaps.Max() + HeapAllowance)
            & MarkdownTable.Verdict("Redis within 64 kB of the start", after.Redis <= before.Redis + RedisAllowance)
            & MarkdownTable.Verdict("The results directory as at the start", after.Results == before.Results);

        static string Heaps(Footprint footprint) => string.Join(" and ", footprint.Heaps.Select(heap => $"{heap / 1e6:F1} MB"));

        static string Redis(Footprint footprint) => $"{footprint.Redis / 1e3:F1} kB in {footprint.RedisKeys} keys";
    }

    /// <summary>In each round, one client runs the large plan while two others share the round's small experiments.</summary>
    private async Task RunRoundsAsync(SoakJob large, SoakJob[][] rounds)
    {
        foreach (SoakJob[] small in rounds)
        {
            await Task.WhenAll(small.Chunk((small.Length + 1) / 2).Append([large]).Select(RunClientAsync));
            Console.Error.WriteLine($"{finished} of {experiments} finished, {right} right, after {faults.Count} faults");
        }
    }

    private Task RunClientAsync(SoakJob[] jobs) => Task.Factory.StartNew(
        () => Array.ForEach(jobs, job =>
        {
            Interlocked.Add(ref right, job.GivesTheRightBytesOn(cluster.Address) ? 1 : 0);
            Interlocked.Increment(ref finished);
        }),
        default,
        TaskCreationOptions.LongRunning,
        TaskScheduler.Default);

    private async Task DisturbAsync(Task work, Random choice)
    {
        using PeriodicTimer period = new(FaultPeriod);
        while (await Task.WhenAny(work, period.WaitForNextTickAsync().AsTask()) != work)
        {
            // After the first third, one silo is spared: a heap that was just restarted could show no leak.
            SupervisedSilo victim = cluster.Silos[choice.Next(3 * finished < experiments ? 0 : 1, 2)];
            (string name, Func<Task> strike) = choice.GetItems<(string, Func<Task>)>(
                [("kills", KillAsync), ("freezes", FreezeAsync), ("Redis restarts", cluster.RestartRedisAsync)], 1)[0];
            faults.Add(name);
            await strike();

            Task KillAsync() => Task.Run(() => victim.Signal("KILL"));

            async Task FreezeAsync()
            {
                victim.Signal("STOP");
                await Task.Delay(FreezeTime);
                victim.Signal("CONT");
            }
        }
    }

    private async Task<int> DeleteAllAsync()
    {
        JsonArray listed = (await cluster.GetAsync(cluster.Silos[0], "api/experiments")).AsArray();
        foreach (JsonNode? experiment in listed)
        {
            Uri route = new(cluster.Silos[0].Url, $"api/experiments/{experiment!["id"]}");
            using HttpResponseMessage answer = (await cluster.Http.DeleteAsync(route)).EnsureSuccessStatusCode();
        }

        return listed.Count;
    }
}
