using System.Net;
using System.Text;
using System.Text.Json;
using WpMec.Formats.Input.Specs;
using WpMec.Support;
using static WpMec.EndToEnd.Http.ApiClient;

namespace WpMec.EndToEnd.Http;

[Collection(nameof(SharedSilo))]
public sealed class UploadTests(SharedSilo silo)
{
    [SkippableTheory]
    [InlineData("harvester.yaml", "data/rectifier.csv")]
    [InlineData("cases.yaml", "data/cells.csv")]
    [InlineData("warehouse.yaml", "data/rectifier.csv warehouse-devices.csv warehouse-walls.csv warehouse-floor.svg")]
    public async Task An_example_with_its_files_is_what_the_command_reads_and_can_be_submitted_again(string name, string files)
    {
        using ApiClient api = await silo.ConnectAsync();
        string path = Repository.File($"examples/{name}");
        string expected = name == "warehouse.yaml"
            ? SiteWriter.ToJson(SiteReader.ReadFile(path, new()))
            : SweepWriter.ToJson(SweepReader.ReadFile(path, new()));
        (string, string)[] data =
            [.. files.Split(' ').Select(file => (Path.GetFileName(file), File.ReadAllText(Repository.File($"examples/{file}"))))];

        string readable = await StoredAsync(api, PostAsync(api, File.ReadAllText(path), data));

        Assert.True(JsonElement.DeepEquals(JsonElement.Parse(expected), JsonElement.Parse(readable)));
        Assert.Matches(@"""rows"": \[\n +\[[^\n]+, [^\n]+\],\n", readable);
        Assert.Equal(readable, await StoredAsync(api, api.PostSpecAsync(readable)));
    }

    [SkippableFact]
    public async Task Files_are_found_by_their_path_or_else_their_name_and_a_spare_one_is_pointed_out()
    {
        using ApiClient api = await silo.ConnectAsync();
        using HttpResponseMessage response = await PostAsync(
            api,
            "hardware: '..\\Größe.YAML'\ncases: ./new/cells.csv",
            ("größe.yaml", "phi: 4321"),
            ("old/cells.csv", "d_20\n5\n"),
            ("new/cells.csv", "d_20\n7.25\n"));

        JsonElement submitted = await JsonAsync(response, HttpStatusCode.Created);
        Assert.Equal("study", submitted.Text("name"));
        Assert.Contains("'old/cells.csv' is not read", Assert.Single(submitted.GetProperty("notes").EnumerateArray()).ToString());
        string stored = await api.GetStringAsync($"{response.Headers.Location}/specification");
        Assert.Contains("\"phi\": 4321", stored);
        Assert.Contains("[7.25]", stored);
    }

    [SkippableTheory]
    [InlineData("cases: PATH")]
    [InlineData("cases: {file: PATH}")]
    [InlineData("hardware: PATH")]
    [InlineData("harvester: PATH")]
    [InlineData("devices: [{x: 1, y: 1}]\nedge_servers: [{x: 0, y: 0}]\nfloor_plan: {file: PATH, width: 3}")]
    public async Task A_path_never_reaches_the_silos_disk(string spec)
    {
        using ApiClient api = await silo.ConnectAsync();
        string absolute = silo.Cluster.Directory.Write("cases.csv", "d_20\n5\n");
        foreach (string path in new[] { absolute, string.Concat(Enumerable.Repeat("../", 20)) + absolute[1..] })
        {
            string cause = await ProblemAsync(
                HttpStatusCode.BadRequest, PostAsync(api, spec.Replace("PATH", path), ("other.csv", "d_20\n5\n")));
            Assert.Contains("the file 'cases.csv' was not uploaded", cause);
        }
    }

    [SkippableTheory]
    [InlineData("cases: a.csv", "a.csv a.csv", "Two uploaded files are called 'a.csv'")]
    [InlineData("cases: a.csv", "x/a.csv y/a.csv", "could be any of")]
    [InlineData("cases: x/a.csv\nharvester: y/a.csv", "a.csv", "would both be the uploaded 'a.csv'")]
    [InlineData("harvester: data/a.csv", "a.csv", "a.csv, line 1: no column")]
    public async Task A_doubtful_or_bad_file_is_named(string spec, string names, string cause)
    {
        using ApiClient api = await silo.ConnectAsync();
        (string, string)[] files = [.. names.Split(' ').Select(name => (name, "d_20\n5\n"))];
        Assert.Contains(cause, await ProblemAsync(HttpStatusCode.BadRequest, PostAsync(api, spec, files)));
    }

    [SkippableTheory]
    [InlineData("", "name: x", "cut off")]
    [InlineData("; boundary=b", "--b\r\nContent-Disposition: form-data; name=specification\r\n\r\nname: x", "cut off")]
    [InlineData("; boundary=b", "--b\r\nContent-Disposition: form-data; name=spec\r\n\r\nx\r\n--b--\r\n", "no file name")]
    [InlineData("; boundary=b", "--b--\r\n", "needs a part called 'specification'")]
    public async Task A_bad_form_is_explained(string boundary, string body, string cause)
    {
        using ApiClient api = await silo.ConnectAsync();
        using ByteArrayContent form = new(Encoding.UTF8.GetBytes(body));
        form.Headers.Add("Content-Type", "multipart/form-data" + boundary);
        Assert.Contains(cause, await ProblemAsync(HttpStatusCode.BadRequest, api.PostAsync("api/experiments", form)));
    }

    private static Task<HttpResponseMessage> PostAsync(ApiClient api, string spec, params (string Name, string Text)[] files)
    {
        MultipartFormDataContent form = new() { { new StringContent(spec), "specification", "study.yaml" } };
        Array.ForEach(files, file => form.Add(new StringContent(file.Text), "file", file.Name));
        return api.PostAsync("api/experiments", form);
    }

    /// <summary>Deletes the experiment too, so that it does not hold up other tests.</summary>
    private static async Task<string> StoredAsync(ApiClient api, Task<HttpResponseMessage> submission)
    {
        string experiment = "api/experiments/" + (await JsonAsync(await submission, HttpStatusCode.Created)).Text("id");
        string stored = await api.GetStringAsync($"{experiment}/specification");
        (await api.DeleteAsync(experiment)).EnsureSuccessStatusCode();
        return stored;
    }
}
