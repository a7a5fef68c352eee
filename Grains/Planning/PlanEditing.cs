using WpMec.Contracts.Experiments;
using WpMec.Contracts.Planning;
using WpMec.Formats.Input;
using WpMec.Formats.Input.Specs;
using WpMec.Grains.Experiments;

namespace WpMec.Grains.Planning;

/// <summary>What-if edits as the command and the HTTP server make them, with errors that are for the user.</summary>
public static class PlanEditing
{
    /// <exception cref="RefusedException">The ID is not a plan's.</exception>
    public static IPlanGrain Plan(this IGrainFactory grains, string id) => ExperimentLookup.KindOf(id) == ExperimentKind.Plan
        ? grains.GetGrain<IPlanGrain>(id)
        : throw new RefusedException($"{id} is a {ExperimentLookup.KindOf(id).Name}: only a plan has a map to edit.");

    /// <inheritdoc cref="IPlanGrain.Edit"/>
    public static Task<EditResult?> TryEditAsync(this IPlanGrain plan, Guid key, PlanEdit[] edits, CancellationToken stop) =>
        ExplainAsync(Failures.RetryAsync(() => plan.Edit(key, edits), stop));

    /// <summary>Turns the exceptions that <see cref="IDeploymentGrain"/> promises into the product's own.</summary>
    public static async Task<T> ExplainAsync<T>(Task<T> call)
    {
        try
        {
            return await call;
        }
        catch (ArgumentException bad) when (bad.GetType() == typeof(ArgumentException))
        {
            throw new InputException(bad.Message);
        }
        catch (InvalidOperationException refusal) when (!Failures.IsTransient(refusal))
        {
            throw new RefusedException(refusal.Message);
        }
    }
}
