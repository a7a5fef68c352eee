using System.Diagnostics;
using Microsoft.Extensions.Hosting;
using OpenTelemetry.Logs;
using OpenTelemetry.Metrics;
using OpenTelemetry.Trace;

namespace WpMec.Silo.Telemetry;

/// <summary>
/// Sends what is left when a host ends, within one allowance of time for all signals. Left to itself, the SDK would
/// wait five seconds for each. The container disposes of this before the providers, because it depends on them.
/// </summary>
internal sealed class ExitFlush(TracerProvider? traces = null, MeterProvider? metrics = null, LoggerProvider? logs = null)
    : IHostedLifecycleService, IDisposable
{
    private TimeSpan allowance = OtelVariables.ExitPatience;

    /// <summary>Comes before the silo stops, which takes the deployments' gauges away.</summary>
    public Task StoppingAsync(CancellationToken cancellationToken)
    {
        Together(wait => traces?.ForceFlush(wait), wait => metrics?.ForceFlush(wait), wait => logs?.ForceFlush(wait));
        return Task.CompletedTask;
    }

    public void Dispose() =>
        Together(wait => traces?.Shutdown(wait), wait => metrics?.Shutdown(wait), wait => logs?.Shutdown(wait));

    public Task StartingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StoppedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    /// <param name="steps">Each blocks for at most the milliseconds that it is given.</param>
    private void Together(params Action<int>[] steps)
    {
        long started = Stopwatch.GetTimestamp();
        int milliseconds = (int)Math.Max(0, allowance.TotalMilliseconds);
        Task.WaitAll(steps.Select(step => Task.Run(() => step(milliseconds))));
        allowance -= Stopwatch.GetElapsedTime(started);
    }
}
