using System.Globalization;
using static WpMec.Silo.Telemetry.OtelValues;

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

    public static bool SdkDisabled => Read("OTEL_SDK_DISABLED") == "true";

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

        // What was meant for a mistyped endpoint, its headers included, must not go to the common one.
        string endpoint = IsSet(Own("ENDPOINT")) ? Own("ENDPOINT") : $"{Otlp}_ENDPOINT";
        if (Read(endpoint) is null || Read($"OTEL_{name}_EXPORTER") == "none")
        {
            return null;
        }

        return new(
            Read(Own("ENDPOINT")) is { } own ? new(own) : null,
            Read(Choose("PROTOCOL")) == "http/protobuf",
            Read(Choose("HEADERS")),
            Milliseconds(Choose("TIMEOUT")));

        string Own(string setting) => $"{Otlp}_{name}_{setting}";
        string Choose(string setting) => Read(Own(setting)) is null ? $"{Otlp}_{setting}" : Own(setting);
    }

    private static int? Milliseconds(string variable) =>
        Read(variable) is { } text ? int.Parse(text, CultureInfo.InvariantCulture) : null;
}
