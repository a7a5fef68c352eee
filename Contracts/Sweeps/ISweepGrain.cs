using System.Diagnostics.CodeAnalysis;
using Orleans.Concurrency;
using WpMec.Contracts.Experiments;
using WpMec.Sweeps;

namespace WpMec.Contracts.Sweeps;

/// <summary>Owns a sweep: hands its batches to all silos and records how far they have got.</summary>
[Alias("wpmec.sweep")]
[Experimental("WPMEC")]
public interface ISweepGrain : IExperimentGrain
{
    /// <summary>
    /// Answers as soon as the batch is finished or the sweep is not running, or else after a fraction of a second.
    /// </summary>
    [Alias("wait-for")]
    [AlwaysInterleave]
    [ResponseTimeout("00:00:10")]
    Task<SweepPosition> WaitFor(long batch);

    /// <summary>Goes back to a batch whose file is missing or damaged. Intact batches after it are only checked.</summary>
    [Alias("recompute")]
    Task Recompute(long batch);
}

/// <param name="FinishedBatches">All batches before this number are stored.</param>
/// <param name="SpecFile">The one that goes with the layout. Both change when the sweep grows.</param>
[GenerateSerializer]
[Immutable]
[Alias("wpmec.sweep-position")]
[Experimental("WPMEC")]
public sealed record SweepPosition(
    [property: Id(0)] BatchLayout Layout,
    [property: Id(1)] long FinishedBatches,
    [property: Id(2)] ExperimentState State,
    [property: Id(3)] string SpecFile);
