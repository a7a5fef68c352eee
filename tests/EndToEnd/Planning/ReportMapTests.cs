using System.Collections.Concurrent;
using System.Text.Json;
using PuppeteerSharp;
using WpMec.Support;

namespace WpMec.EndToEnd.Planning;

public sealed class ReportMapTests
{
    private const string Hostile = "</script><!--<script>\"'><img src=x onerror=alert(1)>";

    [SkippableFact]
    public async Task A_planner_searches_hovers_pans_and_clicks_from_the_table()
    {
        string chromium = Tools.Require("chromium");
        using TempDirectory directory = new();
        directory.Write("floor.svg", """
            <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 12 8" onload="alert(1)">
            <rect width="12" height="8" fill="#00f"/></svg>
            """);
        string site = directory.Write("site.yaml", $$"""
            devices:
              - {id: {{JsonSerializer.Serialize(Hostile)}}, x: 0, y: 0, blocked: true}
              - {id: helper, x: 2, y: 0}
              - {id: pump-7, x: 10, y: 6}
            edge_servers: [[6, 0]]
            energy_nodes: [[4, 3]]
            walls: [{x1: 8, y1: 0, x2: 8, y2: 7, loss: 3 dB}]
            floor_plan: {file: floor.svg, origin: [-1, -1], width: 12}
            """);
        (await Wpmec.RunAsync("plan", site, "--out", directory["out"])).Succeeded();
        double pumpRate = new CsvTable(File.ReadAllText(directory["out/devices.csv"])).Numbers("rate").Last();

        await using IBrowser browser = await Browser.LaunchAsync(chromium, directory);
        IPage page = await browser.NewPageAsync();
        ConcurrentQueue<string> faults = [];
        page.PageError += (_, error) => faults.Enqueue(error.Message);
        page.Console += (_, logged) =>
        {
            if (logged.Message.Type == ConsoleType.Error)
            {
                faults.Enqueue(logged.Message.Text);
            }
        };
        await page.GoToAsync(new Uri(directory["out/report.html"]).AbsoluteUri, timeout: 0);
        await page.UntilTextAsync(".map-legend", "3 of 3 devices in view");

        const string IsBlue = "element.getContext('2d').getImageData(element.width / 2, element.height / 2, 1, 1).data[2] > 200";
        await page.UntilAsync("canvas", IsBlue);
        await page.ClickAsync("[name=floorPlan]");
        await page.UntilAsync("canvas", $"!({IsBlue})");

        await page.TypeAsync("[type=search]", "PUMP");
        await page.UntilTextAsync(".map-tip", FormattableString.Invariant($"pump-7Rate{pumpRate:N0} bit/s"));
        await page.TypeAsync("[type=search]", "x");
        await page.UntilTextAsync("output", "No such device");
        await page.UntilAsync(".map-tip", "element.hidden");

        // The search left the pump in the centre, and a drag carries it along.
        (decimal x, decimal y) = await CentreAsync(page);
        await page.Mouse.MoveAsync(x, y);
        await page.UntilAsync(".map-tip", "!element.hidden && element.textContent.includes('pump-7')");
        await page.Mouse.MoveAsync(x - 100, y);
        await page.Mouse.DownAsync();
        await page.Mouse.MoveAsync(x + 50, y - 40);
        await page.Mouse.UpAsync();
        await page.Mouse.MoveAsync(x, y);
        await page.UntilAsync(".map-tip", "element.hidden");
        await page.Mouse.MoveAsync(x + 150, y - 40);
        await page.UntilAsync(".map-tip", "!element.hidden && element.textContent.includes('pump-7')");

        await page.ClickAsync("td button[value*=script]");
        await page.UntilTextAsync(".map-tip strong", Hostile);
        await page.UntilTextAsync(".map-tip", "RoleblockedPartnerhelper");
        await page.FocusAsync("canvas");
        await page.Keyboard.TypeAsync("++++");
        await page.UntilTextAsync(".map-legend", "1 of 3 devices in view");
        Assert.Empty(await page.QuerySelectorAllAsync("img"));
        Assert.Empty(faults);
    }

    private static async Task<(decimal X, decimal Y)> CentreAsync(IPage page)
    {
        IElementHandle canvas = await page.QuerySelectorAsync("canvas");
        await canvas.EvaluateFunctionAsync("canvas => canvas.scrollIntoView()");
        BoundingBox box = await canvas.BoundingBoxAsync();
        return (box.X + (box.Width / 2), box.Y + (box.Height / 2));
    }
}
