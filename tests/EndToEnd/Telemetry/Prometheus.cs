using System.Globalization;
using System.Net;
using System.Text.Json.Nodes;
using WpMec.EndToEnd.Clusters;
using WpMec.Support;

namespace WpMec.EndToEnd.Telemetry;

/// <summary>A real Prometheus that scrapes silos twice a second.</summary>
internal sealed class Prometheus : IDisposable
{
    private readonly TempDirectory directory = new();
    private readonly HttpClient api;
    private readonly Wpmec process;

    public Prometheus(IEnumerable<SiloProcess> silos, string token)
    {
        string settings = directory.Write("prometheus.yaml", $$"""
            scrape_configs:
              - job_name: wpmec
                scrape_interval: 500ms
                authorization: {credentials: {{token}}}
                static_configs: [{targets: [{{string.Join(", ", silos.Select(silo => $"'{silo.Url.Authority}'"))}}]}]
            """);
        IPEndPoint endpoint = new(IPAddress.Loopback, RealCluster.FreePort());
        api = new() { BaseAddress = new($"http://{endpoint}/api/v1/") };
        process = Wpmec.Start(
            [$"--config.file={settings}", $"--storage.tsdb.path={directory["data"]}", $"--web.listen-address={endpoint}"],
            program: "prometheus");
    }

    public Task UntilReadyAsync() => Eventually.TrueAsync(
        () =>
        {
            Assert.False(process.HasExited, process.Errors);
            return process.Errors.Contains("Server is ready", StringComparison.Ordinal);
        },
        "Prometheus is ready");

    /// <returns>The value of each series that the query gives now.</returns>
    public async Task<double[]> QueryAsync(string query)
    {
        JsonNode answer = JsonNode.Parse(await api.GetStringAsync($"query?query={Uri.EscapeDataString(query)}"))!;
        JsonArray found = answer["data"]!["result"]!.AsArray();
        return [.. found.Select(series => double.Parse((string)series!["value"]![1]!, CultureInfo.InvariantCulture))];
    }

    public Task UntilAsync(string query, params double[] expected) => Eventually.TrueAsync(
        async () => (await QueryAsync(query)).SequenceEqual(expected), $"{query} gives [{string.Join(", ", expected)}]");

    public void Dispose()
    {
        process.Dispose();
        api.Dispose();
        directory.Dispose();
    }
}
