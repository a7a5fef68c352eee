using WpMec.Sweeps;

namespace WpMec.Formats.Store.Sweeps;

/// <summary>A sweep's stored blocks, with what is needed to read them.</summary>
public sealed record StoredSweep(SweepSpec Spec, string SpecJson, BatchLayout Layout, IResultFiles Files, ISweepBatches Batches)
{
    public BlockReader OpenReader() => new(Spec, Layout, Files, Batches);
}
