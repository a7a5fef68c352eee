using System.Diagnostics.CodeAnalysis;
using Orleans.Concurrency;

namespace WpMec.Contracts.Experiments;

/// <summary>
/// A sweep or a plan, keyed by its ID. Once submitted it runs on its own, and every call may be repeated safely.
/// </summary>
[Alias("wpmec.experiment")]
[Experimental("WPMEC")]
public interface IExperimentGrain : IGrainWithStringKey
{
    /// <summary>Starts the experiment, or carries on with it.</summary>
    /// <param name="specJson">Resolved, with its data inline. A sweep's may differ from the last one by more samples.</param>
    /// <param name="batchSize">About how many solves a worker does in one call.</param>
    /// <exception cref="RefusedException">The specification is not valid, or too many experiments are running.</exception>
    [Alias("submit")]
    [ResponseTimeout("00:02:00")]
    Task Submit(string specJson, int? batchSize = null);

    /// <returns>Nothing if no experiment has this ID.</returns>
    [Alias("status")]
    [AlwaysInterleave]
    [ResponseTimeout("00:00:10")]
    Task<ExperimentStatus?> GetStatus();

    /// <summary>The status as soon as the experiment is not running, or after a fraction of a second.</summary>
    [Alias("watch")]
    [AlwaysInterleave]
    [ResponseTimeout("00:00:10")]
    Task<ExperimentStatus?> Watch();

    [Alias("pause")]
    Task Pause();

    /// <summary>Carries on with a paused or failed experiment.</summary>
    [Alias("resume")]
    Task Resume();

    /// <summary>Ends the experiment. What it has computed can still be exported.</summary>
    [Alias("cancel")]
    Task Cancel();

    /// <summary>Stops the experiment, and removes its state and its folder. Of an unknown one, it removes any remains.</summary>
    [Alias("delete")]
    [ResponseTimeout("00:02:00")]
    Task Delete();
}
