using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using WpMec.Formats.Input.Specs;
using WpMec.Silo.Http;
using WpMec.Silo.Http.Api;
using WpMec.Silo.Http.Downloads;
using WpMec.Silo.Http.Guards;

namespace WpMec.Silo.Hosting;

/// <summary>A silo's web server. Whatever is mapped on it, here or elsewhere, stands behind the same guards.</summary>
internal static class HttpHosting
{
    public static void AddHttp(this WebApplicationBuilder builder, HttpSettings settings)
    {
        builder.Services.AddSingleton(settings.Checked());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.Listen(settings.Address, settings.Port);
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxRequestBodySize = RequestLimits.BodyBytes;
        });
        builder.Services
            .AddRoutingCore()
            .AddRequestLimits()
            .AddOpenApi(ApiDescription.Configure)
            .ConfigureHttpJsonOptions(json =>
            {
                json.SerializerOptions.PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower;
                json.SerializerOptions.NumberHandling = JsonNumberHandling.Strict;
                json.SerializerOptions.WriteIndented = true;
            })
            .AddSingleton<AccessToken>()
            .AddSingleton<ExportCache>()
            .AddSingleton<HealthProbes>()
            .AddKeyedSingleton<ServedKind, ServedSweeps>(ExperimentKind.Sweep)
            .AddKeyedSingleton<ServedKind, ServedPlans>(ExperimentKind.Plan)
            .AddSingleton<SweepExtents>()
            .AddSingleton<SweepPreviews>()
            .AddSingleton<SiloMonitor>();
    }

    public static void MapHttp(this WebApplication app)
    {
        app.UseMiddleware<ProblemResponses>();
        app.UseMiddleware<RequestGuard>();
        app.UseRequestLimits();

        RouteGroupBuilder api = app.MapGroup("/api");
        api.MapExperiments().MapPlans().MapDownloads();
        api.MapGet("/silos", (SiloMonitor silos, CancellationToken cancellation) => silos.ListAsync(cancellation))
            .Describe("listSilos", "List the silos that are not dead, with their rates.")
            .WithTags("Silos");
        app.MapHealth();
        app.MapDashboard();
        app.MapOpenApi();
    }

    private static void MapHealth(this WebApplication app)
    {
        RouteGroupBuilder health = app.MapGroup("/health").AllowAnonymous().WithTags("Health");
        health.MapGet("/live", (HealthProbes probes) => probes.LiveAsync())
            .Describe("live", "Answer 200 unless this silo needs a restart, as Redis has forgotten it.", 503);
        health.MapGet("/ready", (HealthProbes probes) => probes.ReadyAsync())
            .Describe("ready", "Answer 200 only while this silo is active in its cluster and can write results.", 503);
    }
}
