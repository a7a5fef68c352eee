using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;
using WpMec.Planning.Geometry;

namespace WpMec.Planning.Cells;

/// <summary>The geometry of a pair, or of a device that works alone, whose partner is <see cref="DeviceLink.Nobody"/>.</summary>
/// <param name="UserGain">h1; zero for a device alone.</param>
[StructLayout(LayoutKind.Sequential)]
[Experimental("WPMEC")]
public readonly record struct CellLayout(DeviceLink Blocked, DeviceLink Direct, double UserGain)
{
    /// <summary>
    /// A cell goes by its blocked device's number, or else its direct one's, so edits elsewhere never renumber it.
    /// </summary>
    public int Number => Blocked.Exists ? Blocked.Device : Direct.Device;

    public bool IsPair => Blocked.Exists && Direct.Exists;
}

/// <summary>One device's means over the frames, in bit/s.</summary>
/// <param name="AloneRate">What it would get on the same frames without a partner.</param>
/// <param name="Outage">The share of frames in which its rate is too low.</param>
[StructLayout(LayoutKind.Sequential)]
[Experimental("WPMEC")]
public readonly record struct DeviceOutcome(double Rate, double AloneRate, double Outage);

/// <summary>A cell's statistics over its fading frames, or over the one frame that there is without fading.</summary>
[StructLayout(LayoutKind.Sequential)]
[Experimental("WPMEC")]
public readonly record struct CellStatistics
{
    public long Frames { get; init; }

    public double Wscr { get; init; }

    /// <summary>Half the width of the mean's 95 % confidence interval; zero for one frame.</summary>
    public double WscrHalfWidth { get; init; }

    public double WscrP05 { get; init; }

    public double WscrP50 { get; init; }

    public double WscrP95 { get; init; }

    /// <summary>The mean of what the cell maximises. A device alone maximises its own rate, so there it is the WSCR.</summary>
    public double ObjectiveValue { get; init; }

    public double ObjectiveHalfWidth { get; init; }

    /// <summary>The highest transmit power of any frame, in W; zero under a p_max.</summary>
    public double PeakPower { get; init; }

    /// <summary>The mean WSCR of the members alone, on the same frames.</summary>
    public double UnpairedWscr { get; init; }

    public DeviceOutcome Blocked { get; init; }

    public DeviceOutcome Direct { get; init; }

    public long Solves { get; init; }

    public GapTally Gaps { get; init; }

    public bool HasStores { get; init; }

    public CellStores Stores { get; init; }
}

/// <summary>An evaluated cell.</summary>
/// <param name="Allocation">The optimal frame without fading.</param>
[StructLayout(LayoutKind.Sequential)]
[Experimental("WPMEC")]
public readonly record struct CellResult(CellLayout Layout, Solution Allocation, CellStatistics Statistics)
{
    public IEnumerable<(DeviceLink Link, DeviceOutcome Outcome)> Members =>
        new[] { (Link: Layout.Blocked, Statistics.Blocked), (Link: Layout.Direct, Statistics.Direct) }
            .Where(member => member.Link.Exists);

    /// <summary>
    /// Whether this is the result for the same devices in the same places, on as many frames. Gains are not compared:
    /// they follow from the places, and a stored result stands even if a later release computes them differently.
    /// </summary>
    public bool Answers(in CellLayout layout, long frames) =>
        Statistics.Frames == frames
        && (Layout.Blocked.Device, Layout.Blocked.Position) == (layout.Blocked.Device, layout.Blocked.Position)
        && (Layout.Direct.Device, Layout.Direct.Position) == (layout.Direct.Device, layout.Direct.Position);
}
