using System.Security.Cryptography;
using WpMec.EndToEnd.Clusters;
using WpMec.EndToEnd.Http;
using WpMec.Support;

namespace WpMec.EndToEnd.Stores;

/// <summary>However a sweep with stores is cut up or cut short, its files are those of one straight run.</summary>
public sealed class StoreSurvivalTests : IDisposable
{
    private static readonly string[] Files = ["results.csv", "timeline.csv", "summary.json", "report.html"];

    /// <summary>A small one stores a chain many times on its way.</summary>
    private static readonly string[] SmallBatches = ["--batch-size", "5003"];

    private readonly TempDirectory directory = new();

    public void Dispose() => directory.Dispose();

    [Fact]
    public async Task Kills_in_the_middle_of_chains_and_another_batch_size_change_nothing()
    {
        string[] command = [.. Command(Sweep(samples: 20000), "killed"), .. SmallBatches];
        for (int kill = 0; kill < 3; kill++)
        {
            DateTime before = LatestBlock(directory, "killed");
            using Wpmec run = Wpmec.Start(command, new() { ["DOTNET_PROCESSOR_COUNT"] = "1" });
            Assert.True(
                SpinWait.SpinUntil(() => run.HasExited || LatestBlock(directory, "killed") > before, Eventually.Patience));
            Assert.False(run.HasExited, run.Errors);
            run.Kill();
            Assert.False(File.Exists(directory["killed/timeline.csv"]));
        }

        (await Wpmec.RunAsync(command)).Succeeded();

        Assert.Equal(await StraightAsync(Sweep(samples: 20000)), Checksums(directory["killed"]));
        Assert.Empty(directory.Find("killed", "*.partial"));
    }

    [Theory]
    [InlineData("model: rayleigh, correlation: 0.9")]
    [InlineData("trace: trace.csv")]
    public async Task More_samples_carry_on_from_the_last_frame(string channel)
    {
        File.Copy(Repository.File("tests/reference/trace.csv"), directory["trace.csv"]);
        (await Wpmec.RunAsync(Command(Sweep(samples: 333, channel), "grown"))).Succeeded();
        (await Wpmec.RunAsync(Command(Sweep(samples: 2000, channel), "grown"))).Succeeded();

        Assert.Equal(await StraightAsync(Sweep(samples: 2000, channel)), Checksums(directory["grown"]));
    }

    [SkippableFact]
    public async Task Two_silos_of_which_one_is_killed_give_the_same_files_to_an_export_and_a_download()
    {
        string sweep = Sweep(samples: 20000);
        using RealCluster cluster = await RealCluster.StartAsync(silos: 2);
        string file = directory.Write("sweep.yaml", sweep);
        string id = (await cluster.RunAsync(["run", file, "--detach", .. SmallBatches])).Succeeded().Output.Trim();
        await Eventually.TrueAsync(() => LatestBlock(cluster.Directory, "results") > DateTime.MinValue, "a chain is stored");
        SiloProcess driver = cluster.Silos.First(silo => silo.Process.Errors.Contains(" is driven", StringComparison.Ordinal));
        driver.Process.Kill();

        using ApiClient api = new(cluster.Silos.First(silo => silo != driver).Url, token: null);
        (await cluster.RunAsync("watch", id)).Succeeded();
        (await cluster.RunAsync("export", id, "--out", directory["exported"])).Succeeded();
        Directory.CreateDirectory(directory["downloaded"]);
        foreach (string name in Files)
        {
            byte[] download = await api.GetByteArrayAsync($"api/experiments/{id}/files/{name}");
            File.WriteAllBytes(directory["downloaded/" + name], download);
        }

        string[] straight = await StraightAsync(sweep);
        Assert.Equal(straight, Checksums(directory["exported"]));
        Assert.Equal(straight, Checksums(directory["downloaded"]));
    }

    private static string Sweep(int samples, string channel = "model: rayleigh, correlation: 0.9") => $$"""
        name: stores
        parameters: {bandwidth: 1 MHz, store_leakage: 0.1 uW}
        sweep: {store_capacity: {from: 10 uJ, to: 1 mJ, count: 10, scale: log} }
        schemes: [joint, none]
        fading: { {{channel}}, samples: {{samples}} }
        timeline: 300
        """;

    private static DateTime LatestBlock(TempDirectory root, string folder) =>
        root.Find(folder, "*.block").Select(File.GetLastWriteTimeUtc).DefaultIfEmpty().Max();

    private static string[] Checksums(string output) =>
        [.. Files.Select(name => name + Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(Path.Combine(output, name)))))];

    private string[] Command(string yaml, string output) =>
        ["run", directory.Write("sweep.yaml", yaml), "--out", directory[output]];

    private async Task<string[]> StraightAsync(string yaml)
    {
        (await Wpmec.RunAsync(Command(yaml, "straight"))).Succeeded();
        return Checksums(directory["straight"]);
    }
}
