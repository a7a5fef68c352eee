using WpMec.Contracts.Experiments;
using WpMec.Contracts.Sweeps;
using WpMec.Grains.Experiments;
using WpMec.Grains.Sweeps;
using WpMec.Sweeps;

namespace WpMec.Silo.Http.Api;

/// <summary>How much of a sweep can be read.</summary>
internal sealed record SweepExtent(SweepSpec Spec, BatchLayout Layout, long FinishedBlocks)
{
    public long FinishedRows => Math.Min(Spec.Points, FinishedBlocks * Layout.BlockPoints) * Spec.Schemes.Count;
}

/// <summary>Cheap enough for every request: unlike <see cref="SweepAccess"/>, it does not read the specification again.</summary>
internal sealed class SweepExtents(IGrainFactory grains, SweepCache specs)
{
    public async Task<SweepExtent> OfAsync(ExperimentStatus status, CancellationToken cancellation)
    {
        ISweepGrain sweep = grains.GetGrain<ISweepGrain>(status.Id);
        SweepPosition position = await Failures.RetryAsync(() => sweep.WaitFor(-1), cancellation);
        SweepSpec spec = await specs.GetAsync(status.Id, position.SpecFile).WaitAsync(cancellation);
        return new(spec, position.Layout, position.FinishedBatches / position.Layout.StripesInUse(spec));
    }
}
