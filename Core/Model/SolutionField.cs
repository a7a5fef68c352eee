using System.Runtime.InteropServices;

namespace WpMec;

/// <summary>The members of <see cref="Solution"/>, in their order, which is also the order of the output columns.</summary>
internal enum SolutionField
{
    Wscr,
    UpperBound,
    Rate1,
    Rate2,
    LocalBits1,
    HelpedBits,
    RelayedBits,
    LocalBits2,
    OffloadedBits,
    HarvestTime,
    HandoverTime,
    WorkTime,
    RelayTime,
    OffloadTime,
    HelpTime,
    ResultTime,
    HandoverPower,
    RelayPower,
    OffloadPower,
    ResultPower,
    Frequency1,
    Frequency2,
    HelpFrequency,
    EnergyPrice1,
    EnergyPrice2,
}

internal static class SolutionColumns
{
    /// <summary>Indexed by <see cref="SolutionField"/>.</summary>
    public static readonly string[] Names =
    [
        "wscr", "upper_bound", "x1", "x2",
        "b11", "b12", "b10", "b22", "b20",
        "t0", "t1", "t2", "t2_relay", "t2_own", "t2_compute", "t3",
        "p1", "p2_relay", "p2_own", "p3", "f1", "f2", "f2c",
        "energy_price_1", "energy_price_2",
    ];

    /// <summary>In the order of <see cref="Names"/>.</summary>
    public static ReadOnlySpan<double> Of(in Solution solution) =>
        MemoryMarshal.Cast<Solution, double>(new ReadOnlySpan<Solution>(in solution));
}
