using System.Diagnostics.CodeAnalysis;
using WpMec.Contracts.Experiments;
using WpMec.Planning.Cells;

namespace WpMec.Contracts.Planning;

/// <summary>
/// Drives, stores and sums up a run of cells. Each call says what the cells should be, and the shard evaluates only
/// those that it has not stored. So a repeated call, a lost file, an edit and more samples are all the same case.
/// </summary>
[Alias("wpmec.shard")]
[Experimental("WPMEC")]
public interface IShardGrain : IGrainWithStringKey
{
    /// <summary>Works for a fraction of a second.</summary>
    [Alias("step")]
    [ResponseTimeout("00:02:00")]
    Task<ShardStep> Summarise(ShardOrder order);

    /// <returns>Nothing while there is work left, after a fraction of a second of it.</returns>
    [Alias("read")]
    [ResponseTimeout("00:02:00")]
    [return: Immutable]
    Task<CellResult[]?> Read(ShardOrder order);

    /// <summary>Ends a shard of a deleted plan.</summary>
    [Alias("dissolve")]
    Task Dissolve();
}

[GenerateSerializer, Immutable, Alias("wpmec.shard-order")]
[Experimental("WPMEC")]
public sealed record ShardOrder(
    [property: Id(0)] SiteAddress Site,
    [property: Id(1)] int Shard,
    [property: Id(2)] CellLayout[] Cells,
    [property: Id(3)] long Frames)
    : WorkOrder<ShardStep>
{
    public IShardGrain GrainOn(IGrainFactory grains) => grains.GetGrain<IShardGrain>(Site.KeyOf(Shard));

    public override Task<ShardStep> SendTo(IGrainFactory localGrains) => GrainOn(localGrains).Summarise(this);
}

/// <param name="FramesDone">Counted once for each device.</param>
/// <param name="Summary">Nothing while there is work left.</param>
[GenerateSerializer, Immutable, Alias("wpmec.shard-step")]
[Experimental("WPMEC")]
public sealed record ShardStep([property: Id(0)] long FramesDone, [property: Id(1)] ShardSummary? Summary)
{
    /// <summary>The stores of the cells that are finished or under way.</summary>
    [Id(2)]
    public StoreLevels Levels { get; init; }
}
