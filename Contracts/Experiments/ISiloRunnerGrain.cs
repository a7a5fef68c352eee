using System.Diagnostics.CodeAnalysis;

namespace WpMec.Contracts.Experiments;

/// <summary>
/// One on each silo, keyed by the silo's address. A stateless worker always runs on its caller's silo,
/// so work reaches another silo's workers only through a grain that lives there.
/// </summary>
[Alias("wpmec.silo-runner")]
[Experimental("WPMEC")]
public interface ISiloRunnerGrain : IGrainWithStringKey
{
    /// <summary>
    /// Passes the order to a local worker once a core is free. Experiments get equal shares of the cores' time.
    /// </summary>
    [Alias("run")]
    [ResponseTimeout("00:02:00")]
    Task<TResult> Run<TResult>(string experimentId, WorkOrder<TResult> order);

    [Alias("load")]
    Task<SiloLoad> GetLoad();

    /// <summary>Waits for the experiment's orders that are under way here, then drops what the silo caches of it.</summary>
    [Alias("forget")]
    [ResponseTimeout("00:02:00")]
    Task Forget(string experimentId);
}

/// <summary>A call to a stateless worker, to be made on whichever silo the order is sent to.</summary>
[GenerateSerializer]
[Alias("wpmec.work-order`1")]
[Experimental("WPMEC")]
public abstract record WorkOrder<TResult>
{
    public abstract Task<TResult> SendTo(IGrainFactory localGrains);
}

/// <param name="Solves">Since the silo started.</param>
[GenerateSerializer]
[Immutable]
[Alias("wpmec.silo-load")]
[Experimental("WPMEC")]
public sealed record SiloLoad([property: Id(0)] int Cores, [property: Id(1)] long Solves);
