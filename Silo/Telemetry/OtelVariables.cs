using System.Globalization;
using WpMec.Formats.Input;

namespace WpMec.Silo.Telemetry;

internal enum Signal
{
    Traces,
    Metrics,
    Logs,
}

/// <summary>Where and how one signal is sent. What is missing here is left to the SDK's defaults.</summary>
/// <param name="OwnEndpoint">The signal's own, to which no path is added; none if it uses the common one.</param>
internal sealed record OtlpTarget(Uri? OwnEndpoint, bool OverHttp, string? Headers, int? TimeoutMilliseconds);

/// <summary>
/// The standard variables that say what is sent. The SDK alone would send a signal that has no endpoint,
/// or a mistyped one, to a default address.
/// </summary>
internal static class OtelVariables
{
    private const string Otlp = "OTEL_EXPORTER_OTLP";

    public static bool SdkDisabled => Is("OTEL_SDK_DISABLED", "true");

    public static bool NameAnEndpoint => Enum.GetValues<Signal>().Any(signal => TargetOf(signal) is not null);

    /// <summary>How long a process that is ending waits for the collector.</summary>
    public static TimeSpan ExitPatience => TimeSpan.FromMilliseconds(Milliseconds($"{Otlp}_TIMEOUT") ?? 2000);

    /// <summary>For the SDK, which reads its variables through the host's configuration.</summary>
    public static IEnumerable<KeyValuePair<string, string?>> All =>
        from name in Environment.GetEnvironmentVariables().Keys.Cast<string>()
        where name.StartsWith("OTEL_", StringComparison.Ordinal)
        select KeyValuePair.Create(name, Read(name));

    /// <returns>Nothing if the signal is not to be sent.</returns>
    public static OtlpTarget? TargetOf(Signal signal)
    {
        string name = signal.ToString().ToUpperInvariant();
        if (Is($"OTEL_{name}_EXPORTER", "none") || Url(Choose("ENDPOINT")) is null)
        {
            return null;
        }

        return new(Url(Own("ENDPOINT")), IsHttp(Choose("PROTOCOL")), Read(Choose("HEADERS")), Milliseconds(Choose("TIMEOUT")));

        string Own(string setting) => $"{Otlp}_{name}_{setting}";
        string Choose(string setting) => Read(Own(setting)) is null ? $"{Otlp}_{setting}" : Own(setting);
    }

    private static string? Read(string variable) =>
        Environment.GetEnvironmentVariable(variable)?.Trim() is { Length: > 0 } value ? value : null;

    private static bool Is(string variable, string word) => word.Equals(Read(variable), StringComparison.OrdinalIgnoreCase);

    /// <summary>An error does not repeat the address, which may hold a password.</summary>
    private static Uri? Url(string variable) => Read(variable) switch
    {
        null => null,
        var text when Uri.TryCreate(text, UriKind.Absolute, out Uri? url) && url.Scheme is "http" or "https" => url,
        _ => throw new InputException($"{variable}: write the address as http://HOST:PORT or https://HOST:PORT."),
    };

    private static bool IsHttp(string variable) => Read(variable) switch
    {
        null or "grpc" => false,
        "http/protobuf" => true,
        var other => throw new InputException($"{variable}: '{other}' is not one of grpc, http/protobuf."),
    };

    private static int? Milliseconds(string variable) => Read(variable) switch
    {
        null => null,
        var text when int.TryParse(text, CultureInfo.InvariantCulture, out int value) && value > 0 => value,
        var other => throw new InputException($"{variable}: '{other}' is not a positive whole number of milliseconds."),
    };
}
