using System.Diagnostics.CodeAnalysis;
using WpMec.Planning.Cells;

namespace WpMec.Planning;

/// <summary>A site's energy stores at one moment. Cells go through time apart, so each device counts as it last stood.</summary>
public sealed record StoreReading
{
    /// <summary>The mean over all devices of the frames that they have been through, at a second a frame.</summary>
    public double SimulatedSeconds { get; init; }

    /// <summary>The devices that have begun. The other figures are of these.</summary>
    public int Devices { get; init; }

    /// <summary>The energy in their stores over their capacity, from 0 to 1.</summary>
    public double Fill { get; init; }

    /// <summary>Stores that hold at most 1 % of their capacity.</summary>
    public int EmptyStores { get; init; }

    /// <summary>Devices with an empty store whose latest frame was an outage.</summary>
    public int StarvedDevices { get; init; }

    /// <param name="devices">All the site's.</param>
    [Experimental("WPMEC")]
    public static StoreReading Of(StoreLevels levels, int devices) => new()
    {
        SimulatedSeconds = DeviceStore.Share(levels.Frames, devices),
        Devices = (int)levels.Devices,
        Fill = DeviceStore.Share(levels.Stored, levels.Capacity),
        EmptyStores = (int)levels.Empty,
        StarvedDevices = (int)levels.Starved,
    };
}

/// <summary>What a site's energy stores do for it. Rates are means over the frames, in bit/s.</summary>
public sealed record StoreTotals
{
    /// <summary>With these pairs and on these frames, no policy has a higher total WSCR.</summary>
    public double WscrBound { get; init; }

    /// <summary>The total WSCR of the same pairs on the same frames, without stores.</summary>
    public double WscrWithoutStore { get; init; }

    /// <summary>The sum of all devices' rates without stores, not weighted.</summary>
    public double TotalRateWithoutStore { get; init; }

    /// <summary>The lowest device rate without stores.</summary>
    public double WorstRateWithoutStore { get; init; }

    /// <summary>The share that full stores could not take, of all the energy harvested or stored at the start.</summary>
    public double OverflowShare { get; init; }

    /// <summary>The share of the same energy that leaked away.</summary>
    public double LeakageShare { get; init; }

    /// <summary>What a store holds at a frame's start, in J: the mean over devices and frames.</summary>
    public double MeanStored { get; init; }

    /// <summary><see cref="MeanStored"/> over the mean capacity.</summary>
    public double MeanFill { get; init; }

    /// <summary>The stores after the last frame.</summary>
    public StoreReading AtEnd { get; init; } = new();

    internal static StoreTotals Of(IEnumerable<ShardSummary> shards) =>
        StoreSums.Sum(shards.Select(shard => shard.Stores)) is not { } sums ? new() : new()
        {
            WscrBound = sums.Bound,
            WscrWithoutStore = sums.WscrWithoutStore,
            TotalRateWithoutStore = sums.RateWithoutStore,
            WorstRateWithoutStore = sums.WorstRateWithoutStore,
            OverflowShare = DeviceStore.Share(sums.Overflow, sums.Supplied),
            LeakageShare = DeviceStore.Share(sums.Leakage, sums.Supplied),
            MeanStored = sums.MeanStored / sums.Levels.Devices,
            MeanFill = DeviceStore.Share(sums.MeanStored, sums.Levels.Capacity),
            AtEnd = StoreReading.Of(sums.Levels, (int)sums.Levels.Devices),
        };
}
