using System.Collections.Concurrent;
using System.IO.Compression;
using PuppeteerSharp;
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

    /// <summary>Script errors, and requests that leave the server.</summary>
    private ConcurrentQueue<string> WatchForFaults(IPage page)
    {
        ConcurrentQueue<string> faults = [];
        page.PageError += (_, error) => faults.Enqueue(error.Message);
        page.Dialog += (_, opened) => _ = opened.Dialog.Accept();
        page.Request += (_, sent) =>
        {
            if (!sent.Request.Url.Contains(silo.Url.ToString(), StringComparison.Ordinal))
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
