using System.Text.Json;
using PuppeteerSharp;
using WpMec.Support;
using Xunit.Sdk;

namespace WpMec.EndToEnd;

internal static class Browser
{
    public static Task<IBrowser> LaunchAsync(string chromium, TempDirectory directory) => Puppeteer.LaunchAsync(new()
    {
        ExecutablePath = chromium,
        UserDataDir = directory["profile"],
        Timeout = 120_000,
        DefaultViewport = new() { Width = 1360, Height = 900 },
        Args =
        [
            "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update",
            "--disable-sync", .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
        ],
    });

    public static Task UntilTextAsync(this IPage page, string selector, string text) =>
        page.UntilAsync(selector, $"element.textContent.includes({JsonSerializer.Serialize(text)})");

    /// <param name="condition">JavaScript about <c>element</c>.</param>
    public static async Task UntilAsync(this IPage page, string selector, string condition)
    {
        string holds = $"selector => [...document.querySelectorAll(selector)].some(element => {condition})";
        try
        {
            await Eventually.TrueAsync(() => page.EvaluateFunctionAsync<bool>(holds, selector), $"{selector} has {condition}");
        }
        catch (TrueException gaveUp)
        {
            string shown = await page.EvaluateExpressionAsync<string>("document.body.innerText");
            Assert.Fail($"{gaveUp.Message} The page shows:\n{shown}");
        }
    }
}
