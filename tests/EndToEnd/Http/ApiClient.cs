using System.Net;
using System.Text.Json;

namespace WpMec.EndToEnd.Http;

/// <summary>Calls a server's API as a script would.</summary>
internal sealed class ApiClient : HttpClient
{
    public ApiClient(Uri url, string? token)
        : base(new SocketsHttpHandler { UseProxy = false, Expect100ContinueTimeout = TimeSpan.FromMinutes(1) })
    {
        BaseAddress = url;
        DefaultRequestHeaders.Authorization = token is null ? null : new("Bearer", token);
    }

    /// <summary>A sweep whose first points come at once, and which outlasts any test.</summary>
    public static string EndlessSweep(string name) => $$"""
        name: {{JsonSerializer.Serialize(name)}}
        sweep:
          d_20: {from: 5, to: 20, count: 400}
        fading: {model: rayleigh, samples: 1M, seed: 1}
        """;

    public static async Task<JsonElement> JsonAsync(HttpResponseMessage response, HttpStatusCode expected = HttpStatusCode.OK)
    {
        string text = await response.Content.ReadAsStringAsync();
        Assert.True(response.StatusCode == expected, $"Expected {expected}, but got {response.StatusCode}: {text}");
        return JsonElement.Parse(text);
    }

    /// <returns>The problem's detail.</returns>
    public static async Task<string> ProblemAsync(HttpStatusCode expected, Task<HttpResponseMessage> request)
    {
        using HttpResponseMessage response = await request;
        JsonElement problem = await JsonAsync(response, expected);
        Assert.Equal("application/problem+json", response.Content.Headers.ContentType?.MediaType);
        return problem.Text("detail");
    }

    public async Task<JsonElement> GetJsonAsync(string path) => await JsonAsync(await GetAsync(path));

    /// <summary>With the content type that <c>curl --data-binary</c> sends.</summary>
    public Task<HttpResponseMessage> PostSpecAsync(string spec) =>
        PostAsync("api/experiments", new StringContent(spec, null, "application/x-www-form-urlencoded"));

    /// <returns>The experiment's path.</returns>
    public async Task<string> SubmitAsync(string spec) =>
        "api/experiments/" + (await JsonAsync(await PostSpecAsync(spec), HttpStatusCode.Created)).Text("id");

    /// <returns>The new state.</returns>
    public async Task<string> SteerAsync(string experiment, string action) =>
        (await JsonAsync(await PostAsync($"{experiment}/{action}", null))).Text("state");

    public Task UntilDoneAsync(string experiment) =>
        Eventually.TrueAsync(async () => (await GetJsonAsync(experiment)).Text("state") == "done", "the experiment is done");
}

internal static class JsonText
{
    public static string Text(this JsonElement json, string property) => json.GetProperty(property).GetString()!;
}
