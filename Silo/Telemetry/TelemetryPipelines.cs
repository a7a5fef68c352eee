using System.Diagnostics.Metrics;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Options;
using OpenTelemetry;
using OpenTelemetry.Exporter;
using OpenTelemetry.Logs;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;
using Orleans.Configuration;
using WpMec.Formats.Output;
using WpMec.Grains;
using WpMec.Grains.Telemetry;

namespace WpMec.Silo.Telemetry;

/// <summary>Sets up OpenTelemetry for those signals that have somewhere to go.</summary>
internal static class TelemetryPipelines
{
    private const string RuntimeMeter = "System.Runtime";

    public static void Add(IHostApplicationBuilder host, bool servesMetrics)
    {
        host.Configuration.AddInMemoryCollection(OtelVariables.All);
        OpenTelemetryBuilder telemetry = host.Services.AddOpenTelemetry().ConfigureResource(
            resource => resource.AddDetector(services => new Identity(services)).AddEnvironmentVariableDetector());

        if (OtelVariables.TargetOf(Signal.Traces) is { } traces)
        {
            AddTraces(telemetry, traces);
        }

        OtlpTarget? metrics = OtelVariables.TargetOf(Signal.Metrics);
        bool hasSilo = host.Services.Any(service => service.ServiceType == typeof(Instruments));
        if (hasSilo && (servesMetrics || metrics is not null))
        {
            AddMetrics(telemetry, metrics, servesMetrics);
        }

        if (OtelVariables.TargetOf(Signal.Logs) is { } logs)
        {
            telemetry.WithLogging(
                logging => logging.AddOtlpExporter(Aim(logs)), records => records.IncludeFormattedMessage = true);
        }

        if (OtelVariables.NameAnEndpoint)
        {
            host.Services.AddHostedService<ExitFlush>();
        }
    }

    public static void MapMetrics(WebApplication app) => app.MapPrometheusScrapingEndpoint();

    private static void AddTraces(OpenTelemetryBuilder telemetry, OtlpTarget target)
    {
        telemetry.Services.AddSingleton<IIncomingGrainCallFilter, CallTracer>();
        telemetry.Services.AddSingleton<IOutgoingGrainCallFilter, CallTracer>();
        telemetry.WithTracing(
            tracing => tracing.AddSource(Instruments.Name).AddProcessor<SpanBudget>().AddOtlpExporter(Aim(target)));
    }

    /// <summary>Orleans' own meters are left out, as they record every message.</summary>
    private static void AddMetrics(OpenTelemetryBuilder telemetry, OtlpTarget? target, bool scraped)
    {
        telemetry.Services.AddHostedService<SiloGauges>();
        telemetry.WithMetrics(metrics =>
        {
            metrics.AddMeter(Instruments.Name, RuntimeMeter);
            metrics.AddView(instrument => IsUseful(instrument) ? null : MetricStreamConfiguration.Drop);
            if (scraped)
            {
                metrics.AddPrometheusExporter(scrape => scrape.ScopeInfoEnabled = false);
            }

            if (target is not null)
            {
                metrics.AddOtlpExporter(Aim(target));
            }
        });

        static bool IsUseful(Instrument instrument) => instrument.Meter.Name != RuntimeMeter
            || instrument.Name.StartsWith("dotnet.process.", StringComparison.Ordinal)
            || instrument.Name.StartsWith("dotnet.gc.last_collection.heap.", StringComparison.Ordinal);
    }

    private static Action<OtlpExporterOptions> Aim(OtlpTarget target) => exporter =>
    {
        exporter.Protocol = target.OverHttp ? OtlpExportProtocol.HttpProtobuf : OtlpExportProtocol.Grpc;
        exporter.Headers = target.Headers;
        exporter.TimeoutMilliseconds = target.TimeoutMilliseconds ?? exporter.TimeoutMilliseconds;
        if (target.OwnEndpoint is { } endpoint)
        {
            exporter.Endpoint = endpoint;
        }
    };

    /// <summary>What the process calls itself, unless the variables say otherwise.</summary>
    private sealed class Identity(IServiceProvider services) : IResourceDetector
    {
        public Resource Detect()
        {
            string? silo = services.GetRequiredService<IOptions<SiloOptions>>().Value.SiloName;
            string instance = silo ?? $"{Environment.MachineName}:client-{Environment.ProcessId}";
            return ResourceBuilder.CreateEmpty()
                .AddService("wpmec", serviceVersion: Product.Version, serviceInstanceId: instance).Build();
        }
    }
}
