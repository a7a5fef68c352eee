using System.Text;
using WpMec.Contracts.Experiments;
using WpMec.Formats.Output.Reports.Sweeps;
using WpMec.Formats.Store;
using WpMec.Formats.Store.Sweeps;
using WpMec.Grains.Experiments;
using WpMec.Sweeps;

namespace WpMec.Silo.Http.Api;

/// <param name="Version">Changes whenever the picture does.</param>
internal sealed record PreviewPlot(byte[] Svg, string Version);

/// <summary>The live plots of the last few sweeps looked at. A request reads only blocks that are new to its plot.</summary>
internal sealed class SweepPreviews
{
    private const int MaxKept = 8;

    private static readonly TimeSpan ReadingTime = TimeSpan.FromMilliseconds(250);

    /// <summary>The most recently used comes last.</summary>
    private readonly OrderedDictionary<string, Preview> kept = [];
    private readonly ExperimentServices services;
    private readonly SweepExtents extents;

    public SweepPreviews(ExperimentServices services, SweepExtents extents)
    {
        (this.services, this.extents) = (services, extents);
        services.Caches.Add(Forget);
    }

    /// <returns>Nothing until a point is finished.</returns>
    public async Task<PreviewPlot?> RenderAsync(ExperimentStatus status, CancellationToken cancellation)
    {
        SweepExtent extent = await extents.OfAsync(status, cancellation);
        return await StartOrJoinUpdate(status, extent).WaitAsync(cancellation);
    }

    private void Forget(string id)
    {
        lock (kept)
        {
            kept.Keys.Where(key => key.StartsWith($"{id}-", StringComparison.Ordinal)).ToList().ForEach(key => kept.Remove(key));
        }
    }

    private Task<PreviewPlot?> StartOrJoinUpdate(ExperimentStatus status, SweepExtent extent)
    {
        string key = $"{status.Id}-{status.SpecFile}-{extent.Layout.Generation}";
        lock (kept)
        {
            Preview preview = kept.Remove(key, out Preview? known)
                ? known
                : new(key, extent.Spec, extent.Layout, services.FolderOf(status.Id));
            kept.Add(key, preview);
            if (kept.Count > MaxKept)
            {
                kept.RemoveAt(0);
            }

            return preview.Update = preview.Update is { IsCompleted: false } running
                ? running
                : Task.Run(() => preview.AdvanceAsync(extent.FinishedBlocks, services.Clock));
        }
    }

    private sealed class Preview(string key, SweepSpec spec, BatchLayout layout, IResultFiles files)
    {
        private readonly SweepDigest digest = new(spec);
        private readonly BlockReader reader = new(spec, layout, files, new SkipDamaged());

        private long nextBlock;
        private PreviewPlot? plot;

        public Task<PreviewPlot?>? Update { get; set; }

        public async Task<PreviewPlot?> AdvanceAsync(long finishedBlocks, TimeProvider clock)
        {
            bool grew = false;
            long started = clock.GetTimestamp();
            for (; nextBlock < finishedBlocks && clock.GetElapsedTime(started) < ReadingTime; nextBlock++)
            {
                if (digest.Wants(nextBlock * layout.BlockPoints, layout.BlockPoints)
                    && await reader.ReadAsync(nextBlock, CancellationToken.None) is { } rows)
                {
                    digest.Add(rows);
                    grew = true;
                }
            }

            return plot = grew ? new(Encoding.UTF8.GetBytes(digest.RenderPreview()), $"{key}-{nextBlock}") : plot;
        }
    }

    /// <summary>Looking at a plot must not restart a sweep, so a damaged block leaves a gap. A download mends it.</summary>
    private sealed class SkipDamaged : ISweepBatches
    {
        private long damaged = -1;

        public ValueTask<bool> WaitForAsync(long batch, CancellationToken cancellation) => new(batch != damaged);

        public Task RecomputeAsync(long batch, CancellationToken cancellation)
        {
            damaged = batch;
            return Task.CompletedTask;
        }
    }
}
