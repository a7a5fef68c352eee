using System.Diagnostics;
using System.Security.Cryptography;
using WpMec.Benchmarks.Planning;
using WpMec.Benchmarks.Processes;
using WpMec.Silo.Clustering;
using WpMec.Support;

namespace WpMec.Benchmarks.Clusters;

/// <summary>An experiment of the soak, and the tables that an undisturbed embedded run gives for it.</summary>
internal sealed class SoakJob(string command, string specification)
{
    private const int LargePlanCells = 100_000;
    private const string RedisIsDown = "does not answer. 'wpmec cluster' starts";

    private readonly string expected = TablesOf([command, specification]);

    public static SoakJob LargePlan(TempDirectory directory) =>
        new("plan", directory.Write("site.yaml", ScaleBenchmark.WriteSite(directory, LargePlanCells)));

    public static SoakJob[] Mixed(TempDirectory directory) =>
    [
        new("run", directory.Write("grid.yaml", SweepRuns.Grid(50_000))),
        new("run", directory.Write("frames.yaml", SweepRuns.Rayleigh(2e5, points: 10))),
        new("run", directory.Write("golden.yaml", "sweep: {d_20: {from: 5, to: 20, count: 60}}\nmethod: golden")),
        .. ((string[])["server-distance", "fading", "cases", "harvester", "real-hardware"])
            .Select(example => new SoakJob("run", Repository.File($"examples/{example}.yaml"))),
        new("plan", Repository.File("examples/warehouse.yaml")),
    ];

    public bool GivesTheRightBytesOn(ClusterAddress cluster)
    {
        try
        {
            return TablesOf([command, specification, "--cluster", $"{cluster}"]) == expected;
        }
        catch (InvalidOperationException error) when (error.Message.Contains(RedisIsDown, StringComparison.Ordinal))
        {
            // Nothing was submitted. A user would type the command again, too.
            Console.Error.WriteLine("A command began while Redis was down, and is repeated.");
            return GivesTheRightBytesOn(cluster);
        }
        catch (InvalidOperationException error)
        {
            Console.Error.WriteLine(error.Message);
            return false;
        }
    }

    private static string TablesOf(string[] arguments)
    {
        using TempDirectory output = new();
        Usage.Of(new ProcessStartInfo(Published.Wpmec, [.. arguments, "--out", output.Root]));
        return Directory.GetFiles(output.Root)
            .Where(file => Path.GetExtension(file) is ".csv" or ".parquet")
            .Order(StringComparer.Ordinal)
            .Select(file => Path.GetFileName(file) + Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(file))))
            .Aggregate(string.Concat);
    }
}
