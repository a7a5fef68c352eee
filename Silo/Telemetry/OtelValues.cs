using System.Collections.Concurrent;
using System.Globalization;

namespace WpMec.Silo.Telemetry;

/// <summary>Reads a variable as OpenTelemetry specifies: words in any case, and a bad value as unset, with a warning.</summary>
internal static class OtelValues
{
    private static readonly ConcurrentDictionary<string, bool> Warned = new();

    public static bool IsSet(string variable) => !string.IsNullOrWhiteSpace(Environment.GetEnvironmentVariable(variable));

    public static string? Read(string variable)
    {
        if (Environment.GetEnvironmentVariable(variable)?.Trim() is not { Length: > 0 } text)
        {
            return null;
        }

        (string? value, string expected) = Interpret(variable, text);
        if (value is null && Warned.TryAdd(variable, true))
        {
            // The text is not repeated, as it may hold a secret.
            Console.Error.WriteLine($"warning: {variable} is ignored, as it is not {expected}.");
        }

        return value;
    }

    private static (string? Value, string Expected) Interpret(string variable, string text) => variable.Split('_') switch
    {
        [_, "SDK", "DISABLED"] => OneOf(text, "true", "false"),
        [_, "TRACES" or "METRICS" or "LOGS", "EXPORTER"] => OneOf(text, "otlp", "none"),
        [_, "EXPORTER", "OTLP", .., "PROTOCOL"] => OneOf(text, "grpc", "http/protobuf"),
        [_, "EXPORTER", "OTLP", .., "TEMPORALITY", "PREFERENCE"] => OneOf(text, "cumulative", "delta", "lowmemory"),
        [_, "TRACES", "SAMPLER"] => OneOf(
            text, "always_on", "always_off", "traceidratio",
            "parentbased_always_on", "parentbased_always_off", "parentbased_traceidratio"),
        [_, "EXPORTER", "OTLP", .., "ENDPOINT"] => (
            Uri.TryCreate(text, UriKind.Absolute, out Uri? url) && url.Scheme is "http" or "https" ? text : null,
            "an address such as http://HOST:PORT or https://HOST:PORT"),
        [_, "EXPORTER", "OTLP", .., "HEADERS"] => (
            text.TrimEnd(',').Split(',').All(header => header.IndexOf('=', StringComparison.Ordinal) > 0) ? text : null,
            "a list such as KEY=VALUE,KEY=VALUE"),
        [_, "EXPORTER", "OTLP", .., "TIMEOUT"] or [_, "METRIC", "EXPORT", "INTERVAL" or "TIMEOUT"] => (
            int.TryParse(text, CultureInfo.InvariantCulture, out int number) && number > 0 ? text : null,
            "a positive whole number of milliseconds"),
        _ => (text, ""),
    };

    private static (string? Value, string Expected) OneOf(string text, params string[] words) =>
        (Array.Find(words, word => word.Equals(text, StringComparison.OrdinalIgnoreCase)), $"one of {string.Join(", ", words)}");
}
