using System.ComponentModel;
using System.Text;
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

/// <summary>Starts an experiment from a request's body, which is read as text alone and so can name no file.</summary>
internal static class Submissions
{
    private static readonly UTF8Encoding StrictUtf8 = new(encoderShouldEmitUTF8Identifier: true, throwOnInvalidBytes: true);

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
        string text = await ReadTextAsync(request, cancellation);
        ExperimentKind kind = ExperimentKind.OfText(text);
        string specJson = kind.Resolve(text, kind.Word, new() { Note = notes.Add });
        string id = kind.NewId();
        await Failures.RetryAsync(() => grains.Experiment(id).Submit(specJson), cancellation);
        StatusView status = StatusView.Of(await grains.StatusAsync(id, cancellation));
        return TypedResults.Created(ExperimentRoutes.PathOf(id), new SubmissionView(status) { Notes = notes });
    }

    private static async Task<string> ReadTextAsync(HttpRequest request, CancellationToken cancellation)
    {
        try
        {
            using StreamReader body = new(request.Body, StrictUtf8, detectEncodingFromByteOrderMarks: true, leaveOpen: true);
            return await body.ReadToEndAsync(cancellation);
        }
        catch (DecoderFallbackException)
        {
            throw new InputException("The specification is neither UTF-8 nor marked as UTF-16. Save it as UTF-8.");
        }
    }
}
