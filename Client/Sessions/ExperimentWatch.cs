using WpMec.Client.Terminal;
using WpMec.Contracts.Experiments;
using WpMec.Grains.Experiments;

namespace WpMec.Client.Sessions;

/// <summary>Shows an experiment's progress on standard error.</summary>
internal static class ExperimentWatch
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(250);

    /// <summary>A poll is answered within the interval. One sent to a frozen silo would otherwise wait for 30 s.</summary>
    private static readonly TimeSpan PollPatience = TimeSpan.FromSeconds(2);

    /// <summary>Waits, through any pause, until the experiment is done.</summary>
    /// <exception cref="WorkFailedException">It failed.</exception>
    public static async Task<ExperimentStatus> UntilDoneAsync(Session session, string id, CancellationToken cancellation)
    {
        using ProgressDisplay display = new();
        while (true)
        {
            ExperimentStatus status = await Failures.RetryAsync(PollAsync, cancellation) ?? throw ExperimentLookup.Unknown(id);
            if (status.State is not (ExperimentState.Running or ExperimentState.Paused))
            {
                return status.State == ExperimentState.Done ? status : throw Unfinished(status);
            }

            display.Show(status);
            await Task.Delay(status.State == ExperimentState.Paused ? Interval : TimeSpan.Zero, cancellation);
        }

        Task<ExperimentStatus?> PollAsync() => session.Grains.Experiment(id).Watch().WaitAsync(PollPatience, cancellation);
    }

    /// <summary>Shows progress for as long as other work lasts.</summary>
    /// <param name="adjust">Alters what is shown.</param>
    public static async Task WhileAsync(Task work, Session session, string id, Func<ExperimentStatus, ExperimentStatus> adjust)
    {
        using ProgressDisplay display = new();
        while (await Task.WhenAny(work, Task.Delay(Interval)) != work)
        {
            // The work makes its own calls, and reports what is wrong with the cluster.
            Task<ExperimentStatus?> status = session.Grains.Experiment(id).GetStatus();
            await Task.WhenAny(work, status);
            if (status is { IsCompletedSuccessfully: true, Result: { } known })
            {
                display.Show(adjust(known));
            }
        }
    }

    /// <summary>Why an experiment that has stopped is not done.</summary>
    public static Exception Unfinished(ExperimentStatus status) => status.Error is { } cause
        ? new WorkFailedException(cause)
        : new InvalidOperationException($"Experiment {status.Id} was {status.State.Name()} before it was done.");
}
