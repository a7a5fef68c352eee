using System.Diagnostics.CodeAnalysis;
using WpMec.Contracts.Experiments;
using WpMec.Planning;
using WpMec.Planning.Cells;

namespace WpMec.Contracts.Planning;

/// <summary>
/// The deployment grain as the product itself sees it: an experiment whose results are fetched a shard at a time.
/// </summary>
[Alias("wpmec.plan")]
[Experimental("WPMEC")]
public interface IPlanGrain : IExperimentGrain, IDeploymentGrain
{
    [Alias("overview")]
    [ResponseTimeout("00:02:00")]
    Task<PlanOverview> GetOverview();

    [Alias("page")]
    [ResponseTimeout("00:02:00")]
    Task<PlanPage> GetPage(int shard);

    [Alias("standing")]
    [ResponseTimeout("00:02:00")]
    Task<PlanStanding> GetStanding();

    /// <summary>Checks all the edits, then stores and applies them in order. A node's sets the plan running again.</summary>
    /// <param name="key">The same key again applies nothing more.</param>
    /// <returns>Nothing while the plan is running, after a fraction of a second. No cells if a node was edited.</returns>
    [Alias("edit")]
    [ResponseTimeout("00:02:00")]
    Task<EditResult?> Edit(Guid key, PlanEdit[] edits);
}

/// <summary>One shard's cells.</summary>
/// <param name="Ids">Those of the devices whose numbers lie in the shard's range, in order.</param>
/// <param name="Edits">See <see cref="PlanOverview.Edits"/>.</param>
[GenerateSerializer, Immutable, Alias("wpmec.plan-page")]
[Experimental("WPMEC")]
public sealed record PlanPage(
    [property: Id(0)] CellResult[] Cells, [property: Id(1)] string[] Ids, [property: Id(2)] int Edits);

/// <summary>Where any silo finds a plan's site.</summary>
[GenerateSerializer, Immutable, Alias("wpmec.site-address")]
[Experimental("WPMEC")]
public sealed record SiteAddress([property: Id(0)] string ExperimentId, [property: Id(1)] string SpecFile)
{
    public const string RevisionPrefix = "revision-";

    /// <summary>
    /// How many edits there are up to the last one of an energy node. The site as those leave it is planned afresh, with
    /// files of its own, so that nothing computed for other nodes can be taken for its result.
    /// </summary>
    [Id(2)]
    public int Revision { get; init; }

    /// <summary>Where a revision's links, pairs and cells are, within the plan's folder.</summary>
    public string Subfolder => FormattableString.Invariant($"{RevisionPrefix}{Revision}");

    /// <summary>The key of one of the plan's shard or user-pair grains.</summary>
    public string KeyOf(int number) => FormattableString.Invariant($"{ExperimentId}/{number}");
}
