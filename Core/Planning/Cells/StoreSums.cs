using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;

namespace WpMec.Planning.Cells;

/// <summary>Sums over the devices that have begun their frames, each as its latest frame left it. Energies are in J.</summary>
[StructLayout(LayoutKind.Sequential)]
[Experimental("WPMEC")]
public readonly record struct StoreLevels(long Devices, long Frames, double Stored, double Capacity, long Empty, long Starved)
{
    public static StoreLevels operator +(StoreLevels a, StoreLevels b) => new(
        a.Devices + b.Devices,
        a.Frames + b.Frames,
        a.Stored + b.Stored,
        a.Capacity + b.Capacity,
        a.Empty + b.Empty,
        a.Starved + b.Starved);

    public static StoreLevels Of(in CellResult cell) =>
        cell.Statistics.HasStores ? Of(cell.Layout, cell.Statistics.Stores, cell.Statistics.Frames) : default;

    public static StoreLevels Sum(IEnumerable<StoreLevels> parts) => parts.Aggregate(default(StoreLevels), (a, b) => a + b);

    internal static StoreLevels Of(in CellLayout layout, in CellStores stores, long frames) => Sum(stores.OfMembers(layout)
        .Select(one => new StoreLevels(1, frames, one.Stored, one.Capacity, one.IsEmpty ? 1 : 0, one.IsStarved ? 1 : 0)));
}

/// <summary>What adds up over finished cells' stores.</summary>
[Experimental("WPMEC")]
public sealed record StoreSums(
    double Bound,
    double WscrWithoutStore,
    double RateWithoutStore,
    double WorstRateWithoutStore,
    double MeanStored,
    double Supplied,
    double Overflow,
    double Leakage,
    StoreLevels Levels)
{
    /// <returns>Nothing for no cells.</returns>
    public static StoreSums? Of(CellResult[] cells) => Sum(cells.Select(Of));

    /// <inheritdoc cref="Of(CellResult[])"/>
    public static StoreSums? Sum(IEnumerable<StoreSums?> parts) => parts.OfType<StoreSums>().Aggregate((StoreSums?)null, Add);

    private static StoreSums Of(CellResult cell)
    {
        CellStores stores = cell.Statistics.Stores;
        (DeviceStore first, DeviceStore second) = (stores.Blocked, stores.Direct);
        return new(
            stores.Bound,
            stores.WithoutStore,
            first.RateWithoutStore + second.RateWithoutStore,
            stores.OfMembers(cell.Layout).Min(store => store.RateWithoutStore),
            first.MeanStored + second.MeanStored,
            first.Supplied + second.Supplied,
            first.Overflow + second.Overflow,
            first.Leakage + second.Leakage,
            StoreLevels.Of(cell));
    }

    private static StoreSums Add(StoreSums? a, StoreSums b) => a is null ? b : new(
        a.Bound + b.Bound,
        a.WscrWithoutStore + b.WscrWithoutStore,
        a.RateWithoutStore + b.RateWithoutStore,
        Math.Min(a.WorstRateWithoutStore, b.WorstRateWithoutStore),
        a.MeanStored + b.MeanStored,
        a.Supplied + b.Supplied,
        a.Overflow + b.Overflow,
        a.Leakage + b.Leakage,
        a.Levels + b.Levels);
}
