using System.Net;
using WpMec.EndToEnd.Clusters;
using WpMec.Formats.Input;
using WpMec.Silo.Http;
using WpMec.Support;
using static WpMec.EndToEnd.Http.ApiClient;

namespace WpMec.EndToEnd.Http;

[Collection(nameof(SharedSilo))]
public sealed class GuardTests(SharedSilo silo)
{
    [Theory]
    [InlineData("0.0.0.0")]
    [InlineData("::")]
    [InlineData("192.0.2.7")]
    public void An_address_beyond_loopback_needs_a_token(string address)
    {
        HttpSettings open = new(IPAddress.Parse(address), 8080, Token: null);
        Assert.Contains("WPMEC_HTTP_TOKEN", Assert.Throws<InputException>(open.Checked).Message);
        Assert.Equal("secret", (open with { Token = "secret" }).Checked().Token);
    }

    [SkippableTheory]
    [InlineData(null)]
    [InlineData("wrong")]
    [InlineData(SharedSilo.Token + "x")]
    public async Task Only_health_and_the_page_itself_are_open_without_the_token(string? token)
    {
        using ApiClient api = await silo.ConnectAsync(token);
        string[] guarded = ["api/experiments", "api/silos", "api/experiments/x/download", "openapi/v1.json", "metrics"];
        foreach (string path in guarded)
        {
            await ProblemAsync(HttpStatusCode.Unauthorized, api.GetAsync(path));
        }

        await ProblemAsync(HttpStatusCode.Unauthorized, api.PostSpecAsync("sweep: {d_20: [5]}"));
        foreach (string path in new[] { "health/live", "health/ready", "", "assets/main.js" })
        {
            using HttpResponseMessage response = await api.GetAsync(path);
            Assert.Equal(HttpStatusCode.OK, response.StatusCode);
            Assert.StartsWith("default-src 'none'", Assert.Single(response.Headers.GetValues("Content-Security-Policy")));
        }
    }

    [SkippableFact]
    public async Task A_download_link_opens_its_own_file_and_nothing_else()
    {
        using ApiClient owner = await silo.ConnectAsync();
        using ApiClient guest = await silo.ConnectAsync(token: null);
        string experiment = await owner.SubmitAsync("sweep: {d_20: [5]}");
        await owner.UntilDoneAsync(experiment);
        string link = (await owner.GetJsonAsync($"{experiment}/files")).GetProperty("files")[1].Text("url");

        Assert.StartsWith("d_20,scheme", await guest.GetStringAsync(link));
        Assert.DoesNotContain(SharedSilo.Token, link);
        await ProblemAsync(HttpStatusCode.Unauthorized, guest.GetAsync(link.Replace("results.csv", "summary.json")));
        await ProblemAsync(HttpStatusCode.Unauthorized, guest.GetAsync(link.Replace("ticket=", "ticket=1")));
    }

    [SkippableFact]
    public async Task A_report_is_served_sandboxed_to_the_holder_of_its_link()
    {
        using ApiClient owner = await silo.ConnectAsync();
        using ApiClient guest = await silo.ConnectAsync(token: null);
        string experiment = await owner.SubmitAsync("sweep: {d_20: [5, 6]}");
        await owner.UntilDoneAsync(experiment);

        string link = (await owner.GetJsonAsync($"{experiment}/files")).Text("report_url");
        using HttpResponseMessage report = await guest.GetAsync(link);

        Assert.Equal(await owner.GetStringAsync($"{experiment}/files/report.html"), await report.Content.ReadAsStringAsync());
        Assert.StartsWith("sandbox allow-scripts; ", Assert.Single(report.Headers.GetValues("Content-Security-Policy")));
        await ProblemAsync(HttpStatusCode.Unauthorized, guest.GetAsync($"{experiment}/report"));
        await ProblemAsync(HttpStatusCode.Unauthorized, guest.GetAsync($"{experiment}/specification"));
    }

