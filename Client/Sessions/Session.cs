using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using WpMec.Formats.Store;
using WpMec.Grains.Experiments;
using WpMec.Silo.Clustering;
using WpMec.Silo.Hosting;
using WpMec.Silo.Http;

namespace WpMec.Client.Sessions;

/// <summary>A command's way to the grains: an embedded silo, or a connection to a cluster.</summary>
internal sealed class Session : IAsyncDisposable
{
    private readonly IHost host;
    private readonly string? stateDirectory;

    private Session(IHost host, string? stateDirectory) => (this.host, this.stateDirectory) = (host, stateDirectory);

    public IGrainFactory Grains => host.Services.GetRequiredService<IGrainFactory>();

    /// <summary>Refuses a newer release's embedded state at once, as a claim on the directory may alter it.</summary>
    public static OutputDirectory OpenDirectory(string path)
    {
        OutputDirectory directory = OutputDirectory.Open(path);
        try
        {
            EmbeddedSilo.RefuseNewerState(directory.StatePath);
            return directory;
        }
        catch
        {
            directory.Dispose();
            throw;
        }
    }

    /// <param name="cluster">Its address; none for an embedded silo.</param>
    /// <param name="directory">Where an embedded silo keeps its state; none for work that stores nothing.</param>
    public static Task<Session> OpenAsync(
        ClusterAddress? cluster, OutputDirectory? directory, CancellationToken cancellation) =>
        cluster is null
            ? EmbedAsync(directory, dashboard: null, cancellation)
            : ConnectAsync(cluster, cancellation);

    public static async Task<Session> EmbedAsync(
        OutputDirectory? directory, HttpSettings? dashboard, CancellationToken cancellation) =>
        new(
            await Hosts.StartAsync(host => host.AddEmbeddedSilo(directory?.StatePath), dashboard, cancellation),
            directory?.StatePath);

    public IResultFiles FilesOf(string experimentId) =>
        stateDirectory is null ? new RemoteResultFiles(Grains, experimentId) : new ResultFolder(stateDirectory, experimentId);

    public async ValueTask DisposeAsync() => await Hosts.StopAsync(host, TimeSpan.FromSeconds(5));

    private static async Task<Session> ConnectAsync(ClusterAddress cluster, CancellationToken cancellation)
    {
        MutualTls? tls = MutualTls.FromEnvironment();
        await cluster.CheckAsync(patience: TimeSpan.Zero, cancellation);
        try
        {
            TimeSpan patience = TimeSpan.FromSeconds(15);
            return new(
                await Hosts.StartAsync(host => host.AddClusterClient(cluster, tls, patience), http: null, cancellation), null);
        }
        catch (Exception error) when (Failures.IsTransient(error) && !cancellation.IsCancellationRequested)
        {
            // Redis may have failed since it was asked.
            await cluster.CheckAsync(patience: TimeSpan.Zero, cancellation);
            throw new InvalidOperationException(
                $"No silo of the cluster at {cluster} accepts a connection. "
                    + "Check that one is running, and that WPMEC_TLS_* match its settings.",
                error);
        }
    }
}
