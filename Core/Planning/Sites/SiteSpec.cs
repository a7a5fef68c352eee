using System.Diagnostics.CodeAnalysis;
using WpMec.Fading;

namespace WpMec.Planning.Sites;

/// <summary>
/// A place on a site's map, in metres: X and Y on the ground, and Z its height. For geographic input, X runs east and Y north
/// from the site's <see cref="GeoOrigin"/>. The same type serves as a vector, and as a point in Cartesian space.
/// </summary>
[Experimental("WPMEC")]
public readonly record struct Position(double X, double Y, double Z = 0);

/// <param name="Blocked">Its file says that it cannot reach a server, however near.</param>
[Experimental("WPMEC")]
public sealed record Device(string Id, Position Position, bool Blocked = false);

/// <summary>A ready-made cell, from a file in <c>solve</c>'s format.</summary>
/// <param name="Parameters">The site's parameters with the row's own on top.</param>
[Experimental("WPMEC")]
public sealed record ListedCell(string Id, ParameterSet Parameters);

[Experimental("WPMEC")]
public enum PlacementObjective
{
    /// <summary>The site's total WSCR.</summary>
    Total,

    /// <summary>The lowest device rate.</summary>
    Worst,

    /// <summary>The geometric mean of the device rates, with the weights w1 and w2.</summary>
    GeometricMean,
}

/// <summary>A request to choose where the energy nodes go.</summary>
/// <param name="Count">None for <c>place: auto</c>: the fewest nodes that give every device <see cref="MinRate"/>.</param>
[Experimental("WPMEC")]
public sealed record PlacementSpec(int? Count, PlacementObjective Objective)
{
    /// <summary>In bit/s.</summary>
    public double? MinRate { get; init; }

    /// <summary>The least distance from a node to any device, in metres.</summary>
    public double Clearance { get; init; } = 1;

    /// <summary>The only places allowed, if given.</summary>
    public IReadOnlyList<Position>? Mounts { get; init; }

    /// <summary>Opposite corners of the box in which nodes may go; without it, the box around the devices.</summary>
    public (Position Min, Position Max)? Bounds { get; init; }

    public ulong Seed { get; init; } = 1;
}

/// <summary>A validated site that carries all its data: it names no file. It has either devices or listed cells.</summary>
[Experimental("WPMEC")]
public sealed record SiteSpec(string Name, ParameterSet Parameters)
{
    /// <summary>Found once, since every cell asks.</summary>
    private readonly bool cellsHaveStores;

    public IReadOnlyList<Device> Devices { get; init; } = [];

    public IReadOnlyList<ListedCell> Cells
    {
        get;
        init => (field, cellsHaveStores) = (value, value.Any(cell => cell.Parameters.HasStores));
    } = [];

    public IReadOnlyList<Position> EdgeServers { get; init; } = [];

    /// <summary>Empty when they are to be placed.</summary>
    public IReadOnlyList<Position> EnergyNodes { get; init; } = [];

    public PlacementSpec? Placement { get; init; }

    /// <summary>In metres; without it, every server is in range.</summary>
    public double? ServerRange { get; init; }

    /// <summary>A device whose best gain to a server is under this ratio is blocked.</summary>
    public double? ServerMinGain { get; init; }

    public IReadOnlyList<Wall> Walls { get; init; } = [];

    public FloorPlan? FloorPlan { get; init; }

    /// <summary>How the plan's cells are solved. Pairing and placement always use the direct method.</summary>
    public Method Method { get; init; } = Method.Direct;

    /// <summary>Set when positions were given as latitude and longitude.</summary>
    public GeoOrigin? Origin { get; init; }

    public Harvester Harvester { get; init; } = Harvester.Linear;

    public FadingSpec? Fading { get; init; }

    /// <summary>Whether a store's capacity or capacitance is given, even as 0, for the site or any listed cell.</summary>
    public bool HasStores => Parameters.HasStores || cellsHaveStores;

    /// <summary>How many frames each cell is evaluated on.</summary>
    public long Frames => Fading?.Samples ?? 1;

    /// <summary>A device whose rate in a frame is below this, in bit/s, is in outage.</summary>
    public double? OutageBelow { get; init; }
}
