using WpMec.EndToEnd.Clusters;

namespace WpMec.EndToEnd.Http;

/// <summary>One silo that needs a token, started by the first test that asks for it.</summary>
[CollectionDefinition(nameof(SharedSilo))]
public sealed class SharedSilo : ICollectionFixture<SharedSilo>, IDisposable
{
    public const string Token = "a-token-for-tests";

    private RealCluster? cluster;

    internal RealCluster Cluster => cluster!;

    internal Uri Url => Cluster.Silos[0].Url;

    public void Dispose() => cluster?.Dispose();

    internal async Task<ApiClient> ConnectAsync(string? token = Token)
    {
        cluster ??= await RealCluster.StartAsync(silos: 1, new() { ["WPMEC_HTTP_TOKEN"] = Token + "\n" });
        return new(Url, token);
    }
}
