using WpMec.Support;

namespace WpMec.EndToEnd.Clusters;

public sealed class SecurityTests
{
    [SkippableFact]
    public async Task Only_peers_with_the_password_and_a_certificate_from_the_clusters_authority_get_in()
    {
        using TempDirectory secrets = new();
        Dictionary<string, string> password = new() { ["WPMEC_REDIS_PASSWORD"] = "s3cret, with=signs" };
        Dictionary<string, string> member = new([.. password, .. TestAuthority.Issue(secrets, "cluster")]);

        // The stranger trusts the cluster, so only the silos' own check can keep it out.
        Dictionary<string, string> stranger =
            new([.. password, .. TestAuthority.Issue(secrets, "stranger")]) { ["WPMEC_TLS_CA"] = member["WPMEC_TLS_CA"] };
        using RealCluster cluster = await RealCluster.StartAsync(silos: 2, member);
        string sweep = secrets.Write("sweep.yaml", "sweep: {d_20: [5, 10]}");
        (await cluster.RunAsync("run", sweep, "--out", secrets["out"])).Succeeded();

        SiloProcess strangeSilo = cluster.StartSilo(stranger);
        Outcome[] refused = await Task.WhenAll(
            new[] { stranger, password, new(member) { ["WPMEC_REDIS_PASSWORD"] = "guess" } }
                .Select(environment => cluster.Start(["list"], environment).ExitAsync()));

        Assert.All(refused, outcome => Assert.Equal((1, ""), (outcome.ExitCode, outcome.Output)));
        Assert.All(refused[..2], outcome => Assert.Contains("No silo of the cluster", outcome.Errors, StringComparison.Ordinal));
        Assert.Contains("did not accept the password", refused[2].Errors, StringComparison.Ordinal);
        await Eventually.TrueAsync(
            () => strangeSilo.Process.Errors.Contains("Failed to get ping responses", StringComparison.Ordinal),
            "the silo is turned away");
        Assert.DoesNotContain("Silo ready", strangeSilo.Process.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public async Task HTTP_beyond_loopback_is_refused_without_a_token()
    {
        // The address is reserved for documentation, and is nobody's.
        Outcome outcome = await Wpmec.RunAsync(
            "silo", "--cluster", $"redis://127.0.0.1:{RealCluster.FreePort()}", "--results", "unused",
            "--silo-port", "0", "--gateway-port", "0", "--http-address", "192.0.2.7");

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains("WPMEC_HTTP_TOKEN", outcome.Errors, StringComparison.Ordinal);
    }

    [SkippableFact]
    public async Task One_command_starts_and_stops_a_local_cluster_whose_ports_cannot_be_shared()
    {
        Tools.Require("redis-server");
        using TempDirectory directory = new();
        (int redisPort, int httpPort) = (RealCluster.FreePort(), RealCluster.FreePort());
        string[] address = ["--cluster", $"redis://127.0.0.1:{redisPort}"];
        using Wpmec cluster =
            Wpmec.Start(["cluster", "--dir", directory["a dir"], "--redis-port", $"{redisPort}", "--http-port", $"{httpPort}"]);
        await Eventually.TrueAsync(
            () => cluster.HasExited || cluster.Errors.Contains("is up", StringComparison.Ordinal), "the cluster is up");

        (await Wpmec.RunAsync(["list", .. address])).Succeeded();
        Outcome clash = await Wpmec.RunAsync(["silo", "--results", directory.Root, "--silo-port", $"{httpPort}", .. address]);
        cluster.Signal("TERM");
        (await cluster.ExitAsync()).Succeeded();

        Assert.Equal(2, clash.ExitCode);
        Assert.Contains("--silo-port: cannot listen", clash.Errors, StringComparison.Ordinal);
        Assert.Contains("does not answer", (await Wpmec.RunAsync(["list", .. address])).Errors, StringComparison.Ordinal);
    }
}
