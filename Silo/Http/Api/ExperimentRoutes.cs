using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using WpMec.Contracts.Experiments;
using WpMec.Formats.Input.Specs;
using WpMec.Formats.Store;
using WpMec.Grains.Experiments;
using WpMec.Silo.Http.Guards;

namespace WpMec.Silo.Http.Api;

/// <summary>Everything under /api/experiments.</summary>
internal static class ExperimentRoutes
{
    /// <returns>The routes of one experiment.</returns>
    public static RouteGroupBuilder MapExperiments(this IEndpointRouteBuilder api)
    {
        RouteGroupBuilder all = api.MapGroup("/experiments").WithTags("Experiments").ProducesProblem(503);
        all.MapGet("", ListAsync)
            .Describe("listExperiments", "List the running experiments and the latest others, newest first.");
        all.MapPost("", Submissions.SubmitAsync)
            .Describe("submit", "Start a sweep or a plan.", 400, 409, 413, 429)
            .TakesSpecification()
            .RequireRateLimiting(RequestLimits.Submissions)
            .DisableRequestTimeout();

        RouteGroupBuilder one = all.MapGroup("/{id}").ProducesProblem(404);
        one.MapGet("", StatusAsync).Describe("getStatus", "Get an experiment's state and progress.");
        one.MapDelete("", DeleteAsync)
            .Describe("delete", "Stop an experiment, and remove it and its files. It may be repeated.", 409)
            .Produces(204)
            .DisableRequestTimeout();
        one.MapSteering("pause", experiment => experiment.Pause()).Describe("pause", "Pause an experiment.", 409);
        one.MapSteering("resume", experiment => experiment.Resume())
            .Describe("resume", "Carry on with a paused or failed experiment.", 409, 429);
        one.MapSteering("cancel", experiment => experiment.Cancel())
            .Describe("cancel", "End an experiment. A sweep's finished rows can still be downloaded.", 409);
        one.MapGet("/specification", SpecificationAsync)
            .Describe("getSpecification", "Get the specification with its data inline, to change and submit again.", 409)
            .ProducesFile(MediaTypes.Json);
        one.MapGet("/preview.svg", PreviewAsync)
            .Describe("getPreview", "Plot a sweep's WSCR so far. Each request adds some results; 204 until there are any.")
            .ProducesFile(MediaTypes.Svg)
            .Produces(204);
        return one;
    }

    public static string PathOf(string id) => $"/api/experiments/{id}";

    /// <exception cref="ProblemException">404: there is no such experiment.</exception>
    public static async Task<ExperimentStatus> FindAsync(this IGrainFactory grains, string id, CancellationToken cancellation) =>
        (ExperimentKind.OfId(id) is null ? null : await Failures.RetryAsync(grains.Experiment(id).GetStatus, cancellation))
        ?? throw new ProblemException(StatusCodes.Status404NotFound, ExperimentLookup.Unknown(id).Message);

    private static async Task<StatusView[]> ListAsync(IGrainFactory grains, CancellationToken cancellation) =>
        [.. (await grains.ListAsync(cancellation)).Select(StatusView.Of)];

    private static async Task<StatusView> StatusAsync(string id, IGrainFactory grains, CancellationToken cancellation) =>
        StatusView.Of(await grains.FindAsync(id, cancellation));

    private static async Task<IResult> DeleteAsync(
        string id, IGrainFactory grains, GrainSettings silo, CancellationToken cancellation)
    {
        if (ExperimentKind.OfId(id) is null)
        {
            throw new ProblemException(StatusCodes.Status404NotFound, ExperimentLookup.Unknown(id).Message);
        }

        // Only an embedded silo has no reminders, and its command is still using the experiment.
        if (!silo.UseReminders)
        {
            throw new RefusedException("Without a cluster, an experiment lives in its --out directory: remove that instead.");
        }

        await Failures.RetryAsync(grains.Experiment(id).Delete, cancellation);
        return Results.NoContent();
    }

    private static RouteHandlerBuilder MapSteering(
        this IEndpointRouteBuilder one, string action, Func<IExperimentGrain, Task> steer) =>
        one.MapPost($"/{action}", async (string id, IGrainFactory grains, CancellationToken cancellation) =>
        {
            await grains.FindAsync(id, cancellation);
            await Failures.RetryAsync(() => steer(grains.Experiment(id)), cancellation);
            return await StatusAsync(id, grains, cancellation);
        });

    private static async Task<IResult> SpecificationAsync(
        string id, ExperimentServices services, CancellationToken cancellation)
    {
        ExperimentStatus status = (await services.Grains.FindAsync(id, cancellation)).RequireFolder();
        string stored = await SpecFile.ReadAsync(services.FolderOf(id), status.SpecFile, cancellation);
        return Results.Text(ReadableJson.Of(stored), MediaTypes.Json);
    }

    private static async Task<IResult> PreviewAsync(
        string id, IGrainFactory grains, IServiceProvider services, CancellationToken cancellation)
    {
        ExperimentStatus status = (await grains.FindAsync(id, cancellation)).RequireFolder();
        return await ServedKind.Of(status, services).PreviewAsync(status, cancellation) is { } plot
            ? Results.Bytes(plot.Svg, MediaTypes.Svg, entityTag: new($"\"{plot.Version}\""))
            : Results.NoContent();
    }
}
