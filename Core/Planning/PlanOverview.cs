using System.Diagnostics.CodeAnalysis;
using WpMec.Planning.Placement;
using WpMec.Planning.Sites;

namespace WpMec.Planning;

/// <summary>How the pairs were chosen.</summary>
/// <param name="Candidates">How many pairs were valued.</param>
/// <param name="Neighbours">How many nearest partners each device kept; none if every pair was valued.</param>
[Experimental("WPMEC")]
public sealed record PairingFacts(int Candidates, int? Neighbours);

/// <summary>How the energy nodes were placed, as it stood before any edit.</summary>
/// <param name="MinRate">The rate that every device should get, if one was asked for.</param>
[Experimental("WPMEC")]
public sealed record PlacementFacts(PlacementObjective Objective, double? MinRate, PlacementResult Result)
{
    /// <summary>Whether the plan's nodes are no longer the chosen ones.</summary>
    public bool IsEdited { get; init; }
}

/// <summary>Everything about a finished plan except its cells, which come a shard at a time.</summary>
[Experimental("WPMEC")]
public sealed record PlanOverview(string Name, PlanTotals Totals, int ShardCount)
{
    /// <summary>The what-if edits so far. Pages read at different counts do not belong together.</summary>
    public int Edits { get; init; }

    /// <summary>Those since the site was last paired as a whole, which an edit of an energy node brings about.</summary>
    public int LocalEdits { get; init; }

    /// <summary>The resolved site as JSON, without its lists of devices, cells and positions.</summary>
    public required string Specification { get; init; }

    public required Position[] EdgeServers { get; init; }

    public required Position[] EnergyNodes { get; init; }

    public Wall[] Walls { get; init; } = [];

    public FloorPlan? FloorPlan { get; init; }

    public required string[] Warnings { get; init; }

    /// <summary>What the pairs' cells maximise.</summary>
    public Objective Objective { get; init; }

    public GeoOrigin? Origin { get; init; }

    /// <summary>Frames a cell; none without fading.</summary>
    public long? Frames { get; init; }

    public double? OutageBelow { get; init; }

    /// <summary>None for ready-made cells, which have no positions either.</summary>
    public PairingFacts? Pairing { get; init; }

    public PlacementFacts? Placement { get; init; }
}
