using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using WpMec.EndToEnd.Clusters;
using WpMec.Silo.Http;
using WpMec.Support;

namespace WpMec.EndToEnd.Telemetry;

public sealed partial class MetricsTests
{
    private const string Token = "a-token-for-prometheus-in-this-test";

    private static readonly string Monitoring = Repository.File("k8s/monitoring");

    [SkippableFact]
    public async Task Prometheus_follows_a_cluster_through_its_life()
    {
        Tools.Require("prometheus");
        using RealCluster cluster = await RealCluster.StartAsync(silos: 3, new() { [HttpSettings.TokenVariable] = Token });
        using Prometheus prometheus = new(cluster.Silos, Token);
        await prometheus.UntilReadyAsync();
        await prometheus.UntilAsync("wpmec_silos_active", 3, 3, 3);

        await CountsTheSolvesOfARunAsync(cluster, prometheus);
        await ShowsAPlansAggregatesAsync(cluster, prometheus);
        await ShowsAPlansStoresAsync(cluster, prometheus);
        await ShowsAnExperimentWhileItRunsAsync(cluster, prometheus);
        await TellsALostSiloFromAStoppedOneAsync(cluster, prometheus);
    }

    [SkippableTheory]
    [InlineData("check", "rules", "alerts.yaml")]
    [InlineData("test", "rules", "alerts.test.yaml")]
    [InlineData("check", "config", "--syntax-only", "prometheus.yaml")]
    public async Task Promtool_accepts(params string[] arguments)
    {
        using Wpmec promtool = Wpmec.Start(arguments, program: Tools.Require("promtool"), directory: Monitoring);
        (await promtool.ExitAsync()).Succeeded();
    }

    private static async Task CountsTheSolvesOfARunAsync(RealCluster cluster, Prometheus prometheus)
    {
        using TempDirectory directory = new();
        (await cluster.RunAsync(Workloads.Fading(directory, "150001"))).Succeeded();

        Assert.Equal(300_002, Workloads.Summary(directory, "solves"));
        await prometheus.UntilAsync("sum(wpmec_solves_total)", 300_002);
        await prometheus.UntilAsync("sum(wpmec_uncertified_total) + sum(wpmec_retries_total)", 0);
    }

    private static async Task ShowsAPlansAggregatesAsync(RealCluster cluster, Prometheus prometheus)
    {
        using TempDirectory directory = new();
        (await cluster.RunAsync(Workloads.Plan(directory))).Succeeded();

        double cells = Workloads.Devices - Workloads.Summary(directory, "pairs");
        await prometheus.UntilAsync("wpmec_deployment_wscr_bit_per_second", Workloads.Summary(directory, "total_wscr"));

        // Idle cells leave memory, so it is their peak that counts.
        await prometheus.UntilAsync("sum(max_over_time(wpmec_pair_grains_active[1h]))", cells);
    }

    private static async Task ShowsAPlansStoresAsync(RealCluster cluster, Prometheus prometheus)
    {
        using TempDirectory directory = new();
        string site = directory.Write("site.yaml", Workloads.Stores("90"));
        (await cluster.RunAsync("plan", site, "--out", directory["out"])).Succeeded();
        JsonNode atEnd = JsonNode.Parse(await File.ReadAllTextAsync(directory["out/summary.json"]))!["stores"]!["at_end"]!;
        await prometheus.UntilAsync("wpmec_deployment_simulated_time_seconds", 90);
        await prometheus.UntilAsync("wpmec_deployment_store_fill", (double)atEnd["fill"]!);
        await prometheus.UntilAsync("wpmec_deployment_starved_devices", 1);

        site = directory.Write("endless.yaml", Workloads.Stores("1e9"));
        string id = (await cluster.RunAsync("plan", site, "--out", directory["long"], "--detach")).Succeeded().Output.Trim();
        await prometheus.UntilAsync($"count(wpmec_deployment_simulated_time_seconds{{experiment='{id}'}} > 0)", 1);
        await prometheus.UntilAsync($"wpmec_deployment_starved_devices{{experiment='{id}'}}", 1);
        (await cluster.RunAsync("cancel", id)).Succeeded();
    }

    private static async Task ShowsAnExperimentWhileItRunsAsync(RealCluster cluster, Prometheus prometheus)
    {
        using TempDirectory directory = new();
        string id = (await cluster.RunAsync([.. Workloads.Fading(directory, "1e10"), "--detach"])).Succeeded().Output.Trim();
        await prometheus.UntilAsync($"count(wpmec_experiment_rate{{experiment='{id}'}} > 0 and wpmec_experiment_done > 0)", 1);
        await KnowsAllThatTheDashboardAndRulesAskForAsync(prometheus);

        (await cluster.RunAsync("cancel", id)).Succeeded();
        await prometheus.UntilAsync("count({__name__=~'wpmec_experiment_.*'}) or vector(0)", 0);
    }

    private static async Task KnowsAllThatTheDashboardAndRulesAskForAsync(Prometheus prometheus)
    {
        string dashboard = await File.ReadAllTextAsync(Path.Combine(Monitoring, "grafana-dashboard.json"));
        string rules = await File.ReadAllTextAsync(Path.Combine(Monitoring, "alerts.yaml"));
        string[] names = [.. MetricName().Matches(dashboard + rules).Select(name => name.Value).Distinct()];
        Assert.NotEmpty(names);
        foreach (string name in names)
        {
            Assert.True(await prometheus.QueryAsync($"last_over_time({name}[5m])") is not [], $"No silo has {name}.");
        }

        JsonArray panels = JsonNode.Parse(dashboard)!["panels"]!.AsArray();
        foreach (JsonNode? target in panels.SelectMany(panel => panel!["targets"]!.AsArray()))
        {
            string query = GrafanaInterval().Replace((string)target!["expr"]!, "5m");
            await Eventually.TrueAsync(async () => await prometheus.QueryAsync(query) is not [], $"{query} has data");
        }
    }

    private static async Task TellsALostSiloFromAStoppedOneAsync(RealCluster cluster, Prometheus prometheus)
    {
        cluster.Silos[2].Process.Signal("TERM");
        await cluster.Silos[2].Process.ExitAsync();
        await prometheus.UntilAsync("wpmec_silos_active", 2, 2);
        await prometheus.UntilAsync("wpmec_silos_lost_total", 0, 0);

        cluster.Silos[1].Process.Kill();
        await prometheus.UntilAsync("wpmec_silos_active", 1);
        await prometheus.UntilAsync("wpmec_silos_lost_total", 1);
    }

    [GeneratedRegex(@"\b(wpmec|dotnet)_\w+")]
    private static partial Regex MetricName();

    [GeneratedRegex(@"\$__\w+")]
    private static partial Regex GrafanaInterval();
}
