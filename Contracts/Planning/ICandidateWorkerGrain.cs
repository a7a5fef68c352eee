using System.Diagnostics.CodeAnalysis;
using WpMec.Contracts.Experiments;

namespace WpMec.Contracts.Planning;

/// <summary>A stateless worker that values candidate pairs.</summary>
[Alias("wpmec.candidate-worker")]
[Experimental("WPMEC")]
public interface ICandidateWorkerGrain : IGrainWithIntegerKey
{
    /// <summary>Stores the batch's gains, unless they are stored already.</summary>
    /// <returns>True: a batch takes one step.</returns>
    [Alias("value")]
    [ResponseTimeout("00:02:00")]
    Task<bool> Value(CandidateOrder order);
}

/// <summary>A batch is only a number: the worker derives its pairs from the site.</summary>
[GenerateSerializer, Immutable, Alias("wpmec.candidate-order")]
[Experimental("WPMEC")]
public sealed record CandidateOrder([property: Id(0)] SiteAddress Site, [property: Id(1)] int Batch) : WorkOrder<bool>
{
    public override Task<bool> SendTo(IGrainFactory localGrains) => localGrains.GetGrain<ICandidateWorkerGrain>(0).Value(this);
}
