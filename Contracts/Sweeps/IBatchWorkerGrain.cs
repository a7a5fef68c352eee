using System.Diagnostics.CodeAnalysis;
using WpMec.Contracts.Experiments;
using WpMec.Sweeps;

namespace WpMec.Contracts.Sweeps;

/// <summary>A stateless worker that solves batches of sweeps.</summary>
[Alias("wpmec.batch-worker")]
[Experimental("WPMEC")]
public interface IBatchWorkerGrain : IGrainWithIntegerKey
{
    /// <summary>Does one batch size of work on a batch, and stores the result.</summary>
    [Alias("step")]
    [ResponseTimeout("00:02:00")]
    Task<BatchProgress> Step(BatchOrder order);
}

/// <summary>A batch is only a number: the worker derives its cells and draws from the specification.</summary>
[GenerateSerializer]
[Immutable]
[Alias("wpmec.batch-order")]
[Experimental("WPMEC")]
public sealed record BatchOrder(
    [property: Id(0)] string ExperimentId,
    [property: Id(1)] string SpecFile,
    [property: Id(2)] BatchLayout Layout,
    [property: Id(3)] long Batch,
    [property: Id(4)] int StepFrames) : WorkOrder<BatchProgress>
{
    public override Task<BatchProgress> SendTo(IGrainFactory localGrains) =>
        localGrains.GetGrain<IBatchWorkerGrain>(0).Step(this);
}

/// <param name="Settled">The batch's planned solves that are done, or that a reached precision has made needless.</param>
[GenerateSerializer]
[Immutable]
[Alias("wpmec.batch-progress")]
[Experimental("WPMEC")]
public sealed record BatchProgress([property: Id(0)] long Settled, [property: Id(1)] bool Finished);
