using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;

namespace WpMec.Planning.Cells;

/// <summary>One device's energy store over its frames so far. Energies are in J.</summary>
[StructLayout(LayoutKind.Sequential)]
[Experimental("WPMEC")]
public readonly record struct DeviceStore
{
    /// <summary>A store that holds no more than this share of its capacity counts as empty.</summary>
    public const double EmptyShare = 0.01;

    public double Capacity { get; init; }

    /// <summary>The mean at the frames' starts.</summary>
    public double MeanStored { get; init; }

    /// <summary>After the latest frame.</summary>
    public double Stored { get; init; }

    /// <summary>All that was harvested, and what the store began with.</summary>
    public double Supplied { get; init; }

    public double Overflow { get; init; }

    public double Leakage { get; init; }

    /// <summary>The device's mean rate in the same cell and on the same frames, if nobody had a store.</summary>
    public double RateWithoutStore { get; init; }

    /// <summary>Whether the latest frame was an outage for the device.</summary>
    public bool IsInOutage { get; init; }

    public bool IsEmpty => Stored <= EmptyShare * Capacity;

    /// <summary>Its rate is too low, and it has nothing left to draw on.</summary>
    public bool IsStarved => IsInOutage && IsEmpty;

    public double OverflowShare => Share(Overflow, Supplied);

    public double LeakageShare => Share(Leakage, Supplied);

    internal static double Share(double part, double whole) => whole > 0 ? part / whole : 0;
}

/// <summary>What a cell's stores did. All is zero for a member that the cell lacks.</summary>
/// <param name="Bound">No policy gives this cell a higher mean WSCR on these frames.</param>
/// <param name="WithoutStore">The mean WSCR on the same frames without stores.</param>
[StructLayout(LayoutKind.Sequential)]
[Experimental("WPMEC")]
public readonly record struct CellStores(double Bound, double WithoutStore, DeviceStore Blocked, DeviceStore Direct)
{
    public double OverflowShare => DeviceStore.Share(Blocked.Overflow + Direct.Overflow, Blocked.Supplied + Direct.Supplied);

    public double LeakageShare => DeviceStore.Share(Blocked.Leakage + Direct.Leakage, Blocked.Supplied + Direct.Supplied);

    public DeviceStore[] OfMembers(in CellLayout layout) =>
        layout.IsPair ? [Blocked, Direct] : [layout.Blocked.Exists ? Blocked : Direct];
}
