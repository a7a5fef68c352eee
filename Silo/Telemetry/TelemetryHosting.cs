using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.Hosting;

namespace WpMec.Silo.Telemetry;

/// <summary>Names no type of OpenTelemetry, so that a host that has no use for it does not pay to load it.</summary>
internal static class TelemetryHosting
{
    /// <summary>Comes after the host's silo or client is added.</summary>
    public static void AddTelemetry(this IHostApplicationBuilder host, bool servesMetrics)
    {
        if (!OtelVariables.SdkDisabled && (servesMetrics || OtelVariables.NameAnEndpoint))
        {
            TelemetryPipelines.Add(host, servesMetrics);
        }
    }

    public static void MapMetrics(this WebApplication app)
    {
        if (!OtelVariables.SdkDisabled)
        {
            TelemetryPipelines.MapMetrics(app);
        }
    }
}
