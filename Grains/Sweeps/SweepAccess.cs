using WpMec.Contracts.Experiments;
using WpMec.Contracts.Sweeps;
using WpMec.Formats.Input.Specs;
using WpMec.Formats.Store;
using WpMec.Grains.Experiments;

namespace WpMec.Grains.Sweeps;

/// <summary>A sweep's results as seen from outside its grain: by a client, or by a silo's HTTP server.</summary>
internal sealed class SweepAccess : ISweepBatches
{
    private readonly ISweepGrain sweep;
    private readonly bool follow;
    private readonly long finishedAtOpening;

    private long finishedBatches;

    private SweepAccess(ISweepGrain sweep, bool follow, long finishedBatches) =>
        (this.sweep, this.follow, finishedAtOpening, this.finishedBatches) = (sweep, follow, finishedBatches, finishedBatches);

    /// <param name="follow">Whether readers wait for batches that are still to come, or stop at the ones finished now.</param>
    public static async Task<StoredSweep> OpenAsync(
        IGrainFactory grains, ExperimentStatus status, IResultFiles files, bool follow, CancellationToken cancellation)
    {
        ISweepGrain sweep = grains.GetGrain<ISweepGrain>(status.Id);
        SweepPosition position = await Failures.RetryAsync(() => sweep.WaitFor(-1), cancellation);
        string specJson = await SpecFile.ReadAsync(files, status.SpecFile, cancellation);
        SweepAccess batches = new(sweep, follow, position.FinishedBatches);
        return new(SweepReader.ReadText(specJson, "the stored specification"), specJson, position.Layout, files, batches);
    }

    public async ValueTask<bool> WaitForAsync(long batch, CancellationToken cancellation)
    {
        if (!follow && batch >= finishedAtOpening)
        {
            return false;
        }

        while (batch >= Volatile.Read(ref finishedBatches))
        {
            SweepPosition position = await Failures.RetryAsync(() => sweep.WaitFor(batch), cancellation);
            Volatile.Write(ref finishedBatches, position.FinishedBatches);
            if (batch < position.FinishedBatches)
            {
                return true;
            }

            if (position.State == ExperimentState.Paused && follow)
            {
                await Task.Delay(Failures.RetryDelay, cancellation);
            }
            else if (position.State != ExperimentState.Running)
            {
                return false;
            }
        }

        return true;
    }

    public async Task RecomputeAsync(long batch, CancellationToken cancellation)
    {
        await Failures.RetryAsync(() => sweep.Recompute(batch), cancellation);
        Volatile.Write(ref finishedBatches, 0);
    }
}
