using WpMec.Support;

namespace WpMec.EndToEnd.Clusters;

public sealed class SecurityTests
{
    [SkippableFact]
    public async Task Only_peers_with_the_password_and_a_certificate_from_the_clusters_authority_get_in()
    {
        using TempDirectory secrets = new();
        Dictionary<string, string> password = new() { ["WPMEC_REDIS_PASSWORD"] = "s3cret, with=signs" };

        // Silos and client have different intermediates, so each must send its own.
        Dictionary<string, string>[] issued = TestAuthority.IssueChains(secrets, "WPMEC_TLS", "silo", "client");
        Dictionary<string, string> member = new([.. password, .. issued[0]]), client = new([.. password, .. issued[1]]);

        // The stranger trusts the cluster, so only the silos' own check can keep it out.
        Dictionary<string, string> stranger = new([.. password, .. TestAuthority.IssueChains(secrets, "WPMEC_TLS", "other")[0]])
        {
            ["WPMEC_TLS_CA"] = member["WPMEC_TLS_CA"],
        };
        using RealCluster cluster = await RealCluster.StartAsync(silos: 2, member);
        string sweep = secrets.Write("sweep.yaml", "sweep: {d_20: [5, 10]}");
        (await cluster.Start(["run", sweep, "--out", secrets["out"]], client).ExitAsync()).Succeeded();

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
}
