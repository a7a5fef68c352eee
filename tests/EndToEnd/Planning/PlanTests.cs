using System.Text.Json.Nodes;
using WpMec.Support;

namespace WpMec.EndToEnd.Planning;

public sealed class PlanTests : IDisposable
{
    private readonly TempDirectory directory = new();

    public void Dispose() => directory.Dispose();

    [SkippableFact]
    public async Task The_lab_site_has_the_total_that_an_independent_assignment_solver_found()
    {
        Skip.IfNot(Repository.HasSharedData, Repository.NoSharedData);

        (await Wpmec.RunAsync("plan", Repository.Shared("reference/lab-site.yaml"), "--out", directory["out"])).Succeeded();

        JsonNode summary = Json("out/summary.json");
        Assert.Equal((27, 27, 20), ((int)summary["blocked"]!, (int)summary["direct"]!, (int)summary["pairs"]!));
        Assert.Equal(838_191.99, (double)summary["total_wscr"]!, 0.02);
        Assert.Equal(821_614.62, (double)summary["unpaired_wscr"]!, 0.02);
    }

    [Fact]
    public async Task The_examples_files_agree_with_each_other()
    {
        Outcome outcome =
            (await Wpmec.RunAsync("plan", Repository.File("examples/warehouse.yaml"), "--out", directory["out"])).Succeeded();

        JsonNode summary = Json("out/summary.json");
        (CsvTable devices, CsvTable cells) = (Table("out/devices.csv"), Table("out/cells.csv"));
        double weighted = devices.Numbers("rate")
            .Zip(devices.Texts("role"), (rate, role) => rate * (role == "blocked" ? 0.7 : 0.3))
            .Sum();
        Assert.Equal((double)summary["total_wscr"]!, weighted, 1e-4);
        Assert.Equal((int)summary["pairs"]!, cells.Count);
        Assert.Equal(2 * cells.Count, devices.Texts("partner").Count(partner => partner.Length > 0));
        Assert.Equal(Enumerable.Repeat(4.0, 8), Table("out/energy_nodes.csv").Numbers("z"));
        Assert.Equal(
            (double)summary["total_wscr_without_fading"]!,
            (double)summary["placement"]!["chosen"]!["total_wscr"]!,
            1e-4);
        Assert.Contains("heuristic", outcome.Output);
    }

    [Fact]
    public async Task Stores_add_columns_at_the_end_and_the_files_agree_on_them()
    {
        const string Site = """
            devices: [{x: 3, y: 0}, {x: 5, y: 1}, {x: 9, y: 0, blocked: true}]
            edge_servers: [[0, 0]]
            energy_nodes: [[7, 3]]
            fading: {model: rayleigh, samples: 400}
            parameters:
              bandwidth: 1 MHz

            """;
        (await Wpmec.RunAsync("plan", directory.Write("plain.yaml", Site), "--out", directory["plain"])).Succeeded();
        string site = directory.Write("site.yaml", Site + "  store_capacity: 1 mJ");

        Outcome outcome = (await Wpmec.RunAsync("plan", site, "--out", directory["out"])).Succeeded();

        (JsonNode plain, JsonNode stores) = (Json("plain/summary.json"), Json("out/summary.json")["stores"]!);
        Assert.Null(plain["stores"]);
        Assert.Equal(
            Header("plain/cells.csv") + ",wscr_bound,wscr_without_store,overflow_share,leakage_share,stored_1,stored_2",
            Header("out/cells.csv"));
        Assert.Equal(
            Header("plain/devices.csv") + ",rate_without_store,overflow_share,leakage_share,stored,stored_at_end,starved",
            Header("out/devices.csv"));
        CsvTable devices = Table("out/devices.csv");
        Assert.Equal(1, (double)stores["wscr_without_store"]! / (double)plain["total_wscr"]!, 1e-7);
        Assert.Equal(1, (double)stores["worst_rate_without_store"]! / (double)plain["worst_rate"]!, 1e-6);
        Assert.Equal((double)stores["total_rate_without_store"]!, devices.Numbers("rate_without_store").Sum(), 1e-6);
        Assert.Equal((double)stores["mean_stored"]!, devices.Numbers("stored").Average(), 1e-15);
        Assert.Equal((double)stores["at_end"]!["fill"]!, devices.Numbers("stored_at_end").Average() / 1e-3, 1e-12);
        Assert.Contains("Without stores", outcome.Output);
        Assert.Contains("Without stores", File.ReadAllText(directory["out/report.html"]));

        string Header(string name) => File.ReadLines(directory[name]).First();
    }

    [Fact]
    public async Task A_geographic_site_gets_GeoJSON_and_its_names_stay_text()
    {
        string site = directory.Write("site.yaml", """
            name: <script>alert(1)</script>
            devices:
              - {id: <b>one</b>, latitude: 48.85840, longitude: 2.29450, blocked: true}
              - {id: =1+1, latitude: 48.85842, longitude: 2.29450}
            edge_servers: [{latitude: 48.85846, longitude: 2.29450}]
            energy_nodes: [{latitude: 48.85844, longitude: 2.29454}]
            """);

        (await Wpmec.RunAsync("plan", site, "--out", directory["out"])).Succeeded();

        JsonArray features = Json("out/plan.geojson")["features"]!.AsArray();
        Assert.Equal(
            ["device", "device", "pair", "edge_server", "energy_node"],
            features.Select(feature => (string)feature!["properties"]!["kind"]!));
        Assert.Equal([2.2945, 48.8584], features[0]!["geometry"]!["coordinates"]!.AsArray().Select(degrees => (double)degrees!));
        Assert.Equal(["<b>one</b>", "'=1+1"], Table("out/devices.csv").Texts("id"));
        Assert.DoesNotMatch("<script>|<b>", await File.ReadAllTextAsync(directory["out/report.html"]));
    }

    [Fact]
    public async Task A_dry_run_and_a_site_with_no_room_write_nothing()
    {
        const string Devices = "devices: [{x: 0, y: 0}, {x: 30, y: 0}]\nedge_servers: [{x: 1, y: 1}]\nserver_range: 5\n";
        string sound = directory.Write("sound.yaml", Devices + "energy_nodes: {place: 1}");
        string cramped = directory.Write("cramped.yaml", Devices + "energy_nodes: {place: 1, mounts: [{x: 0.5, y: 0}]}");

        Outcome dry = (await Wpmec.RunAsync("plan", sound, "--out", directory["out"], "--dry-run")).Succeeded();
        Outcome refused = await Wpmec.RunAsync("plan", cramped, "--out", directory["out"]);

        Assert.Contains("1 blocked, 1 direct", dry.Output);
        Assert.Equal(2, refused.ExitCode);
        Assert.Contains("cramped.yaml: energy_nodes: 1 to place, but only 0 of the 1 mounts", refused.Errors);
        Assert.False(Directory.Exists(directory["out"]));
    }

    private JsonNode Json(string name) => JsonNode.Parse(File.ReadAllText(directory[name]))!;

    private CsvTable Table(string name) => new(File.ReadAllText(directory[name]));
}
