using System.Diagnostics.CodeAnalysis;
using WpMec.Planning.Cells;

namespace WpMec.Contracts.Planning;

/// <summary>
/// One cell of a site: its geometry, its allocation and its statistics over frames. A device alone is a cell too.
/// </summary>
[Alias("wpmec.user-pair")]
[Experimental("WPMEC")]
public interface IUserPairGrain : IGrainWithStringKey
{
    /// <summary>Takes on this geometry, and works on it for some milliseconds.</summary>
    [Alias("step")]
    [ResponseTimeout("00:02:00")]
    Task<CellStep> Evaluate(SiteAddress site, [Immutable] CellLayout layout);

    /// <summary>Ends a cell that an edit has done away with.</summary>
    [Alias("dissolve")]
    Task Dissolve();
}

/// <param name="Result">Nothing while frames remain.</param>
[GenerateSerializer, Immutable, Alias("wpmec.cell-step")]
[Experimental("WPMEC")]
public sealed record CellStep([property: Id(0)] long FramesDone, [property: Id(1)] CellResult? Result)
{
    /// <summary>The cell's stores, while frames remain.</summary>
    [Id(2)]
    public StoreLevels Levels { get; init; }
}
