using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using WpMec.Silo.Http;
using WpMec.Silo.Telemetry;

namespace WpMec.Silo.Hosting;

/// <summary>What every host has in common, whether it holds a silo or a cluster's client.</summary>
public static class Hosts
{
    /// <summary>Builds and starts a host that reads no settings files and leaves signals to its caller.</summary>
    /// <param name="http">None for a host without a web server, which then loads none of it.</param>
    public static async Task<IHost> StartAsync(
        Action<IHostApplicationBuilder> addOrleans, HttpSettings? http, CancellationToken cancellation)
    {
        // Workers keep every core busy; the spare threads keep messages and timers moving meanwhile.
        ThreadPool.SetMinThreads((2 * Environment.ProcessorCount) + 6, 1);

        IHost host = http is null ? Build(addOrleans) : BuildWithHttp(addOrleans, http);
        try
        {
            await host.StartAsync(cancellation);
            return host;
        }
        catch
        {
            host.Dispose();
            throw;
        }
    }

    /// <summary>Stops a host and disposes of it. Whatever has not stopped within the time is cut off, as a crash would.</summary>
    public static async Task StopAsync(IHost host, TimeSpan patience)
    {
        using CancellationTokenSource impatient = new(patience);
        await host.StopAsync(impatient.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        host.Dispose();
    }

    private static IHost Build(Action<IHostApplicationBuilder> addOrleans)
    {
        HostApplicationBuilder builder = Host.CreateEmptyApplicationBuilder(new());
        Configure(builder, addOrleans, servesMetrics: false);
        return builder.Build();
    }

    private static WebApplication BuildWithHttp(Action<IHostApplicationBuilder> addOrleans, HttpSettings http)
    {
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new());
        builder.AddHttp(http);
        Configure(builder, addOrleans, servesMetrics: true);
        WebApplication app = builder.Build();
        app.MapHttp();
        app.MapMetrics();
        return app;
    }

    private static void Configure(IHostApplicationBuilder builder, Action<IHostApplicationBuilder> addOrleans, bool servesMetrics)
    {
        builder.Services.AddSingleton<IHostLifetime, CallerLifetime>();
        builder.Logging.SetMinimumLevel(LogLevel.Warning).AddFilter("WpMec", LogLevel.Information);

        // This category only advises the server garbage collector, which takes more memory and gains nothing here.
        builder.Logging.AddFilter("Orleans.Runtime.Silo", LogLevel.Error);
        if (ConsoleLogs.Debugging)
        {
            builder.AddConsoleLogs();
        }

        addOrleans(builder);
        builder.AddTelemetry(servesMetrics);
    }

    private sealed class CallerLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
