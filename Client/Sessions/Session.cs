using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using WpMec.Formats.Results;
using WpMec.Formats.Storage;
using WpMec.Grains.Experiments;
using WpMec.Silo.Hosting;

namespace WpMec.Client.Sessions;

/// <summary>A command's way to the grains: an embedded silo, or a connection to a cluster.</summary>
internal sealed class Session : IAsyncDisposable
{
    private readonly IHost host;
    private readonly string? stateDirectory;

    private Session(IHost host, string? stateDirectory) => (this.host, this.stateDirectory) = (host, stateDirectory);

    public IGrainFactory Grains => host.Services.GetRequiredService<IGrainFactory>();

    /// <param name="cluster">Its address; none for an embedded silo.</param>
    /// <param name="directory">Where an embedded silo keeps its state; none for work that stores nothing.</param>
    public static async Task<Session> OpenAsync(string? cluster, OutputDirectory? directory, CancellationToken cancellation) =>
        new(await Hosts.StartAsync(host => host.AddEmbeddedSilo(directory?.StatePath), cancellation), cluster is null ? directory?.StatePath : null);

    public IResultFiles FilesOf(string experimentId) =>
        stateDirectory is null ? new RemoteResultFiles(Grains, experimentId) : new ResultFolder(stateDirectory, experimentId);

    public async ValueTask DisposeAsync()
    {
        using CancellationTokenSource patience = new(TimeSpan.FromSeconds(5));
        await host.StopAsync(patience.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        host.Dispose();
    }
}
