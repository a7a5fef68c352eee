using WpMec.Contracts.Experiments;
using WpMec.Formats.Input.Specs;

namespace WpMec.Grains.Experiments;

/// <summary>Finds experiments by ID, for clients and the HTTP server.</summary>
public static class ExperimentLookup
{
    /// <summary>An experiment's error from the start of its deletion.</summary>
    internal const string PartlyDeleted = "It is partly deleted. If that was cut off, delete it again.";

    /// <exception cref="RefusedException">The text is not an ID.</exception>
    public static ExperimentKind KindOf(string id) => ExperimentKind.OfId(id) ?? throw Unknown(id);

    /// <inheritdoc cref="KindOf"/>
    public static IExperimentGrain Experiment(this IGrainFactory grains, string id) =>
        grains.GetGrain<IExperimentGrain>(GrainId.Create(KindOf(id).GrainType, id));

    /// <exception cref="RefusedException">There is no such experiment.</exception>
    public static async Task<ExperimentStatus> StatusAsync(
        this IGrainFactory grains, string id, CancellationToken cancellation) =>
        await Failures.RetryAsync(grains.Experiment(id).GetStatus, cancellation) ?? throw Unknown(id);

    /// <summary>The ID that a user means by an ID, a listed experiment's name, or the start of its ID.</summary>
    /// <exception cref="RefusedException">No experiment matches, or several do.</exception>
    public static async Task<string> ResolveAsync(this IGrainFactory grains, string text, CancellationToken cancellation)
    {
        if (ExperimentKind.OfId(text) is not null)
        {
            return text;
        }

        // A prefix needs a digit: "sweep" is a common name, and must not come to mean another sweep once that one is deleted.
        bool isPrefix = text.Split('-') is [_, [_, ..]];
        ExperimentStatus[] matches = Array.FindAll(
            await grains.ListAsync(cancellation),
            status => status.Name == text || (isPrefix && status.Id.StartsWith(text, StringComparison.Ordinal)));
        return matches switch
        {
            [] => throw Unknown(text),
            [var only] => only.Id,
            _ => throw new RefusedException($"'{text}' matches {matches.Length} experiments. Give one's ID:"
                + string.Concat(matches.Select(match => $"\n  {match.Id}  {match.Name} ({match.State.Name()})"))),
        };
    }

    /// <exception cref="RefusedException">The experiment's folder is gone, or is being deleted.</exception>
    public static ExperimentStatus RequireFolder(this ExperimentStatus status) =>
        status.IsFolderMissing ? throw new RefusedException(FolderRemoved(status.Id))
        : status.Error == PartlyDeleted ? throw new RefusedException($"Experiment {status.Id}: {PartlyDeleted}")
        : status;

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

    internal static string FolderRemoved(string id) =>
        $"The folder of {id} was removed from the results directory. Run it again, or forget it with 'wpmec delete {id}'.";
}
