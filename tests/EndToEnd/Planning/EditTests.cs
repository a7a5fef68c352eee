using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using PuppeteerSharp;
using WpMec.EndToEnd.Clusters;
using WpMec.EndToEnd.Http;
using WpMec.Support;

namespace WpMec.EndToEnd.Planning;

public sealed class EditTests : IDisposable
{
    private const string Devices = """
        {id: Pump, x: 0, y: 0, z: 1, blocked: true}, {id: fan, x: 3, y: 0, z: 1}, {id: door, x: 5, y: 4, z: 1}
        """;

    private const string Nodes = "{x: 1, y: 3, z: 2}, {x: 2, y: -3, z: 2}, {x: 6, y: 1, z: 2}";

    private readonly TempDirectory directory = new();

    public void Dispose() => directory.Dispose();

    [Fact]
    public async Task Edits_apply_in_order_or_not_at_all_and_outlive_planning_again()
    {
        await PlanAsync("out", Devices, Nodes);
        Outcome slip = await Wpmec.RunAsync("edit", directory["out"], "--remove", "door", "--move", "pumb=1,1");
        Assert.Equal(2, slip.ExitCode);
        Assert.Contains("Did you mean 'Pump'?", slip.Errors);

        Outcome edited = (await Wpmec.RunAsync(
            "edit", directory["out"], "--remove-node", "1", "--move=Pump=50 cm,-1", "--remove", "fan", "--add", "fan=2,1",
            "--remove-node", "1", "--add-node", "1,2,3", "--move-node", "1=4,-2")).Succeeded();

        await PlanAsync(
            "fresh",
            "{id: Pump, x: 0.5, y: -1, z: 1, blocked: true}, {id: door, x: 5, y: 4, z: 1}, {id: fan, x: 2, y: 1, z: 0}",
            "{x: 4, y: -2, z: 2}, {x: 1, y: 2, z: 3}");
        Assert.Contains("Before", edited.Output);
        Assert.Equal(Tables("fresh"), Tables("out"));
        await PlanAsync("out", Devices, Nodes);
        Assert.Equal(Tables("fresh"), Tables("out"));
    }

    [SkippableFact]
    public async Task A_user_searches_hovers_drags_adds_and_removes_and_the_files_follow()
    {
        string chromium = Tools.Require("chromium");
        await PlanAsync("out", Devices, Nodes);
        int port = RealCluster.FreePort();
        using Wpmec view = Wpmec.Start(["view", directory["out"], "--http-port", $"{port}"]);
        await using IBrowser browser = await Browser.LaunchAsync(chromium, directory);
        await Eventually.TrueAsync(() => view.Errors.Contains("Dashboard:") || view.HasExited, "it serves");
        using ApiClient api = new(new($"http://127.0.0.1:{port}/"), token: null);
        await AssertBadEditsAreRefusedAsync(api);
        IPage page = await browser.NewPageAsync();
        page.Dialog += (_, opened) => _ = opened.Dialog.Accept();
        await page.GoToAsync(api.BaseAddress!.ToString(), timeout: 0);
        await page.UntilTextAsync("#totals", "Worst rate");

        await PointAtAsync(page, "device", "door");
        await page.UntilTextAsync(".map-tip", "5, 4, 1 m");
        await DragAsync(page, "device", "door");
        await page.UntilTextAsync("#edit-note", "Moved door.");
        await page.UntilAsync("#totals tr:first-child .last", "/^[-+]/.test(element.textContent)");
        CsvTable devices = Table("devices.csv");
        Assert.InRange(devices.Numbers("x").Last(), 3, 4.9);
        Assert.Equal(1, devices.Numbers("z").Last());

        await DragAsync(page, "node", 2);
        await page.UntilTextAsync("#edit-note", "Moved energy node 3.");
        await PointAtAsync(page, "node", 0);
        await page.Mouse.DownAsync();
        await page.Mouse.UpAsync();
        await page.ClickAsync("#remove");
        await page.UntilTextAsync("#edit-note", "Removed energy node 1.");
        Assert.Collection(
            Table("energy_nodes.csv").Numbers("x"), x =>
                Assert.Equal(2, x), x => Assert.InRange(x, 4, 5.9));

        await page.TypeAsync("#new-id", "fan");
        await page.TypeAsync("#new-x", "1");
        await page.TypeAsync("#new-y", "-1");
        await page.ClickAsync("#add");
        await page.UntilTextAsync("#edit-error", "'fan' already");
        await page.TypeAsync("#new-id", "<b>");
        await page.ClickAsync("#add");
        await page.UntilTextAsync("#edit-note", "<b>");
        await page.TypeAsync(".map-tools input", "<b>");
        await page.UntilTextAsync(".map-tip", "1, -1, 0 m");

        view.Signal("INT");
        (await view.ExitAsync()).Succeeded();
    }

    private static async Task AssertBadEditsAreRefusedAsync(ApiClient api)
    {
        string route = $"api/experiments/{(await api.GetJsonAsync("api/experiments"))[0].Text("id")}/edits/move-node";
        Assert.Contains("node, x, y, optionally z", await RefusalAsync(new { node = 1, x = 1 }));
        Assert.Contains("'height'", await RefusalAsync(new { node = 1, x = 1, y = 1, height = 2 }));
        Assert.Contains("no energy node 0", await RefusalAsync(new { node = 0, x = 1, y = 1 }));
        using StringContent text = new("""{"node": 1, "x": 1, "y": 1}""");
        await ApiClient.ProblemAsync(HttpStatusCode.UnsupportedMediaType, api.PostAsync(route, text));

        Task<string> RefusalAsync(object body) =>
            ApiClient.ProblemAsync(HttpStatusCode.BadRequest, api.PostAsJsonAsync(route, body));
    }

    private static async Task<(decimal X, decimal Y)> PointAtAsync(IPage page, string kind, object key)
    {
        JsonElement point = await page.EvaluateFunctionAsync<JsonElement>(
            "async (kind, key) => { scrollTo(0, 0); return (await import('/assets/plan.js')).map.pointOf(kind, key); }", kind,
                key);
        (decimal x, decimal y) = (point.GetProperty("x").GetDecimal(), point.GetProperty("y").GetDecimal());
        await page.Mouse.MoveAsync(x, y);
        return (x, y);
    }

    private static async Task DragAsync(IPage page, string kind, object key)
    {
        (decimal x, decimal y) = await PointAtAsync(page, kind, key);
        await page.Mouse.DownAsync();
        await page.Mouse.MoveAsync(x - 60, y, new() { Steps = 3 });
        await page.Mouse.UpAsync();
    }

    private async Task PlanAsync(string output, string devices, string nodes)
    {
        string site = directory.Write(
            "site.yaml", $"devices: [{devices}]\nenergy_nodes: [{nodes}]\nedge_servers: [{{x: 9, y: 0, z: 2}}]\n");
        (await Wpmec.RunAsync("plan", site, "--out", directory[output])).Succeeded();
    }

    private CsvTable Table(string name) => new(File.ReadAllText(directory["out/" + name]));

    private string[] Tables(string output) =>
        [.. Directory.GetFiles(directory[output], "*.csv").Order().Select(File.ReadAllText)];
}
