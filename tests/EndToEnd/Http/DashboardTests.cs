using System.Collections.Concurrent;
using System.IO.Compression;
using PuppeteerSharp;
using WpMec.EndToEnd.Telemetry;
using WpMec.Support;

namespace WpMec.EndToEnd.Http;

[Collection(nameof(SharedSilo))]
public sealed class DashboardTests(SharedSilo silo)
{
    private const string Markup = "<img src=x onerror=alert(1)><b>bold</b>";
    private const string SelectedRow = "#experiments tr:has([aria-current=true])";

    [SkippableFact]
    public async Task A_user_signs_in_submits_watches_cancels_downloads_and_deletes()
    {
        string chromium = Tools.Require("chromium");
        using ApiClient api = await silo.ConnectAsync();
        using TempDirectory directory = new();
        await using IBrowser browser = await Browser.LaunchAsync(chromium, directory);
        IPage page = await browser.NewPageAsync();
        ConcurrentQueue<string> faults = WatchForFaults(page);
        await page.GoToAsync(silo.Url.ToString(), timeout: 0);

        await page.UntilAsync("#sign-in", "!element.hidden");
        await EnterAsync(page, "#token", "wrong", "#sign-in button");
        await page.UntilTextAsync("#token-error", "not this server's token");
        await EnterAsync(page, "#token", SharedSilo.Token, "#sign-in button");
        await page.UntilTextAsync("#silos", "active");

        await page.ClickAsync("#submit");
        await page.UntilTextAsync("#selected-name", "server-distance");
        await CancelAsync(page);

        await EnterAsync(page, "#specification", $"sweep:\n  '{Markup}': [1]", "#submit");
        await page.UntilTextAsync("#submit-error", "<img src=x");
        await EnterAsync(page, "#specification", ApiClient.EndlessSweep(Markup), "#submit");
        await page.UntilTextAsync($"{SelectedRow} .name", Markup);
        await page.UntilTextAsync("#selected-name", Markup);

        await page.UntilAsync("#plot", "!element.hidden && element.naturalWidth > 0");
        string firstPlot = await page.EvaluateExpressionAsync<string>("document.querySelector('#plot').src");
        await page.UntilAsync("#plot", $"element.src !== '{firstPlot}'");
        double[] whileRunning = await LayoutAsync(page);
        await page.ClickAsync("#pause");
        await page.UntilTextAsync(SelectedRow, "paused");
        Assert.Equal(whileRunning, await LayoutAsync(page));
        await page.ClickAsync("#resume");
        await page.UntilTextAsync(SelectedRow, "running");
        await CancelAsync(page);

        string id = (await api.GetJsonAsync("api/experiments"))[0].Text("id");
        await DownloadAsync(page, directory[$"{id}.zip"]);
        await ZipFile.ExtractToDirectoryAsync(directory[$"{id}.zip"], directory["zip"]);
        string expected = await api.GetStringAsync($"api/experiments/{id}/files/results.csv");
        Assert.Equal(expected, File.ReadAllText(directory["zip/results.csv"]));
        Assert.Empty(await page.QuerySelectorAllAsync("main b, main img:not(#plot)"));

        await page.ClickAsync("#delete");
        await page.UntilAsync("#experiments", $"!element.querySelector('[data-key={id}]')");
        Assert.DoesNotContain(id, await api.GetStringAsync("api/experiments"), StringComparison.Ordinal);
        Assert.Empty(faults);
    }

