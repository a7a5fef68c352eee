using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.Hosting;

namespace WpMec.Silo.Telemetry;

internal static class TelemetryHosting
{
    /// <summary>Comes after the host's silo or client is added.</summary>
    public static void AddTelemetry(this IHostApplicationBuilder host, bool servesMetrics) => _ = (host, servesMetrics);

    public static void MapMetrics(this WebApplication app) => _ = app;
}
