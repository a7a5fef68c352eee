using System.Net;
using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using WpMec.EndToEnd.Clusters;
using WpMec.Support;

namespace WpMec.EndToEnd.Telemetry;

/// <param name="Instance">The process that made it.</param>
internal sealed record Span(string Name, string Trace, string Id, string? Parent, string? Instance, string? Experiment);

internal sealed record LogEvent(string? Text, string? Trace, string? Experiment);

/// <summary>The Aspire dashboard as a child process: it takes OTLP over gRPC, and answers queries about what it got.</summary>
internal sealed class OtlpReceiver : IDisposable
{
    private readonly TempDirectory home = new();
    private readonly HttpClient api = new() { BaseAddress = new($"http://127.0.0.1:{RealCluster.FreePort()}/") };
    private readonly Wpmec process;

    private OtlpReceiver(IPEndPoint endpoint)
    {
        // On a busy machine, the default wait at exit could cut the last spans off.
        Variables = new() { ["OTEL_EXPORTER_OTLP_ENDPOINT"] = $"http://{endpoint}", ["OTEL_EXPORTER_OTLP_TIMEOUT"] = "30000" };
        Dictionary<string, string> settings = new()
        {
            ["ASPNETCORE_URLS"] = api.BaseAddress!.ToString(),
            ["ASPIRE_DASHBOARD_OTLP_ENDPOINT_URL"] = $"http://{endpoint}",
            ["ASPIRE_DASHBOARD_UNSECURED_ALLOW_ANONYMOUS"] = "true",
            ["DASHBOARD__DEBUGSESSION__TELEMETRYOPTOUT"] = "true",
            ["HOME"] = home.Root,
        };
        process = Wpmec.Start([], settings, Program, Path.GetDirectoryName(Program));
    }

    /// <summary>What makes a process send its telemetry here.</summary>
    public Dictionary<string, string> Variables { get; }

    private static string Program => (string)AppContext.GetData("OtlpReceiver")!;

    public static async Task<OtlpReceiver> StartAsync(IPEndPoint? endpoint = null)
    {
        Skip.IfNot(
            OperatingSystem.IsLinux() && RuntimeInformation.OSArchitecture == Architecture.X64, "The receiver needs x64 Linux.");
        OtlpReceiver receiver = new(endpoint ?? new(IPAddress.Loopback, RealCluster.FreePort()));
        try
        {
            await receiver.process.UntilListeningAsync(new(IPAddress.Loopback, receiver.api.BaseAddress!.Port));
            return receiver;
        }
        catch
        {
            receiver.Dispose();
            throw;
        }
    }

    public async Task<Span[]> SpansAsync() =>
    [
        .. from found in await QueryAsync("spans", "resourceSpans", "scopeSpans", "spans")
           let span = found.Item
           select new Span(
               (string)span["name"]!, (string)span["traceId"]!, (string)span["spanId"]!, (string?)span["parentSpanId"],
               Attribute(found.Resource, "service.instance.id"), Attribute(span, "wpmec.experiment")),
    ];

    public async Task<LogEvent[]> LogsAsync() =>
    [
        .. from found in await QueryAsync("logs", "resourceLogs", "scopeLogs", "logRecords")
           let log = found.Item
           select new LogEvent((string?)log["body"]?["stringValue"], (string?)log["traceId"], Attribute(log, "ExperimentId")),
    ];

    public void Dispose()
    {
        process.Dispose();
        api.Dispose();
        home.Dispose();
    }

    private static IEnumerable<JsonNode> Each(JsonNode? parent, string name) => parent?[name]?.AsArray().OfType<JsonNode>() ?? [];

    private static string? Attribute(JsonNode owner, string key) =>
        (string?)Each(owner, "attributes")
            .FirstOrDefault(attribute => (string?)attribute["key"] == key)?["value"]?["stringValue"];

    private async Task<IEnumerable<(JsonNode Resource, JsonNode Item)>> QueryAsync(
        string route, string resources, string scopes, string items) =>
        from resource in Each(JsonNode.Parse(await api.GetStringAsync($"api/telemetry/{route}?limit=100000"))!["data"], resources)
        from scope in Each(resource, scopes)
        from item in Each(scope, items)
        select (resource["resource"]!, item);
}
