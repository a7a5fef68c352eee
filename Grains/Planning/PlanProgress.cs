using WpMec.Contracts.Planning;
using WpMec.Planning;
using WpMec.Planning.Sites;

namespace WpMec.Grains.Planning;

/// <summary>
/// What a deployment grain stores. How far the work has got is in the results folder, whose files speak for themselves.
/// </summary>
[GenerateSerializer, Alias("wpmec.plan-progress")]
internal sealed class PlanProgress
{
    /// <summary>The what-if edits in order: the one thing about a plan that cannot be computed again.</summary>
    [Id(0)]
    public List<StoredEdit> Edits { get; set; } = [];

    /// <summary>Nothing until the cells are evaluated, and again while an edit is under way.</summary>
    [Id(1)]
    public PlanTotals? Totals { get; set; }

    /// <summary>See <see cref="SiteAddress.Revision"/>.</summary>
    public int Revision => Edits.FindLastIndex(edit => edit.IsOfNode) + 1;
}

/// <summary>An edit that was checked, with its height filled in.</summary>
/// <param name="DeviceId">None for a node, so a release that knows no node edits fails on one instead of misreading it.</param>
/// <param name="Key">That of the call which made it, if the call had one.</param>
[GenerateSerializer, Immutable, Alias("wpmec.device-edit")]
internal sealed record StoredEdit(
    [property: Id(0)] EditKind Kind,
    [property: Id(1)] string? DeviceId,
    [property: Id(2)] double X = 0,
    [property: Id(3)] double Y = 0,
    [property: Id(4)] double Z = 0,
    [property: Id(5)] bool Blocked = false,
    [property: Id(6)] int Node = 0,
    [property: Id(7)] Guid Key = default)
{
    public bool IsOfNode => Kind is EditKind.MoveNode or EditKind.AddNode or EditKind.RemoveNode;

    public Position Position => new(X, Y, Z);

    /// <summary>Whether this is what <paramref name="edit"/> asks for.</summary>
    public bool Answers(PlanEdit edit) => edit with { Z = edit.Z ?? Z } == new PlanEdit(Kind, DeviceId, Node, X, Y, Z, Blocked);

    /// <summary>The device as it is after a move or an addition.</summary>
    public Device ToDevice(SitePlan plan) =>
        new(DeviceId!, Position, Kind == EditKind.Move ? plan.Devices[plan.NumberOf(DeviceId!)!.Value].Blocked : Blocked);
}
