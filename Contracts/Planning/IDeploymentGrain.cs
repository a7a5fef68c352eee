using WpMec.Planning;

namespace WpMec.Contracts.Planning;

/// <summary>
/// A finished plan, keyed by its experiment ID, and what-if edits to it. An edit is durable, and a call that failed on the
/// way may be repeated safely. A device's edit evaluates only the cells that it touches: the device and its old partner pair
/// anew with each other or with single devices nearby. An energy node's edit pairs and evaluates the whole site afresh.
/// </summary>
/// <remarks>
/// Positions are in metres; on a geographic site, east, north and up from its origin, as in devices.csv.
/// Every call throws <see cref="InvalidOperationException"/> if the plan is not done, and <see cref="ArgumentException"/>
/// for an unknown ID or node, an ID that is taken, or a position that is not finite.
/// </remarks>
[Alias("wpmec.deployment")]
public interface IDeploymentGrain : IGrainWithStringKey
{
    /// <summary>The site's aggregates, with all edits so far.</summary>
    [Alias("totals")]
    [ResponseTimeout("00:02:00")]
    Task<PlanTotals> GetTotals();

    /// <summary>The cell that a device is in.</summary>
    [Alias("cell")]
    [ResponseTimeout("00:02:00")]
    Task<PlannedCell> GetCell(string deviceId);

    /// <summary>Moves a device, which may take it into or out of a server's range.</summary>
    [Alias("move")]
    [ResponseTimeout("00:02:00")]
    Task<EditResult> MoveDevice(string deviceId, double x, double y, double z = 0);

    /// <summary>Adds a device. With <paramref name="blocked"/> set it reaches no server, however near.</summary>
    [Alias("add")]
    [ResponseTimeout("00:02:00")]
    Task<EditResult> AddDevice(string deviceId, double x, double y, double z = 0, bool blocked = false);

    [Alias("remove")]
    [ResponseTimeout("00:02:00")]
    Task<EditResult> RemoveDevice(string deviceId);

    /// <summary>Moves an energy node. The plan is running until its cells are evaluated again.</summary>
    /// <param name="key">A new one for each edit. A call that is repeated with its key counts once.</param>
    /// <param name="node">Its row in energy_nodes.csv, from 1.</param>
    /// <param name="z">Without it, the node keeps its height.</param>
    /// <exception cref="TimeoutException">The work goes on. Repeat the call to wait longer.</exception>
    [Alias("move-node")]
    [ResponseTimeout("00:02:00")]
    Task<PlanTotals> MoveNode(Guid key, int node, double x, double y, double? z = null);

    /// <summary>Adds an energy node after the last.</summary>
    /// <inheritdoc cref="MoveNode"/>
    [Alias("add-node")]
    [ResponseTimeout("00:02:00")]
    Task<PlanTotals> AddNode(Guid key, double x, double y, double z = 0);

    /// <summary>Removes an energy node. Those after it move up a number.</summary>
    /// <inheritdoc cref="MoveNode"/>
    [Alias("remove-node")]
    [ResponseTimeout("00:02:00")]
    Task<PlanTotals> RemoveNode(Guid key, int node);
}

/// <summary>A pair, or a device that works alone. Rates are in bit/s, and under fading they are means over the frames.</summary>
/// <param name="BlockedDevice">U1's ID; none for a direct device alone.</param>
/// <param name="DirectDevice">U2's ID; none for a blocked device alone.</param>
/// <param name="Allocation">The optimal frame without fading.</param>
[GenerateSerializer, Immutable, Alias("wpmec.planned-cell")]
public sealed record PlannedCell(
    [property: Id(0)] string? BlockedDevice,
    [property: Id(1)] string? DirectDevice,
    [property: Id(2)] double Wscr,
    [property: Id(3)] double BlockedRate,
    [property: Id(4)] double DirectRate,
    [property: Id(5)] Solution Allocation);

/// <summary>What an edit did.</summary>
/// <param name="Totals">The site's aggregates after it.</param>
/// <param name="Cells">The cells that it changed or made, as they now are.</param>
[GenerateSerializer, Immutable, Alias("wpmec.edit-result")]
public sealed record EditResult([property: Id(0)] PlanTotals Totals, [property: Id(1)] IReadOnlyList<PlannedCell> Cells);
