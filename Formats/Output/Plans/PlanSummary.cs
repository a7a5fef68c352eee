using System.Text.Json;
using System.Text.Json.Nodes;
using WpMec.Formats.Input.Specs;
using WpMec.Planning;
using WpMec.Planning.Placement;
using WpMec.Planning.Sites;

namespace WpMec.Formats.Output.Plans;

/// <summary>A plan's summary.json.</summary>
public static class PlanSummary
{
    private const int FormatVersion = 1;

    private static readonly JsonSerializerOptions Style =
        new() { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower, WriteIndented = true, NewLine = "\n" };

    public static string ToJson(PlanResult plan)
    {
        PlanOverview overview = plan.Overview;
        JsonObject summary = new()
        {
            ["format_version"] = FormatVersion,
            ["program_version"] = Product.Version,
            ["name"] = overview.Name,
            ["objective"] = overview.Objective.Name(),
        };
        PlanTotals totals = overview.Totals with { Stores = null };
        foreach ((string name, JsonNode? value) in JsonSerializer.SerializeToNode(totals, Style)!.AsObject())
        {
            summary[name] = value?.DeepClone();
        }

        summary["idle_device_ids"] = Texts(plan.IdleDevices.Select(device => device.Id));
        summary["energy_nodes"] = overview.EnergyNodes.Length;
        summary["edits"] = overview.Edits;
        summary["pairing"] = overview.Pairing is { } pairing ? Pairing(pairing, overview.LocalEdits) : null;
        summary["placement"] = overview.Placement is { } placement ? Placement(placement, plan) : null;
        summary["warnings"] = Texts(plan.Warnings);
        summary["specification"] = JsonNode.Parse(overview.Specification);
        if (overview.Totals.Stores is { } stores)
        {
            summary["stores"] = JsonSerializer.SerializeToNode(stores, Style);
        }

        return summary.ToJsonString(Style) + "\n";
    }

    /// <summary>The resolved site without its long tables and its floor plan, which can be huge.</summary>
    public static string SettingsOf(SiteSpec site)
    {
        const int MostListed = 100;
        SiteSpec brief = site with
        {
            Devices = [],
            Cells = [.. site.Cells.Take(1)],
            Walls = site.Walls.Count > MostListed ? [] : site.Walls,
            FloorPlan = null,
        };
        JsonObject settings = JsonNode.Parse(SiteWriter.ToJson(brief))!.AsObject();
        settings.Remove("devices");
        settings.Remove("cells");
        Drop(settings, "edge_servers", site.EdgeServers.Count);
        Drop(settings, "energy_nodes", site.EnergyNodes.Count);
        Drop(settings["energy_nodes"] as JsonObject, "mounts", site.Placement?.Mounts?.Count ?? 0);
        return settings.ToJsonString(Style);

        static bool Drop(JsonObject? parent, string table, int rows) => rows > MostListed && parent!.Remove(table);
    }

    private static JsonObject Pairing(PairingFacts pairing, int edits) => new()
    {
        ["exact"] = pairing.Neighbours is null && edits == 0,
        ["candidates"] = pairing.Candidates,
        ["nearest_partners"] = pairing.Neighbours,
        ["description"] = PlanWording.Pairing(pairing, edits),
    };

    private static JsonObject Placement(PlacementFacts placement, PlanResult plan) => new()
    {
        ["method"] = "heuristic",
        ["objective"] = PlanWording.Name(placement.Objective),
        ["min_rate"] = placement.MinRate,
        ["devices_below_min_rate"] = placement.MinRate is null ? null : Texts(plan.ShortDevices.Select(device => device.Id)),
        ["chosen"] = Scores(placement.Result.Chosen),
        ["grid"] = Scores(placement.Result.Grid),
        ["k_means"] = Scores(placement.Result.KMeans),
    };

    private static JsonNode? Texts(IEnumerable<string> texts) => JsonSerializer.SerializeToNode(texts);

    private static JsonObject Scores(ScoredLayout trial) =>
        new() { ["total_wscr"] = trial.Total, ["worst_rate"] = trial.Worst, ["geometric_mean_rate"] = trial.GeometricMean };
}
