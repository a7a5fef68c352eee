using WpMec.Contracts.Experiments;
using WpMec.Contracts.Sweeps;
using WpMec.Formats.Input.Specs;
using WpMec.Formats.Store;
using WpMec.Formats.Store.Sweeps;
using WpMec.Grains.Experiments;

namespace WpMec.Grains.Sweeps;

/// <summary>A sweep's results as seen from outside its grain: by a client, or by a silo's HTTP server.</summary>
public sealed class SweepAccess : ISweepBatches
{
    private readonly ISweepGrain sweep;
    private readonly bool follow;
    private readonly SweepPosition opening;

    private long finishedBatches;

    private SweepAccess(ISweepGrain sweep, bool follow, SweepPosition opening) =>
        (this.sweep, this.follow, this.opening, finishedBatches) = (sweep, follow, opening, opening.FinishedBatches);

    /// <param name="follow">Whether readers wait for batches that are still to come, or stop at the ones finished now.</param>
    public static async Task<StoredSweep> OpenAsync(
        IGrainFactory grains, ExperimentStatus status, IResultFiles files, bool follow, CancellationToken cancellation)
    {
        ISweepGrain sweep = grains.GetGrain<ISweepGrain>(status.Id);
        SweepPosition position = await Failures.RetryAsync(() => sweep.WaitFor(-1), cancellation);
        string specJson = await SpecFile.ReadAsync(files, position.SpecFile, cancellation);
        SweepAccess batches = new(sweep, follow, position);
        return new(SweepReader.ReadText(specJson, "the stored specification"), specJson, position.Layout, files, batches);
    }

    public async ValueTask<bool> WaitForAsync(long batch, CancellationToken cancellation)
    {
        if (!follow && batch >= opening.FinishedBatches)
        {
            return false;
        }

        while (batch >= Volatile.Read(ref finishedBatches))
        {
            SweepPosition position = await Failures.RetryAsync(() => sweep.WaitFor(batch), cancellation);
            RequireSameLayout(position);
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
        RequireSameLayout(await Failures.RetryAsync(() => sweep.WaitFor(-1), cancellation));
        await Failures.RetryAsync(() => sweep.Recompute(batch), cancellation);
        Volatile.Write(ref finishedBatches, 0);
    }

    private void RequireSameLayout(SweepPosition position)
    {
        if (position.Layout != opening.Layout)
        {
            throw new RefusedException($"Experiment {sweep.GetPrimaryKeyString()} was extended meanwhile. Export it again.");
        }
    }
}
