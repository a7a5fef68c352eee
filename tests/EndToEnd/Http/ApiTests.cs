using System.IO.Compression;
using System.Net;
using System.Text;
using System.Text.Json;
using System.Xml.Linq;
using WpMec.Support;
using static WpMec.EndToEnd.Http.ApiClient;

namespace WpMec.EndToEnd.Http;

[Collection(nameof(SharedSilo))]
public sealed class ApiTests(SharedSilo silo)
{
    private const string Sweep = """
        name: "Größe \"1\"; a/b"
        sweep:
          d_20: {from: 5, to: 20, count: 2000}
        schemes: [joint, none]
        """;

    private const string Site = """
        {"name": "yard", "devices": [{"x": 2, "y": 0}, {"x": 14, "y": 0}, {"x": 9, "y": 1}],
         "edge_servers": [{"x": 0, "y": 0}], "energy_nodes": [{"x": 11, "y": 3}], "server_range": 10}
        """;

    [SkippableTheory]
    [InlineData("run", Sweep, "report.html results.csv results.parquet summary.json")]
    [InlineData("plan", Site, "cells.csv devices.csv energy_nodes.csv report.html summary.json")]
    public async Task Downloads_have_the_bytes_that_the_command_writes(string command, string spec, string names)
    {
        using ApiClient api = await silo.ConnectAsync();
        using TempDirectory local = new();
        string experiment = await api.SubmitAsync(spec);
        (await Wpmec.RunAsync(command, local.Write("spec.yaml", spec), "--out", local["out"])).Succeeded();
        await api.UntilDoneAsync(experiment);

        // All at once, so that they meet at the export.
        Task<byte[]> zipped = api.GetByteArrayAsync($"{experiment}/download");
        var files = names.Split(' ').ToDictionary(name => name, name => api.GetByteArrayAsync($"{experiment}/files/{name}"));
        await ZipFile.ExtractToDirectoryAsync(new MemoryStream(await zipped), local["zip"]);

        JsonElement listed = (await api.GetJsonAsync($"{experiment}/files")).GetProperty("files");
        Assert.Equal(files.Keys, listed.EnumerateArray().Select(file => file.Text("name")));
        foreach ((string name, Task<byte[]> download) in files)
        {
            Assert.Equal(File.ReadAllBytes(local[$"out/{name}"]), await download);
            Assert.Equal(await download, File.ReadAllBytes(local[$"zip/{name}"]));
        }

        Assert.Contains("summary.json", await ProblemAsync(HttpStatusCode.NotFound, api.GetAsync($"{experiment}/files/x.csv")));
        Assert.Contains("is done", await ProblemAsync(HttpStatusCode.Conflict, api.PostAsync($"{experiment}/cancel", null)));
    }

    [SkippableFact]
    public async Task A_submission_takes_hardware_and_an_objective_but_no_file_of_hardware()
    {
        using ApiClient api = await silo.ConnectAsync();
        string experiment = await api.SubmitAsync("hardware: {base: nrf52840, phi: 10000}\nobjective: max-min");
        await api.UntilDoneAsync(experiment);

        CsvTable results = new(await api.GetStringAsync($"{experiment}/files/results.csv"));
        CellParameters cell = CellParameters.Defaults.WithHardware("nrf52840").With("phi", 1e4).WithObjective(Objective.MaxMin);
        Assert.Equal([Solver.Solve(cell).ObjectiveValue], results.Numbers("objective_value"));
        Assert.Contains(
            "cannot name a file", await ProblemAsync(HttpStatusCode.BadRequest, api.PostSpecAsync("hardware: node.yaml")));
    }

    [SkippableFact]
    public async Task A_site_with_no_room_for_its_nodes_is_bad_input()
    {
        using ApiClient api = await silo.ConnectAsync();
        string site = Site.Replace("""[{"x": 11, "y": 3}]""", """{"place": 1, "clearance": 5, "mounts": [{"x": 2, "y": 1}]}""");
        Assert.Contains("site: energy_nodes: ", await ProblemAsync(HttpStatusCode.BadRequest, api.PostSpecAsync(site)));
    }