    [SkippableFact]
    public async Task A_user_adds_files_reads_the_report_and_starts_anew_from_it()
    {
        string chromium = Tools.Require("chromium");
        using ApiClient api = await silo.ConnectAsync();
        using TempDirectory directory = new();
        await using IBrowser browser = await Browser.LaunchAsync(chromium, directory);
        IPage page = await browser.NewPageAsync();
        ConcurrentQueue<string> faults = WatchForFaults(page);
        await page.GoToAsync(silo.Url.ToString(), timeout: 0);
        await page.UntilAsync("#sign-in", "!element.hidden");
        await EnterAsync(page, "#token", SharedSilo.Token, "#sign-in button");
        await page.UntilTextAsync("#silos", "active");

        await ChooseAsync(page, Repository.File("examples/harvester.yaml"));
        await page.UntilAsync("#specification", "element.value.includes('name: harvester')");
        await page.ClickAsync("#submit");
        await page.UntilTextAsync("#submit-error", "'rectifier.csv' was not uploaded");
        await ChooseAsync(page, Repository.File("examples/data/rectifier.csv"));
        await page.UntilTextAsync("#data-files", "rectifier.csv");
        await page.ClickAsync("#submit");
        await page.UntilTextAsync("#selected-name", "harvester");
        await OpenReportAsync(page, "document.querySelector('h1')?.textContent.includes('harvester')");
        string original = await NewestResultsAsync(api);

        await page.ClickAsync("#copy");
        await page.UntilAsync("#data-table", "element.hidden");
        string copy = await page.EvaluateExpressionAsync<string>("document.querySelector('#specification').value");
        await EnterAsync(page, "#specification", copy.Replace("\"name\": \"harvester\"", "\"name\": \"again\""), "#submit");
        await page.UntilTextAsync("#selected-name", "again");
        await page.UntilTextAsync(SelectedRow, "done");
        Assert.Equal(original, await NewestResultsAsync(api));

        await DropAsync(
            page,
            ["node.yaml", "phi: 2000"],
            ["devices.json", """[{"x": 2, "y": 0}, {"x": 14, "y": 0}]"""],
            ["yard.yaml", "hardware: node.yaml\ndevices: devices.json\nedge_servers: [[0, 0]]\nenergy_nodes: [[9, 3]]"]);
        await page.UntilTextAsync("#data-files", "devices.json");
        await page.ClickAsync("#submit");
        await page.UntilTextAsync("#selected-name", "yard");

        // Only the report's script makes a canvas.
        IFrame report = await OpenReportAsync(page, "document.querySelector('canvas')");
        Assert.Equal("null", await report.EvaluateExpressionAsync<string>("origin"));
        await page.UntilAsync("#stores", "element.hidden");

        await EnterAsync(page, "#specification", Workloads.Stores("1e9"), "#submit");
        await page.UntilAsync("#stores", "!element.hidden");
        await page.UntilTextAsync("#starved", "1 of 3");
        await CancelAsync(page);
        await EnterAsync(page, "#specification", Workloads.Stores("90"), "#submit");
        await page.UntilTextAsync("#simulated", "90 s");
        Assert.Empty(faults);
    }

    private static async Task ChooseAsync(IPage page, string path) =>
        await (await page.QuerySelectorAsync("#chooser")).UploadFileAsync(path);

    /// <param name="files">Each is a name and a text.</param>
    private static Task DropAsync(IPage page, params string[][] files) => page.EvaluateFunctionAsync(
        """
        files => {
          const dataTransfer = new DataTransfer();
          files.forEach(([name, text]) => dataTransfer.items.add(new File([text], name)));
          document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
        }
        """,
        [files]);

    private static async Task<IFrame> OpenReportAsync(IPage page, string condition)
    {
        await page.UntilAsync("#show-report", "!element.disabled");
        await page.ClickAsync("#show-report");
        IFrame? report = null;
        await Eventually.TrueAsync(
            async () => (report = page.Frames.FirstOrDefault(frame => frame.Url.Contains("/report?"))) is not null
                && await report.EvaluateExpressionAsync<bool>($"Boolean({condition})"),
            $"the report has {condition}");
        return report!;
    }

    private static async Task<string> NewestResultsAsync(ApiClient api) => await api.GetStringAsync(
        $"api/experiments/{(await api.GetJsonAsync("api/experiments"))[0].Text("id")}/files/results.csv");

    /// <summary>Script errors, and requests that leave the server.</summary>
    private ConcurrentQueue<string> WatchForFaults(IPage page)
    {
        ConcurrentQueue<string> faults = [];
        page.PageError += (_, error) => faults.Enqueue(error.Message);
        page.Dialog += (_, opened) => _ = opened.Dialog.Accept();
        page.Request += (_, sent) =>
        {
            if (!sent.Request.Url.Contains(silo.Url.ToString(), StringComparison.Ordinal)
                && !sent.Request.Url.StartsWith("data:", StringComparison.Ordinal))
            {
                faults.Enqueue(sent.Request.Url);
            }
        };
        return faults;
    }

    private static async Task EnterAsync(IPage page, string field, string text, string button)
    {
        await page.UntilAsync(button, "!element.disabled");
        await page.EvaluateFunctionAsync("(field, text) => document.querySelector(field).value = text", field, text);
        await page.ClickAsync(button);
    }

    /// <summary>What must not follow the live figures, or the buttons would move away from under the pointer.</summary>
    private static Task<double[]> LayoutAsync(IPage page) => page.EvaluateExpressionAsync<double[]>(
        "[document.querySelector('#experiments th').offsetWidth, document.querySelector('#pause').offsetTop]");

    private static async Task CancelAsync(IPage page)
    {
        await page.ClickAsync("#cancel");
        await page.UntilAsync("#cancel", "element.disabled");
    }

    private static async Task DownloadAsync(IPage page, string zip)
    {
        var allow = new { behavior = "allow", downloadPath = Path.GetDirectoryName(zip) };
        await page.Client.SendAsync("Browser.setDownloadBehavior", allow);
        await page.UntilTextAsync(SelectedRow, "cancelled");
        await page.ClickAsync("#download");
        await page.UntilTextAsync("#files", "results.csv");
        await page.ClickAsync("#files a");
        await Eventually.TrueAsync(() => File.Exists(zip), "the zip is downloaded");
    }
}
