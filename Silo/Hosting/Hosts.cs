using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace WpMec.Silo.Hosting;

/// <summary>What every host has in common, whether it holds a silo or a cluster's client.</summary>
internal static class Hosts
{
    /// <summary>Builds and starts a host that reads no settings files and leaves signals to its caller.</summary>
    public static async Task<IHost> StartAsync(Action<IHostApplicationBuilder> configure, CancellationToken cancellation)
    {
        // Workers keep every core busy; the spare threads keep messages and timers moving meanwhile.
        ThreadPool.SetMinThreads((2 * Environment.ProcessorCount) + 6, 1);

        HostApplicationBuilder builder = Host.CreateEmptyApplicationBuilder(new());
        builder.Services.AddSingleton<IHostLifetime, CallerLifetime>();
        builder.Logging.SetMinimumLevel(LogLevel.Warning).AddFilter("WpMec", LogLevel.Information);
        if (ConsoleLogs.Debugging)
        {
            builder.AddConsoleLogs();
        }

        configure(builder);
        IHost host = builder.Build();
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

    private sealed class CallerLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
