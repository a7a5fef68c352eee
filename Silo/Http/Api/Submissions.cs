using System.ComponentModel;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using WpMec.Contracts.Experiments;
using WpMec.Formats.Input;
using WpMec.Formats.Input.Specs;
using WpMec.Grains.Experiments;

namespace WpMec.Silo.Http.Api;

/// <summary>A new experiment's status, with the reader's remarks.</summary>
internal sealed record SubmissionView : StatusView
{
    public SubmissionView(StatusView status)
        : base(status)
    {
    }

    [Description("Assumptions and warnings about the specification, a line each.")]
    public required IReadOnlyList<string> Notes { get; init; }
}

/// <summary>Starts an experiment from a request's body. It can name no file but those sent with it.</summary>
internal static class Submissions
{
    public static async Task<Created<SubmissionView>> SubmitAsync(
        HttpRequest request, IGrainFactory grains, GrainSettings silo, CancellationToken cancellation)
    {
        // Only a cluster has reminders, which keep an experiment going with nobody attached.
        if (!silo.UseReminders)
        {
            throw new RefusedException(
                "This dashboard belongs to one run and ends with it, so it takes no other experiment. "
                + "'wpmec cluster' starts one that does.");
        }

        List<string> notes = [];
        (string text, string? fileName, UploadedFiles? files) = await SubmittedBody.ReadAsync(request, cancellation);
        ExperimentKind kind = ExperimentKind.OfText(text, fileName);
        string specJson = kind.Resolve(text, fileName ?? kind.Word, new() { Note = notes.Add, Uploads = files });
        notes.AddRange((files?.Unused ?? [])
            .Select(name => $"warning: {Wording.Quote(name)} is not read, as the specification does not name it."));
        string id = kind.NewId();
        await Failures.RetryAsync(() => grains.Experiment(id).Submit(specJson), cancellation);
        StatusView status = StatusView.Of(await grains.StatusAsync(id, cancellation));
        return TypedResults.Created(ExperimentRoutes.PathOf(id), new SubmissionView(status) { Notes = notes });
    }
}
