using System.Diagnostics.CodeAnalysis;
using WpMec.Planning;

namespace WpMec.Contracts.Planning;

[GenerateSerializer, Alias("wpmec.edit-kind")]
[Experimental("WPMEC")]
public enum EditKind
{
    Move = 0,
    Add = 1,
    Remove = 2,
    MoveNode = 3,
    AddNode = 4,
    RemoveNode = 5,
}

/// <summary>A what-if edit as a user asks for it, of a device or of an energy node.</summary>
/// <param name="Node">The node's row in energy_nodes.csv, from 1.</param>
/// <param name="Z">Without it, a move keeps the height, and an addition is at zero.</param>
[GenerateSerializer, Immutable, Alias("wpmec.plan-edit")]
[Experimental("WPMEC")]
public sealed record PlanEdit(
    [property: Id(0)] EditKind Kind,
    [property: Id(1)] string? DeviceId = null,
    [property: Id(2)] int Node = 0,
    [property: Id(3)] double X = 0,
    [property: Id(4)] double Y = 0,
    [property: Id(5)] double? Z = null,
    [property: Id(6)] bool Blocked = false);

/// <summary>A finished plan's totals, and how many edits they include.</summary>
[GenerateSerializer, Immutable, Alias("wpmec.plan-standing")]
[Experimental("WPMEC")]
public sealed record PlanStanding([property: Id(0)] int Edits, [property: Id(1)] PlanTotals Totals);
