using WpMec.Contracts.Experiments;
using WpMec.Formats.Input;
using WpMec.Formats.Input.Specs;
using WpMec.Grains.Experiments;

namespace WpMec.Client.Sessions;

/// <summary>For the commands that take up a results directory once its experiment is done.</summary>
internal static class FinishedDirectory
{
    public static async Task RequireDoneAsync(Session session, string id, string directory, CancellationToken cancellation)
    {
        string command = ExperimentLookup.KindOf(id) == ExperimentKind.Plan ? "plan" : "run";
        ExperimentStatus status = await Failures.RetryAsync(session.Grains.Experiment(id).GetStatus, cancellation)
            ?? throw new InputException(
                $"{directory}: its experiment, {id}, is not stored here. It was run with another --cluster or without one, "
                + "or its state was deleted.");
        if (status.State != ExperimentState.Done)
        {
            throw new InputException(
                $"{directory}: its experiment is not finished. Run the same 'wpmec {command}' again to finish it.");
        }
    }
}
