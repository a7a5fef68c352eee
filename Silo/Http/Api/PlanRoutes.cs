using System.ComponentModel;
using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;
using WpMec.Contracts.Planning;
using WpMec.Formats.Input;
using WpMec.Formats.Output.Plans.Map;
using WpMec.Grains.Experiments;
using WpMec.Grains.Planning;
using WpMec.Planning;

namespace WpMec.Silo.Http.Api;

internal sealed record TouchedCellView(
    string? BlockedDevice, string? DirectDevice, double Wscr, double BlockedRate, double DirectRate);

internal sealed record EditView(
    PlanTotals Totals,
    [property: Description("Those that a device's edit changed or made. A node's changes all, and lists none.")]
    TouchedCellView[] Cells);

/// <summary>A finished plan's map and totals, and what-if edits to it.</summary>
internal static class PlanRoutes
{
    private const string Json = MediaTypes.Json, KeyHeader = "Idempotency-Key";
    private const int EditBytes = 10_000;

    /// <summary>Well within a request's time-out, and that of a usual proxy.</summary>
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(20);

    /// <summary>A misspelt or missing coordinate must not be taken for zero.</summary>
    private static readonly JsonSerializerOptions Strict =
        new(JsonSerializerOptions.Strict) { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower };

    public static RouteGroupBuilder MapPlans(this RouteGroupBuilder one)
    {
        one.MapGet("/totals", TotalsAsync).Describe("getTotals", "Get a finished plan's totals, and its count of edits.", 409);
        one.MapGet("/map", MapAsync)
            .Describe("getMap", "Get what the dashboard's map draws. Its layout may change between releases.", 409)
            .ProducesFile(Json)
            .DisableRequestTimeout();
        one.MapEdit<DeviceMove>("move-device", "moveDevice", "Move a device.");
        one.MapEdit<DeviceAddition>("add-device", "addDevice", "Add a device.");
        one.MapEdit<DeviceRemoval>("remove-device", "removeDevice", "Remove a device.");
        one.MapEdit<NodeMove>("move-node", "moveNode", "Move an energy node.");
        one.MapEdit<NodeAddition>("add-node", "addNode", "Add an energy node after the last.");
        one.MapEdit<NodeRemoval>("remove-node", "removeNode", "Remove an energy node. Those after it move up a number.");
        return one;
    }

    private static void MapEdit<TBody>(this RouteGroupBuilder one, string action, string name, string summary)
        where TBody : IEditBody => one.MapPost($"/edits/{action}", EditAsync<TBody>)
            .Describe(name, summary, 400, 409, 413, 415, 429)
            .Accepts<TBody>(Json)
            .Produces<EditView>()
            .Produces<StatusView>(StatusCodes.Status202Accepted)
            .DisableRequestTimeout();

    private static async Task<IPlanGrain> FindPlanAsync(this IGrainFactory grains, string id, CancellationToken cancellation) =>
        grains.Plan((await grains.FindAsync(id, cancellation)).Id);

    private static async Task<PlanStanding> TotalsAsync(string id, IGrainFactory grains, CancellationToken cancellation) =>
        await PlanEditing.ExplainAsync(
            Failures.RetryAsync((await grains.FindPlanAsync(id, cancellation)).GetStanding, cancellation));

    private static async Task<IResult> MapAsync(string id, IGrainFactory grains, CancellationToken cancellation)
    {
        IPlanGrain plan = await grains.FindPlanAsync(id, cancellation);
        return Results.Text(PlanMapData.ToJson(await PlanEditing.ExplainAsync(PlanAccess.FetchAsync(plan, cancellation))), Json);
    }

    private static async Task<IResult> EditAsync<TBody>(
        string id,
        [FromHeader(Name = KeyHeader), Description("A UUID. A request that is repeated with it counts once.")] string? key,
        HttpRequest request,
        IGrainFactory grains,
        HttpSettings settings,
        CancellationToken cancellation)
        where TBody : IEditBody
    {
        IPlanGrain plan = await grains.FindPlanAsync(id, cancellation);
        PlanEdit[] edits = [(await ReadAsync<TBody>(request, cancellation)).ToEdit()];
        Guid once = key is null ? Guid.NewGuid()
            : Guid.TryParse(key.Trim('"'), out Guid given) ? given
            : throw new InputException($"{KeyHeader}: {Wording.Quote(key)} is not a UUID.");
        long started = TimeProvider.System.GetTimestamp();
        while (TimeProvider.System.GetElapsedTime(started) < LongestWait)
        {
            if (await plan.TryEditAsync(once, edits, cancellation) is { } result)
            {
                await (settings.AfterEdit?.Invoke(grains) ?? Task.CompletedTask);
                return Results.Ok(new EditView(result.Totals, [.. result.Cells.Select(ViewOf)]));
            }
        }

        return Results.Accepted(ExperimentRoutes.PathOf(id), StatusView.Of(await grains.FindAsync(id, cancellation)));

        static TouchedCellView ViewOf(PlannedCell cell) =>
            new(cell.BlockedDevice, cell.DirectDevice, cell.Wscr, cell.BlockedRate, cell.DirectRate);
    }

    private static async Task<TBody> ReadAsync<TBody>(HttpRequest request, CancellationToken cancellation)
    {
        byte[] body = new byte[EditBytes + 1];
        int length = await request.Body.ReadAtLeastAsync(body, body.Length, throwOnEndOfStream: false, cancellation);
        if (length > EditBytes)
        {
            throw new ProblemException(StatusCodes.Status413PayloadTooLarge, $"An edit may hold at most {EditBytes} bytes.");
        }

        try
        {
            return JsonSerializer.Deserialize<TBody>(body.AsSpan(0, length), Strict) ?? throw new JsonException();
        }
        catch (JsonException error)
        {
            IEnumerable<string> fields = Strict.GetTypeInfo(typeof(TBody)).Properties
                .Select(field => field.IsRequired ? field.Name : $"optionally {field.Name}");
            string place = error.Path is ['$', '.', .. var name] ? $"{Wording.Quote(name)} is not valid here. " : "";
            throw new InputException($"{place}The body must be a JSON object with {string.Join(", ", fields)}.");
        }
    }
}
