using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using WpMec.Contracts.Experiments;
using WpMec.Formats.Input;
using WpMec.Grains.Experiments;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace WpMec.Silo.Http.Guards;

/// <summary>Turns every way that a request can fail into problem details (RFC 9457). Surprises go only to the log.</summary>
internal sealed partial class ProblemResponses(
    RequestDelegate next, IHostApplicationLifetime lifetime, ILogger<ProblemResponses> logger)
{
    public async Task InvokeAsync(HttpContext context)
    {
        // A long download must not use up the time that a stopping silo has for handing its work back.
        using CancellationTokenRegistration stopping = lifetime.ApplicationStopping.Register(context.Abort);
        try
        {
            await next(context);
            if (context.Response is { HasStarted: false, StatusCode: >= Status400BadRequest and int status })
            {
                await WriteAsync(context, status, Explain(status));
            }
        }
        catch (Exception error) when (!context.Response.HasStarted && !context.RequestAborted.IsCancellationRequested)
        {
            (int status, string? detail) = Explain(error);
            await WriteAsync(context, status, detail);
        }
    }

    private static Task WriteAsync(HttpContext context, int status, string? detail) =>
        TypedResults.Problem(detail, statusCode: status).ExecuteAsync(context);

    private static string? Explain(int status) => status switch
    {
        Status404NotFound => "There is no such route. /openapi/v1.json lists them.",
        Status405MethodNotAllowed => "This route takes another method. The Allow header names it.",
        Status413PayloadTooLarge => $"A request may hold at most {InputLimits.InMegabytes(RequestLimits.BodyBytes)}. "
            + "Submit a larger specification with wpmec and --cluster.",
        Status415UnsupportedMediaType => "Send the body with 'Content-Type: application/json'.",
        Status429TooManyRequests => "Too many submissions are waiting to be read. Try again shortly.",
        Status503ServiceUnavailable => "The cluster does not answer at present. Try again shortly.",
        _ => null,
    };

    [LoggerMessage(LogLevel.Error, "An HTTP request failed")]
    private static partial void RequestFailed(ILogger logger, Exception error);

    private (int Status, string? Detail) Explain(Exception error)
    {
        switch (error)
        {
            case ProblemException problem:
                return (problem.Status, problem.Message);
            case BadHttpRequestException bad:
                return (bad.StatusCode, Explain(bad.StatusCode) ?? bad.Message);
            case InputException:
                return (Status400BadRequest, error.Message);
            case RefusedException refused:
                return (refused.IsClusterFull ? Status429TooManyRequests : Status409Conflict, error.Message);
            case var _ when Failures.IsTransient(error):
                return (Status503ServiceUnavailable, Explain(Status503ServiceUnavailable));
            default:
                RequestFailed(logger, error);
                return (Status500InternalServerError, error is IOException or UnauthorizedAccessException
                    ? "The silo could not read or write its results directory, which may be full. Its log has the cause."
                    : "The request failed. The silo's log has the cause.");
        }
    }
}
