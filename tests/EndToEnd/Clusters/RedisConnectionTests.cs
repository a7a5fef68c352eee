using WpMec.Silo.Clustering;
using WpMec.Support;

namespace WpMec.EndToEnd.Clusters;

public sealed class RedisConnectionTests
{
    [Theory]
    [InlineData("alice@", "given", "alice", "given")]
    [InlineData("secret@", null, null, "secret")]
    [InlineData("secret@", "", null, "secret")]
    [InlineData(":a%40b@", "given", null, "a@b")]
    [InlineData("alice:own@", "given", "alice", "own")]
    [InlineData("", "given", null, "given")]
    public void A_lone_word_is_the_user_only_beside_a_password(string login, string? given, string? user, string? password) =>
        Assert.Equal((user, password), ClusterAddress.Parse($"redis://{login}127.0.0.1").Login(given));

    [SkippableFact]
    public async Task Each_obstacle_on_the_way_into_Redis_is_named()
    {
        Tools.Require("redis-server");
        using TempDirectory directory = new();
        Dictionary<string, string>[] issued = TestAuthority.IssueChains(directory, "WPMEC_REDIS", "redis", "client");
        (Dictionary<string, string> server, Dictionary<string, string> client) = (issued[0], issued[1]);
        (int port, string log) = (RealCluster.FreePort(), directory["redis.log"]);
        using Wpmec redis = Wpmec.Start(
            [
                "--bind", "127.0.0.1", "--port", "0", "--tls-port", $"{port}", "--dir", directory.Root, "--logfile", log,
                "--tls-cert-file", server["WPMEC_REDIS_CERT"], "--tls-key-file", server["WPMEC_REDIS_KEY"],
                "--tls-ca-cert-file", server["WPMEC_REDIS_CA"], "--maxmemory", "1", "--requirepass", "other",
                "--user", "alice", "on", ">right", "~*", "&*", "+@all",
            ],
            program: "redis-server");
        await Eventually.TrueAsync(
            () => File.Exists(log) && File.ReadAllText(log).Contains("Ready to accept", StringComparison.Ordinal), "Redis is up");

        await Task.WhenAll(
            ExpectAsync("certificate that is not trusted", []),
            ExpectAsync("wants a client certificate", new() { ["WPMEC_REDIS_CA"] = client["WPMEC_REDIS_CA"] }),
            ExpectAsync("did not accept the password", new(client) { ["WPMEC_REDIS_PASSWORD"] = "wrong" }),
            ExpectAsync("is full", new(client) { ["WPMEC_REDIS_PASSWORD"] = "right" }));

        async Task ExpectAsync(string cause, Dictionary<string, string> environment)
        {
            using Wpmec list = Wpmec.Start(["list", "--cluster", $"rediss://alice@127.0.0.1:{port}"], environment);
            Outcome outcome = await list.ExitAsync();
            Assert.True(outcome.ExitCode == 1 && outcome.Errors.Contains(cause, StringComparison.Ordinal), $"{cause}: {outcome}");
        }
    }
}
