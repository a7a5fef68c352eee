using WpMec.Contracts.Experiments;
using WpMec.Formats.Input.Specs;

namespace WpMec.Grains.Experiments;

/// <summary>Finds experiments by ID, for clients and the HTTP server.</summary>
public static class ExperimentLookup
{
    /// <exception cref="RefusedException">The text is not an ID.</exception>
    public static ExperimentKind KindOf(string id) => ExperimentKind.OfId(id) ?? throw Unknown(id);

    /// <inheritdoc cref="KindOf"/>
    public static IExperimentGrain Experiment(this IGrainFactory grains, string id) =>
        grains.GetGrain<IExperimentGrain>(GrainId.Create(KindOf(id).GrainType, id));

    /// <exception cref="RefusedException">There is no such experiment.</exception>
    public static async Task<ExperimentStatus> StatusAsync(
        this IGrainFactory grains, string id, CancellationToken cancellation) =>
        await Failures.RetryAsync(grains.Experiment(id).GetStatus, cancellation) ?? throw Unknown(id);

    /// <summary>Newest first.</summary>
    /// <param name="leftOut">Told of each experiment that only a newer release can read.</param>
    public static async Task<ExperimentStatus[]> ListAsync(
        this IGrainFactory grains, CancellationToken cancellation, Action<string>? leftOut = null)
    {
        string[] ids = await Failures.RetryAsync(grains.GetGrain<IRegistryGrain>(0).List, cancellation);
        return [.. (await Task.WhenAll(ids.Select(StatusIfReadableAsync))).OfType<ExperimentStatus>()];

        async Task<ExperimentStatus?> StatusIfReadableAsync(string id)
        {
            if (ExperimentKind.OfId(id) is null)
            {
                leftOut?.Invoke($"Experiment {id}: it is of a kind that only a newer wpmec knows. Upgrade wpmec.");
                return null;
            }

            try
            {
                return await Failures.RetryAsync(grains.Experiment(id).GetStatus, cancellation);
            }
            catch (RefusedException newer)
            {
                leftOut?.Invoke(newer.Message);
                return null;
            }
        }
    }

    public static RefusedException Unknown(string id) => new($"There is no experiment '{id}'.");
}
