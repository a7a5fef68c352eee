using WpMec.Statistics;
using WpMec.Stores;

namespace WpMec.Planning.Cells;

/// <summary>One device's running account of its store: where its energy went, and what it would have got without one.</summary>
internal sealed class StoreAccount(EnergyStore store) : IMergeable
{
    private readonly ExactSum harvested = new(), overflow = new(), leakage = new(), levels = new(), withoutStore = new();
    private double stored = store.Initial;
    private bool isInOutage;

    private ExactSum[] Sums => [harvested, overflow, leakage, levels, withoutStore];

    public void Add(in EnergyUse use, bool isOutage, double rateWithoutStore)
    {
        (double carried, double overflowed, double leaked) = store.After(stored, use);
        harvested.Add(use.Harvested);
        overflow.Add(overflowed);
        leakage.Add(leaked);
        levels.Add(stored);
        withoutStore.Add(rateWithoutStore);
        (stored, isInOutage) = (carried, isOutage);
    }

    public DeviceStore Over(long frames) => new()
    {
        Capacity = store.Capacity,
        MeanStored = levels.Value / frames,
        Stored = stored,
        Supplied = store.Initial + harvested.Value,
        Overflow = overflow.Value,
        Leakage = leakage.Value,
        RateWithoutStore = withoutStore.Value / frames,
        IsInOutage = isInOutage,
    };

    public void Write(BinaryWriter writer)
    {
        writer.Write(stored);
        writer.Write(isInOutage);
        Array.ForEach(Sums, sum => sum.Write(writer));
    }

    /// <summary>Only into a new one.</summary>
    public void Merge(BinaryReader reader)
    {
        (stored, isInOutage) = (reader.ReadDouble(), reader.ReadBoolean());
        Array.ForEach(Sums, sum => sum.Merge(reader));
    }
}
