using System.Diagnostics;
using System.Net;
using WpMec.Silo.Clustering;

namespace WpMec.Benchmarks.Processes;

/// <summary>On loopback: a sink that accepts OTLP over HTTP, and a scrape of a run's metrics every second.</summary>
internal sealed class TelemetryPeers : IDisposable
{
    private readonly int otlpPort = Ports.Free(IPAddress.Loopback, 0, "the sink's port");
    private readonly int metricsPort = Ports.Free(IPAddress.Loopback, 0, "the metrics' port");
    private readonly HttpListener sink = new();
    private readonly HttpClient scraper = new();
    private readonly PeriodicTimer scrapes = new(TimeSpan.FromSeconds(1));

    public TelemetryPeers()
    {
        sink.Prefixes.Add($"http://127.0.0.1:{otlpPort}/");
        sink.Start();
        _ = AcceptAsync();
        _ = ScrapeAsync();
    }

    public int Exports { get; private set; }

    public int Scrapes { get; private set; }

    public void TurnOn(ProcessStartInfo run)
    {
        Array.ForEach(["--dashboard", "--http-port", $"{metricsPort}"], run.ArgumentList.Add);
        run.Environment["OTEL_EXPORTER_OTLP_ENDPOINT"] = $"http://127.0.0.1:{otlpPort}";
        run.Environment["OTEL_EXPORTER_OTLP_PROTOCOL"] = "http/protobuf";
    }

    public void Dispose()
    {
        scrapes.Dispose();
        scraper.Dispose();
        sink.Close();
    }

    private async Task AcceptAsync()
    {
        while (sink.IsListening)
        {
            HttpListenerContext export = await sink.GetContextAsync();
            await export.Request.InputStream.CopyToAsync(Stream.Null);
            export.Response.Close();
            Exports++;
        }
    }

    private async Task ScrapeAsync()
    {
        while (await scrapes.WaitForNextTickAsync())
        {
            // Between runs, nothing listens.
            Task scrape = scraper.GetStringAsync(new Uri($"http://127.0.0.1:{metricsPort}/metrics"));
            await scrape.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            Scrapes += scrape.IsCompletedSuccessfully ? 1 : 0;
        }
    }
}
