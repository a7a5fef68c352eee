using WpMec.Contracts.Experiments;
using WpMec.Contracts.Sweeps;

namespace WpMec.Grains.Experiments;

/// <summary>Finds experiments by ID, for clients and the HTTP server.</summary>
internal static class ExperimentLookup
{
    /// <summary>The grain type of the deployment grain, which owns a plan.</summary>
    public const string PlanGrainType = "wpmec.deployment";

    /// <exception cref="RefusedException">The text is not an ID.</exception>
    public static IExperimentGrain Experiment(this IGrainFactory grains, string id) => ExperimentIds.KindOf(id) switch
    {
        ExperimentIds.Sweep => grains.GetGrain<ISweepGrain>(id),
        ExperimentIds.Plan => grains.GetGrain<IExperimentGrain>(GrainId.Create(PlanGrainType, id)),
        _ => throw Unknown(id),
    };

    /// <exception cref="RefusedException">There is no such experiment.</exception>
    public static async Task<ExperimentStatus> StatusAsync(
        this IGrainFactory grains, string id, CancellationToken cancellation) =>
        await Failures.RetryAsync(grains.Experiment(id).GetStatus, cancellation) ?? throw Unknown(id);

    /// <summary>Newest first.</summary>
    public static async Task<ExperimentStatus[]> ListAsync(this IGrainFactory grains, CancellationToken cancellation)
    {
        string[] ids = await Failures.RetryAsync(grains.GetGrain<IRegistryGrain>(0).List, cancellation);
        ExperimentStatus?[] statuses =
            await Task.WhenAll(ids.Select(id => Failures.RetryAsync(grains.Experiment(id).GetStatus, cancellation)));
        return [.. statuses.OfType<ExperimentStatus>()];
    }

    public static RefusedException Unknown(string id) => new($"There is no experiment '{id}'.");
}
