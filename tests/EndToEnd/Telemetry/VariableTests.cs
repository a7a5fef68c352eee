using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using WpMec.Support;

namespace WpMec.EndToEnd.Telemetry;

/// <summary>What the OTEL_* variables make an embedded run send, and where.</summary>
public sealed class VariableTests : IAsyncLifetime, IDisposable
{
    private readonly TempDirectory directory = new();
    private readonly ConcurrentQueue<(string Path, string? Key, string Body)> requests = [];
    private readonly WebApplication collector;

    public VariableTests()
    {
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        collector = builder.Build();
        collector.Run(async context =>
        {
            // Protobuf holds its strings as UTF-8, so they can be searched for without decoding the rest.
            using StreamReader body = new(context.Request.Body);
            requests.Enqueue((context.Request.Path, context.Request.Headers["key"], await body.ReadToEndAsync()));
        });
    }

    private string Url => collector.Urls.Single();

    [Fact]
    public async Task Each_signal_goes_where_its_variables_say()
    {
        await RunAsync(Workloads.Plan(directory), new()
        {
            ["OTEL_EXPORTER_OTLP_ENDPOINT"] = Url,
            ["OTEL_EXPORTER_OTLP_PROTOCOL"] = "http/protobuf",
            ["OTEL_EXPORTER_OTLP_TRACES_ENDPOINT"] = Url + "/spans",
            ["OTEL_EXPORTER_OTLP_TRACES_HEADERS"] = "key=for-spans",
            ["OTEL_LOGS_EXPORTER"] = "none",
            ["OTEL_SERVICE_NAME"] = "my-study",
            ["OTEL_RESOURCE_ATTRIBUTES"] = "lab=north-wing",
        });

        Assert.Equal(
            [("/spans", "for-spans"), ("/v1/metrics", null)], requests.Select(sent => (sent.Path, sent.Key)).Distinct().Order());
        Assert.All(requests, sent => Assert.Contains("my-study", sent.Body, StringComparison.Ordinal));
        Assert.All(requests, sent => Assert.Contains("north-wing", sent.Body, StringComparison.Ordinal));
        Assert.Contains(requests, sent => sent.Body.Contains("wpmec.deployment.wscr", StringComparison.Ordinal));
    }

    [Fact]
    public async Task Metrics_alone_are_sent_at_the_chosen_interval()
    {
        using Wpmec run = Wpmec.Start(Workloads.Fading(directory, "1e10"), new()
        {
            ["OTEL_EXPORTER_OTLP_METRICS_ENDPOINT"] = Url + "/numbers",
            ["OTEL_EXPORTER_OTLP_METRICS_PROTOCOL"] = "http/protobuf",
            ["OTEL_METRIC_EXPORT_INTERVAL"] = "100",
        });

        // At the default interval this would take far longer than the test waits.
        await Eventually.TrueAsync(
            () => requests.Count(sent => sent.Body.Contains("wpmec.experiment.progress", StringComparison.Ordinal)) >= 8,
            "metrics arrive");
        Assert.All(requests, sent => Assert.Equal("/numbers", sent.Path));
    }

    [SkippableTheory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Without_an_endpoint_or_when_disabled_OpenTelemetry_is_not_even_loaded(bool disabled)
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "It reads /proc.");
        Dictionary<string, string> variables =
            disabled ? new() { ["OTEL_EXPORTER_OTLP_ENDPOINT"] = Url, ["OTEL_SDK_DISABLED"] = "true" } : [];
        string[] arguments = ["-c", "echo $$ >&2; exec \"$@\"", "sh", Wpmec.Executable, .. Workloads.Fading(directory, "1e10")];
        using Wpmec run = Wpmec.Start(arguments, variables, program: "/bin/sh");
        await Eventually.TrueAsync(() => run.Errors.Contains("solves", StringComparison.Ordinal), "the run shows progress");

        string loaded = await File.ReadAllTextAsync($"/proc/{run.Errors.Split('\n')[0]}/maps");
        Assert.Contains("Orleans.Runtime.dll", loaded, StringComparison.Ordinal);
        Assert.DoesNotContain("OpenTelemetry", loaded, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_collector_that_never_answers_does_not_spoil_a_run()
    {
        using TcpListener silent = new(IPAddress.Loopback, 0);
        silent.Start();
        using Wpmec run = Wpmec.Start(
            Workloads.Fading(directory, "100"), new() { ["OTEL_EXPORTER_OTLP_ENDPOINT"] = $"http://{silent.LocalEndpoint}" });

        (await run.ExitAsync()).Succeeded();
        Assert.Equal(200, Workloads.Summary(directory, "solves"));
    }

    [Fact]
    public async Task Words_ignore_case_and_a_mistyped_value_is_one_warning()
    {
        Dictionary<string, string> mistyped = new()
        {
            ["OTEL_EXPORTER_OTLP_METRICS_ENDPOINT"] = "collector",
            ["OTEL_EXPORTER_OTLP_TRACES_PROTOCOL"] = "http/json",
            ["OTEL_EXPORTER_OTLP_TRACES_TIMEOUT"] = "5s",
            ["OTEL_EXPORTER_OTLP_HEADERS"] = "s3cret",
            ["OTEL_TRACES_SAMPLER"] = "sometimes",
            ["OTEL_SDK_DISABLED"] = "yes",
        };
        Outcome outcome = await RunAsync(Workloads.Fading(directory, "100"), new(mistyped)
        {
            ["OTEL_EXPORTER_OTLP_ENDPOINT"] = Url,
            ["OTEL_EXPORTER_OTLP_PROTOCOL"] = "HTTP/Protobuf",
            ["OTEL_LOGS_EXPORTER"] = "None",
        });

        Assert.Equal(["/v1/traces"], requests.Select(sent => sent.Path).Distinct());
        Assert.Equal(
            mistyped.Keys.Order(), outcome.Errors.Split("warning: ").Skip(1).Select(warning => warning.Split(' ')[0]).Order());
        Assert.DoesNotContain("s3cret", outcome.Errors, StringComparison.Ordinal);
    }

    public Task InitializeAsync() => collector.StartAsync();

    public async Task DisposeAsync() => await collector.DisposeAsync();

    public void Dispose() => directory.Dispose();

    private static async Task<Outcome> RunAsync(string[] arguments, Dictionary<string, string> variables)
    {
        using Wpmec run = Wpmec.Start(arguments, new(variables) { ["OTEL_EXPORTER_OTLP_TIMEOUT"] = "30000" });
        return (await run.ExitAsync()).Succeeded();
    }
}