    [SkippableTheory]
    [InlineData("Origin", "https://other.example")]
    [InlineData("Origin", "http://127.0.0.1:1")]
    [InlineData("Origin", "null")]
    [InlineData("Sec-Fetch-Site", "cross-site")]
    [InlineData("Sec-Fetch-Site", "same-site")]
    public async Task Another_page_can_neither_drive_nor_read_the_API(string header, string value)
    {
        using ApiClient api = await silo.ConnectAsync();
        api.DefaultRequestHeaders.Add(header, value);
        await ProblemAsync(HttpStatusCode.Forbidden, api.PostSpecAsync("sweep: {d_20: [5]}"));
        await ProblemAsync(HttpStatusCode.Forbidden, api.GetAsync("api/experiments"));

        // Its links still lead to the dashboard.
        api.DefaultRequestHeaders.Add("Sec-Fetch-Mode", "navigate");
        Assert.Contains("<title>wpmec", await api.GetStringAsync(""));
        await ProblemAsync(HttpStatusCode.Forbidden, api.PostSpecAsync("sweep: {d_20: [5]}"));
    }

    [SkippableFact]
    public async Task An_oversized_request_is_refused()
    {
        using ApiClient api = await silo.ConnectAsync();
        api.DefaultRequestHeaders.ExpectContinue = true;
        ByteArrayContent body = new(new byte[32_000_001]);
        string cause = await ProblemAsync(HttpStatusCode.RequestEntityTooLarge, api.PostAsync("api/experiments", body));
        Assert.Contains("32 MB", cause);
    }

    [SkippableFact]
    public async Task A_full_cluster_refuses_more_and_keeps_nothing_of_it()
    {
        using RealCluster cluster = await RealCluster.StartAsync(silos: 0);
        (int http, int gateway, string results) = (RealCluster.FreePort(), RealCluster.FreePort(), cluster.Directory["results"]);
        string[] ports = ["--silo-port", "0", "--gateway-port", $"{gateway}", "--http-port", $"{http}"];
        SiloProcess small = new(cluster.Start(["silo", "--results", results, "--max-experiments", "1", .. ports]), http, gateway);
        await small.UntilReadyAsync();
        using ApiClient api = new(small.Url, token: null);

        string paused = await api.SubmitAsync(EndlessSweep("paused"));
        await api.SteerAsync(paused, "pause");
        await api.SubmitAsync(EndlessSweep("running"));

        Assert.Contains("limit", await ProblemAsync(HttpStatusCode.TooManyRequests, api.PostSpecAsync(EndlessSweep("refused"))));
        await ProblemAsync(HttpStatusCode.TooManyRequests, api.PostAsync($"{paused}/resume", null));
        Assert.Equal(2, Directory.GetDirectories(results).Length);
    }

    [Fact]
    public async Task An_embedded_run_serves_its_own_experiment_under_loopback_names_alone()
    {
        using TempDirectory directory = new();
        int port = RealCluster.FreePort();
        string spec = directory.Write("sweep.yaml", EndlessSweep("embedded"));
        using Wpmec run = Wpmec.Start(
            ["run", spec, "--out", directory["out"], "--dashboard", "--http-port", $"{port}"],
            new() { ["DOTNET_PROCESSOR_COUNT"] = "1" });
        await Eventually.TrueAsync(() => run.Errors.Contains("Dashboard:") || run.HasExited, "it serves");
        using ApiClient api = new(new($"http://127.0.0.1:{port}/"), token: null);

        await Eventually.TrueAsync(
            async () => (await api.GetStringAsync("api/experiments")).Contains("embedded"), "it is listed");
        Assert.Contains("one run", await ProblemAsync(HttpStatusCode.Conflict, api.PostSpecAsync("sweep: {d_20: [5]}")));
        string own = "api/experiments/" + (await api.GetJsonAsync("api/experiments"))[0].Text("id");
        Assert.Contains("--out directory", await ProblemAsync(HttpStatusCode.Conflict, api.DeleteAsync(own)));
        Assert.Equal("running", (await api.GetJsonAsync(own)).Text("state"));

        api.DefaultRequestHeaders.Host = $"localhost:{port}";
        api.DefaultRequestHeaders.Add("Origin", $"http://localhost:{port}");
        Assert.Equal("active", (await api.GetJsonAsync("api/silos"))[0].Text("status"));

        api.DefaultRequestHeaders.Clear();
        api.DefaultRequestHeaders.Host = $"rebound.example:{port}";
        Assert.Contains("localhost", await ProblemAsync(HttpStatusCode.Forbidden, api.GetAsync("api/experiments")));
    }
}
