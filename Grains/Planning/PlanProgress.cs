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
    public List<DeviceEdit> Edits { get; set; } = [];

    /// <summary>Nothing until the cells are evaluated, and again while an edit is under way.</summary>
    [Id(1)]
    public PlanTotals? Totals { get; set; }
}

[GenerateSerializer, Alias("wpmec.edit-kind")]
internal enum EditKind
{
    Move = 0,
    Add = 1,
    Remove = 2,
}

[GenerateSerializer, Immutable, Alias("wpmec.device-edit")]
internal sealed record DeviceEdit(
    [property: Id(0)] EditKind Kind,
    [property: Id(1)] string DeviceId,
    [property: Id(2)] double X = 0,
    [property: Id(3)] double Y = 0,
    [property: Id(4)] double Z = 0,
    [property: Id(5)] bool Blocked = false)
{
    private const int LongestId = 200;
    private const double FarthestCoordinate = 1e8;

    /// <summary>The device as it is after a move or an addition.</summary>
    public Device ToDevice(SitePlan plan) =>
        new(DeviceId, new(X, Y, Z), Kind == EditKind.Move ? plan.Devices[NumberIn(plan, DeviceId)].Blocked : Blocked);

    public static int NumberIn(SitePlan plan, string deviceId) =>
        plan.NumberOf(deviceId ?? "") ?? throw new ArgumentException($"The site has no device '{deviceId}'.");

    /// <summary>Throws unless the edit can be applied, so that none is stored that would fail when it is replayed.</summary>
    public void Check(SitePlan plan)
    {
        if (plan.Site.Cells.Count > 0)
        {
            throw new InvalidOperationException("A plan of ready-made cells has no positions to edit.");
        }

        if (!new[] { X, Y, Z }.All(coordinate => Math.Abs(coordinate) <= FarthestCoordinate))
        {
            throw new ArgumentException("A position is three finite numbers of metres, none beyond 1e8.");
        }

        if (Kind != EditKind.Add)
        {
            NumberIn(plan, DeviceId);
        }
        else if (string.IsNullOrWhiteSpace(DeviceId) || DeviceId.Length > LongestId || plan.NumberOf(DeviceId) is not null)
        {
            throw new ArgumentException($"A new device needs an ID of at most {LongestId} characters that no other device has.");
        }
    }
}
