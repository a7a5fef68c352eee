using WpMec.EndToEnd.Clusters;
using WpMec.Support;

namespace WpMec.EndToEnd.Planning;

public sealed class PlanSurvivalTests : IDisposable
{
    private const string Driving = "is driven from this silo";
    private const string Site = """
        devices: devices.csv
        edge_servers: [{x: 15, y: 20}, {x: 45, y: 20}]
        server_range: 14
        energy_nodes: {place: 2, mounts: [{x: 10, y: 10, z: 3}, {x: 30, y: 20, z: 3}, {x: 50, y: 30, z: 3}]}
        fading: {model: rayleigh, samples: 20000}
        """;

    private readonly TempDirectory directory = new();

    public void Dispose() => directory.Dispose();

    [Fact]
    public async Task A_kill_in_each_phase_changes_no_byte()
    {
        string site = await PlanCalmlyAsync();

        foreach (string stage in new[] { "trials", "links", "shards" })
        {
            using Wpmec run =
                Wpmec.Start(["plan", site, "--out", directory["disturbed"]], new() { ["DOTNET_PROCESSOR_COUNT"] = "1" });
            await UntilStoredAsync(directory["disturbed/wpmec-state"], stage, run);
            run.Kill();
        }

        (await Wpmec.RunAsync("plan", site, "--out", directory["disturbed"])).Succeeded();

        AssertSameFiles();
    }

    [Fact]
    public async Task A_kill_and_more_samples_change_no_byte_of_a_plan_with_stores()
    {
        string stored = Site + "\nparameters: {store_capacity: 0.1 mJ, store_leakage: 0.1 uW}";
        string site = await PlanCalmlyAsync(stored.Replace("20000", "3000, correlation: 0.9"), devices: 40);
        string brief = directory.Write("brief.yaml", stored.Replace("20000", "2000, correlation: 0.9"));
        string[] command = ["plan", brief, "--out", directory["disturbed"]];
        using (Wpmec run = Wpmec.Start(command, new() { ["DOTNET_PROCESSOR_COUNT"] = "1" }))
        {
            await UntilStoredAsync(directory["disturbed/wpmec-state"], "checkpoints", run);
            run.Kill();
        }

        (await Wpmec.RunAsync("plan", site, "--out", directory["disturbed"])).Succeeded();

        AssertSameFiles();
    }

    [SkippableFact]
    public async Task The_death_of_the_silo_with_the_deployment_grain_changes_no_byte()
    {
        using RealCluster cluster = await RealCluster.StartAsync(silos: 2);
        Wpmec client = cluster.Start(["plan", await PlanCalmlyAsync(), "--out", directory["disturbed"]]);
        await UntilStoredAsync(cluster.Directory["results"], "shards", client);

        cluster.Silos.Single(silo => silo.Process.Errors.Contains(Driving, StringComparison.Ordinal)).Process.Kill();

        (await client.ExitAsync()).Succeeded();
        Assert.All(cluster.Silos, silo => Assert.Contains(Driving, silo.Process.Errors));
        AssertSameFiles();
    }

    private static async Task UntilStoredAsync(string results, string stage, Wpmec run)
    {
        await Eventually.TrueAsync(() => run.HasExited || (Directory.Exists(results) && IsStored()), stage + " are stored");
        Assert.False(run.HasExited, run.Errors);

        bool IsStored() => Directory.GetDirectories(results).Any(folder => Path.Exists(Path.Combine(folder, stage)));
    }

    /// <returns>The site's file.</returns>
    private async Task<string> PlanCalmlyAsync(string site = Site, int devices = 400)
    {
        Random random = new(1);
        IEnumerable<string> rows = Enumerable.Range(0, devices).Select(_ => $"{random.Next(6000)}e-2,{random.Next(4000)}e-2\n");
        directory.Write("devices.csv", "x,y\n" + string.Concat(rows));
        (await Wpmec.RunAsync("plan", directory.Write("site.yaml", site), "--out", directory["calm"])).Succeeded();
        return directory["site.yaml"];
    }

    private void AssertSameFiles() => Assert.All(
        ["cells.csv", "devices.csv", "energy_nodes.csv", "summary.json", "report.html"],
        name => Assert.Equal(File.ReadAllBytes(directory["calm/" + name]), File.ReadAllBytes(directory["disturbed/" + name])));
}
