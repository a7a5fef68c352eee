using System.Diagnostics;
using WpMec.Client.Clustering;

namespace WpMec.Benchmarks.Clusters;

/// <summary>A silo process that is started again whenever it exits, as Kubernetes would do.</summary>
internal sealed class SupervisedSilo : IAsyncDisposable
{
    private readonly Func<ProcessStartInfo> command;
    private readonly string logPath;
    private readonly Task supervision;
    private readonly CancellationTokenSource stop = new();

    private volatile ChildProcess process;

    public SupervisedSilo(Func<ProcessStartInfo> command, string logPath, int httpPort)
    {
        (this.command, this.logPath, Url) = (command, logPath, new($"http://127.0.0.1:{httpPort}/"));
        process = Start();
        supervision = SuperviseAsync();
    }

    public Uri Url { get; }

    public int Exits { get; private set; }

    public string Log
    {
        get
        {
            using StreamReader reader = new(File.Open(logPath, FileMode.Open, FileAccess.Read, FileShare.ReadWrite));
            return reader.ReadToEnd();
        }
    }

    public Task UntilReadyAsync() => process.UntilReadyAsync(default);

    public void Signal(string name) => process.Signal(name);

    public async ValueTask DisposeAsync()
    {
        await stop.CancelAsync();
        await supervision.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        Signal("KILL");
        await process.DisposeAsync();
        stop.Dispose();
    }

    private ChildProcess Start() => new(command(), logPath, LocalCluster.SiloReadyText);

    private async Task SuperviseAsync()
    {
        while (true)
        {
            await process.Exited.WaitAsync(stop.Token);
            Exits++;

            // As long as a pod takes to come back, so that the others must notice the loss by themselves.
            await Task.Delay(TimeSpan.FromSeconds(10), stop.Token);
            ChildProcess ended = process;
            process = Start();
            await ended.DisposeAsync();
        }
    }
}
