using Microsoft.Extensions.Hosting;
using WpMec.Contracts.Experiments;
using WpMec.Formats.Output;
using WpMec.Formats.Store;
using WpMec.Grains.Experiments;
using WpMec.Silo.Http.Api;

namespace WpMec.Silo.Http.Downloads;

/// <summary>
/// Keeps exported files in an experiment's results folder, a directory for each version. A directory appears whole,
/// by a rename, and never changes, so silos need no lock between them: at worst two do the same work.
/// </summary>
internal sealed class ExportCache(IServiceProvider services, ExperimentServices silo, IHostApplicationLifetime lifetime)
{
    private const int MaxExportsAtOnce = 4;

    private static readonly TimeSpan AbandonedAfter = TimeSpan.FromHours(1);

    /// <summary>An experiment always takes the same one, so a second request for it waits and then finds the files.</summary>
    private readonly SemaphoreSlim[] turns = [.. Enumerable.Range(0, MaxExportsAtOnce).Select(_ => new SemaphoreSlim(1))];

    private readonly FolderWriters writers = new(silo);

    /// <returns>The directory that holds the experiment's files, as far as it has got.</returns>
    public async Task<DirectoryInfo> GetAsync(ExperimentStatus status, CancellationToken cancellation)
    {
        ResultSource source = await ServedKind.Of(status, services).ResultsAsync(status.RequireFolder(), cancellation);
        DirectoryInfo cache = new(Path.Combine(silo.Settings.ResultsDirectory, status.Id, "exports"));
        DirectoryInfo wanted = DirectoryOf(cache, source.Version);
        if (Directory.Exists(wanted.FullName))
        {
            return wanted;
        }

        SemaphoreSlim turn = turns[(uint)status.Id.GetHashCode(StringComparison.Ordinal) % MaxExportsAtOnce];
        await turn.WaitAsync(cancellation);
        try
        {
            // The export outlives its request, so that a client whose proxy gave up waiting finds the files next time.
            return Directory.Exists(wanted.FullName) ? wanted
                : await writers.RunAsync(status.Id, stop => ExportAsync(source, cache, stop), lifetime.ApplicationStopping);
        }
        finally
        {
            turn.Release();
        }
    }

    private static DirectoryInfo DirectoryOf(DirectoryInfo cache, string version) =>
        new(Path.Combine(cache.FullName, $"{Product.Version}-{version}"));

    private static async Task<DirectoryInfo> ExportAsync(ResultSource source, DirectoryInfo cache, CancellationToken stop)
    {
        cache.Create();
        Prune(cache);
        DirectoryInfo draft = cache.CreateSubdirectory($"{Guid.NewGuid():N}{AtomicFile.TemporarySuffix}");
        try
        {
            DirectoryInfo export = DirectoryOf(cache, await source.WriteAsync(draft.FullName, stop));
            stop.ThrowIfCancellationRequested();
            Publish(draft, export);
            return export;
        }
        finally
        {
            TryDelete(draft);
        }
    }

    private static void Publish(DirectoryInfo draft, DirectoryInfo export)
    {
        // These files have no checksums to show what a power cut did to them.
        foreach (FileInfo file in draft.GetFiles())
        {
            using FileStream written = file.OpenWrite();
            written.Flush(flushToDisk: true);
        }

        try
        {
            Directory.Move(draft.FullName, export.FullName);
        }
        catch (IOException) when (Directory.Exists(export.FullName))
        {
            // Another silo was first, with the same bytes.
        }
    }

    /// <summary>Spares the newest export, which someone may be downloading, and drafts that are still being written.</summary>
    private static void Prune(DirectoryInfo cache)
    {
        ILookup<bool, DirectoryInfo> byDraft = cache.GetDirectories()
            .OrderByDescending(directory => directory.LastWriteTimeUtc)
            .ToLookup(directory => directory.Extension == AtomicFile.TemporarySuffix);
        IEnumerable<DirectoryInfo> abandoned =
            byDraft[true].Where(draft => DateTime.UtcNow - draft.LastWriteTimeUtc > AbandonedAfter);
        foreach (DirectoryInfo old in byDraft[false].Skip(1).Concat(abandoned))
        {
            // Renamed first, so that nobody finds a version with some of its files gone.
            TryDelete(old, renameTo: Path.Combine(cache.FullName, $"{Guid.NewGuid():N}{AtomicFile.TemporarySuffix}"));
        }
    }

    private static void TryDelete(DirectoryInfo directory, string? renameTo = null)
    {
        try
        {
            if (renameTo is not null)
            {
                directory.MoveTo(renameTo);
            }

            directory.Delete(recursive: true);
        }
        catch (IOException)
        {
            // It is gone already, or still open somewhere and left for the next export.
        }
    }
}
