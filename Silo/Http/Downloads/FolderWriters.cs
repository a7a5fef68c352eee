using System.Collections.Concurrent;
using WpMec.Contracts.Experiments;
using WpMec.Grains.Experiments;

namespace WpMec.Silo.Http.Downloads;

/// <summary>Keeps an export from bringing back a deleted experiment's folder: a deletion stops it, and waits for it.</summary>
internal sealed class FolderWriters
{
    private readonly ConcurrentDictionary<Writer, string> experimentOf = [];
    private readonly IGrainFactory grains;

    public FolderWriters(ExperimentServices services)
    {
        grains = services.Grains;
        services.Caches.AddWriter(StopAsync);
    }

    /// <exception cref="RefusedException">The experiment is deleted, before or during the work.</exception>
    public async Task<T> RunAsync<T>(string id, Func<CancellationToken, Task<T>> write, CancellationToken cancellation)
    {
        Writer writer = new(new(), new(TaskCreationOptions.RunContinuationsAsynchronously));
        using CancellationTokenSource stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation, writer.Deleted.Token);
        experimentOf[writer] = id;
        try
        {
            // A deletion marks the status before it looks for writers, so one that has missed this writer shows here.
            (await grains.StatusAsync(id, stop.Token)).RequireFolder();
            return await write(stop.Token);
        }
        catch (OperationCanceledException) when (writer.Deleted.IsCancellationRequested)
        {
            throw new RefusedException($"Experiment {id} is being deleted.");
        }
        finally
        {
            experimentOf.TryRemove(writer, out _);
            writer.Ended.SetResult();
        }
    }

    private Task StopAsync(string id) => Task.WhenAll(experimentOf.Where(each => each.Value == id)
        .Select(each => Task.WhenAll(each.Key.Deleted.CancelAsync(), each.Key.Ended.Task)));

    private sealed record Writer(CancellationTokenSource Deleted, TaskCompletionSource Ended);
}
