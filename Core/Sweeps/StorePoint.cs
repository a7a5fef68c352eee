using WpMec.Stores;

namespace WpMec.Sweeps;

/// <summary>A point of a sweep with stores, on its way to a number of frames.</summary>
/// <param name="cells">One for each scheme.</param>
internal sealed class StorePoint(StoreCell[] cells, PointTally tally, long samples)
{
    private readonly bool isDependent = cells[0].Parameters[Parameter.StoreCapacity] > 0 || cells[0].Fading.Correlation > 0;

    public StoreChain[] Chains { get; } = [.. cells.Select((cell, scheme) => new StoreChain(cell, tally.Store(scheme)))];

    public bool IsDone => tally.Samples >= samples || tally.IsPrecise;

    /// <summary>Slices end on multiples of their length, and so on each count at which a precision is tested.</summary>
    public int NextSlice =>
        (int)Math.Min(samples - tally.Samples, StoreChain.SliceLength - (tally.Samples % StoreChain.SliceLength));

    /// <returns>How well the slice's frames were certified without a store.</returns>
    public GapTally TallySlice()
    {
        GapTally[] gaps = Array.ConvertAll(Chains, chain => GapTally.Of(chain.WithoutStore, Method.Direct));
        double power = Chains.Max(chain => UncappedPower.PeakOf(chain.Cells, chain.Solutions));
        tally.Add(Array.ConvertAll(Chains, chain => chain.Solutions), gaps, power, isDependent);
        return gaps.Aggregate((all, next) => all + next);
    }
}
