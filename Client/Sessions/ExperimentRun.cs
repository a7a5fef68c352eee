using System.Diagnostics;
using WpMec.Client.Terminal;
using WpMec.Contracts.Experiments;
using WpMec.Formats.Input.Specs;
using WpMec.Formats.Store;
using WpMec.Grains.Experiments;
using WpMec.Grains.Telemetry;
using WpMec.Silo.Clustering;
using WpMec.Silo.Http;

namespace WpMec.Client.Sessions;

internal sealed record Submission(ExperimentKind Kind, string SpecJson, int? BatchSize = null);

/// <summary>Where an experiment runs and where its results go.</summary>
/// <param name="Directory">None only when detached.</param>
/// <param name="Cluster">None for an embedded silo.</param>
internal sealed record Destination(string? Directory, ClusterAddress? Cluster, bool Detach = false)
{
    /// <summary>Where an embedded silo serves its dashboard, if at all.</summary>
    public HttpSettings? Dashboard { get; init; }
}

/// <summary>Submits an experiment, sees it through, and says how to go on if it is cut short.</summary>
internal static class ExperimentRun
{
    /// <param name="fetch">Given the session and the ID: follows the experiment and writes its results.</param>
    public static async Task RunAsync(
        Submission submission, Destination destination, Func<Session, string, Task> fetch, CancellationToken cancellation)
    {
        using OutputDirectory? directory =
            destination.Directory is null ? null : Session.OpenDirectory(destination.Directory);
        (string id, submission) = Claim(submission, directory);
        string? afterInterrupt = destination.Cluster is null
            ? null
            : $"The experiment goes on in the cluster: run the same command to follow it, or 'wpmec cancel {id}'.";
        await WithAdviceAsync(SeeThroughAsync(), afterInterrupt, afterFailure: null, cancellation);

        async Task SeeThroughAsync()
        {
            await using Session session = await OpenAsync(destination, directory, cancellation);
            using Activity? span = Instruments.Traces.StartActivity("run")?.SetTag("wpmec.experiment", id);
            await WarnIfBegunElsewhereAsync(session, id, directory, cancellation);
            await SubmitAsync(session, id, submission, cancellation);
            if (destination.Detach)
            {
                Console.WriteLine(id);
                return;
            }

            if (destination.Cluster is not null)
            {
                Messages.Note($"Experiment {id}");
            }

            await fetch(session, id);
        }
    }

    /// <summary>Waits for work that can be resumed, and says how if it is interrupted or fails.</summary>
    /// <param name="afterInterrupt">In place of the usual advice.</param>
    /// <param name="afterFailure">Likewise.</param>
    public static async Task WithAdviceAsync(
        Task work, string? afterInterrupt, string? afterFailure, CancellationToken cancellation)
    {
        try
        {
            await work;
        }
        catch (Exception) when (cancellation.IsCancellationRequested)
        {
            Messages.Note("Interrupted. " + (afterInterrupt ?? "What is done is kept: run the same command to carry on."));
            throw new OperationCanceledException(cancellation);
        }
        catch (Exception error) when (error.GetBaseException() is IOException or WorkFailedException)
        {
            string advice = afterFailure ?? "What is done is kept: mend this, then run the same command to carry on.";
            throw new IOException($"{error.GetBaseException().Message}\n{advice}", error);
        }
    }

    /// <returns>The ID of the experiment that the directory holds, or a new one, and what to submit under it.</returns>
    public static (string Id, Submission Submission) Claim(Submission submission, OutputDirectory? directory)
    {
        string newId = submission.Kind.NewId();
        (string id, string specJson) =
            directory?.Claim(newId, submission.SpecJson, submission.Kind.Compare) ?? (newId, submission.SpecJson);
        return (id, submission with { SpecJson = specJson });
    }

    public static Task SubmitAsync(Session session, string id, Submission submission, CancellationToken cancellation) =>
        Failures.RetryAsync(() => session.Grains.Experiment(id).Submit(submission.SpecJson, submission.BatchSize), cancellation);

    /// <summary>Asks for the plain list, since a call to the experiment itself would set it going.</summary>
    private static async Task WarnIfBegunElsewhereAsync(
        Session session, string id, OutputDirectory? directory, CancellationToken cancellation)
    {
        if (directory is { HasResults: true }
            && !(await Failures.RetryAsync(session.Grains.GetGrain<IRegistryGrain>(0).List, cancellation)).Contains(id))
        {
            Messages.Warning(
                $"{directory.Path}: this experiment is not listed here. It may have been begun with another --cluster, "
                + "or without one. Whatever is not stored here is solved again.");
        }
    }

    private static async Task<Session> OpenAsync(
        Destination destination, OutputDirectory? directory, CancellationToken cancellation)
    {
        if (destination.Dashboard is null)
        {
            return await Session.OpenAsync(destination.Cluster, directory, cancellation);
        }

        Session session = await Session.EmbedAsync(directory, destination.Dashboard, cancellation);
        Messages.Note($"Dashboard: {destination.Dashboard.Url}");
        return session;
    }
}