    [SkippableFact]
    public async Task A_running_sweep_is_watched_and_steered()
    {
        using ApiClient api = await silo.ConnectAsync();
        string experiment = await api.SubmitAsync(EndlessSweep("steered"));
        string first = await NextPreviewAsync(api, experiment, "");
        Assert.Equal("svg", XElement.Parse(first).Name.LocalName);
        Assert.Equal("steered", (await api.GetJsonAsync("api/experiments"))[0].Text("name"));

        JsonElement node = Assert.Single((await api.GetJsonAsync("api/silos")).EnumerateArray());
        Assert.Equal(("active", 1), (node.Text("status"), node.GetProperty("cores").GetInt32()));
        await Eventually.TrueAsync(
            async () => (await api.GetJsonAsync("api/silos"))[0].GetProperty("rate").GetDouble() > 0, "it has a rate");

        Assert.Equal("paused", await api.SteerAsync(experiment, "pause"));
        string csv = $"{experiment}/files/results.csv";
        string early = await api.GetStringAsync(csv);
        string paused = await NextPreviewAsync(api, experiment, "");
        Assert.Equal("running", await api.SteerAsync(experiment, "resume"));
        await NextPreviewAsync(api, experiment, paused);
        await Eventually.TrueAsync(async () => (await api.GetStringAsync(csv)).Length > early.Length, "the download grows");
        Assert.Equal("cancelled", await api.SteerAsync(experiment, "cancel"));

        Assert.StartsWith(early, await api.GetStringAsync(csv));
        Assert.False((await api.GetJsonAsync($"{experiment}/files/summary.json")).GetProperty("complete").GetBoolean());
        Assert.Contains("is cancelled", await ProblemAsync(HttpStatusCode.Conflict, api.PostAsync($"{experiment}/resume", null)));
    }

    [SkippableFact]
    public async Task A_submission_in_UTF_16_gets_its_location_and_the_readers_notes()
    {
        using ApiClient api = await silo.ConnectAsync();
        byte[] spec = Encoding.Unicode.GetBytes("\uFEFFname: Größe\nparameters: {p0: 0}\nsweep: {d_20: [5, 6]}");
        using HttpResponseMessage response = await api.PostAsync("api/experiments", new ByteArrayContent(spec));

        JsonElement submitted = await JsonAsync(response, HttpStatusCode.Created);
        Assert.StartsWith("warning: ", submitted.GetProperty("notes")[0].GetString());
        Assert.Equal("Größe", (await api.GetJsonAsync(response.Headers.Location!.ToString())).Text("name"));
    }

    [SkippableTheory]
    [InlineData("", "empty")]
    [InlineData("sweep: {bandwith: [1, 2]}", "bandwidth")]
    [InlineData("{\"sweep\": ", "JSON")]
    public async Task A_bad_specification_gets_the_readers_message(string spec, string cause)
    {
        using ApiClient api = await silo.ConnectAsync();
        Assert.Contains(cause, await ProblemAsync(HttpStatusCode.BadRequest, api.PostSpecAsync(spec)));
    }

    [SkippableFact]
    public async Task A_specification_cannot_name_a_file_on_the_server()
    {
        using ApiClient api = await silo.ConnectAsync();
        string cases = silo.Cluster.Directory.Write("cases.csv", "d_20\n5\n");
        string spec = $"cases: {JsonSerializer.Serialize(cases)}";
        Assert.Contains("file", await ProblemAsync(HttpStatusCode.BadRequest, api.PostSpecAsync(spec)));
    }

    [SkippableTheory]
    [InlineData("GET", "api/experiments/sweep-0123456789")]
    [InlineData("GET", "api/experiments/plan-0123456789/download")]
    [InlineData("POST", "api/experiments/nonsense/pause")]
    [InlineData("GET", "api/nonsense")]
    [InlineData("GET", "assets/nonsense.js")]
    public async Task What_does_not_exist_is_not_found(string method, string path)
    {
        using ApiClient api = await silo.ConnectAsync();
        Assert.StartsWith("There is no ", await ProblemAsync(HttpStatusCode.NotFound, api.SendAsync(new(new(method), path))));
    }

    [SkippableFact]
    public async Task Every_released_route_is_still_there()
    {
        using ApiClient api = await silo.ConnectAsync();
        HashSet<string> described = [..
            from path in (await api.GetJsonAsync("openapi/v1.json")).GetProperty("paths").EnumerateObject()
            from operation in path.Value.EnumerateObject()
            select $"{operation.Name.ToUpperInvariant()} {path.Name}"];

        foreach (string route in File.ReadLines(Repository.File("tests/EndToEnd/Http/routes.txt")).Except(described))
        {
            bool answers = route.Split(' ') is ["GET", var path] && (await api.GetAsync(path)).IsSuccessStatusCode;
            Assert.True(answers, $"{route} is gone.");
        }
    }

    private static async Task<string> NextPreviewAsync(ApiClient api, string experiment, string before)
    {
        string svg = before;
        await Eventually.TrueAsync(
            async () => (svg = await api.GetStringAsync($"{experiment}/preview.svg")) != before, "the plot grows");
        return svg;
    }
}
