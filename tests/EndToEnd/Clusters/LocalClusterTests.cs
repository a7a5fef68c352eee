using WpMec.Support;

namespace WpMec.EndToEnd.Clusters;

public sealed class LocalClusterTests
{
    [SkippableFact]
    public async Task One_command_starts_a_cluster_on_ports_of_its_own_and_Ctrl_C_stops_Redis_last()
    {
        Tools.Require("redis-server");
        Skip.IfNot(OperatingSystem.IsLinux(), "setsid stands in for a terminal's process group.");
        using TempDirectory directory = new();
        (int redisPort, int httpPort) = (RealCluster.FreePort(), RealCluster.FreePort());
        string[] address = ["--cluster", $"redis://127.0.0.1:{redisPort}"];

        // Below the range from which the system draws free ports.
        int first = 20000 + (Environment.ProcessId % 2000 * 4);
        using Wpmec cluster = Wpmec.Start(
            [
                Wpmec.Executable, "cluster", "--dir", directory["a dir"], "--redis-port", $"{redisPort}",
                "--http-port", $"{httpPort}", "--silo-port", $"{first}", "--gateway-port", $"{first + 2}",
            ],
            program: "setsid");
        await Eventually.TrueAsync(
            () => cluster.HasExited || cluster.Errors.Contains("is up", StringComparison.Ordinal), "the cluster is up");

        (await Wpmec.RunAsync(["list", .. address])).Succeeded();
        Outcome clash = await Wpmec.RunAsync(["silo", "--results", directory.Root, "--silo-port", $"{httpPort}", .. address]);
        cluster.Signal("INT", wholeGroup: true);
        (await cluster.ExitAsync()).Succeeded();

        Assert.Contains($":{first}, gateway port {first + 2}.", cluster.Errors, StringComparison.Ordinal);
        Assert.Contains($":{first + 1}, gateway port {first + 3}.", cluster.Errors, StringComparison.Ordinal);
        Assert.Contains("Received SIGTERM", File.ReadAllText(directory["a dir/redis.log"]), StringComparison.Ordinal);
        Assert.Equal(2, clash.ExitCode);
        Assert.Contains("--silo-port: cannot listen", clash.Errors, StringComparison.Ordinal);
        Assert.Contains("does not answer", (await Wpmec.RunAsync(["list", .. address])).Errors, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("65535", "0", "--silo-port: 2 silos need ports up to 65536")]
    [InlineData("19000", "19001", "would both use port 19001")]
    public async Task Ports_that_do_not_fit_are_refused(string silo, string gateway, string expected)
    {
        using TempDirectory directory = new();
        Outcome outcome = await Wpmec.RunAsync(
            "cluster", "--dir", directory.Root, "--redis-port", "0", "--http-port", "0",
            "--silo-port", silo, "--gateway-port", gateway);

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(expected, outcome.Errors, StringComparison.Ordinal);
    }
}
