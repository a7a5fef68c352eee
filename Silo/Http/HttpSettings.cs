using System.Net;

namespace WpMec.Silo.Http;

/// <summary>Where the API and the dashboard are served.</summary>
/// <param name="Token">What a request must present; required for any address beyond loopback.</param>
internal sealed record HttpSettings(IPAddress Address, int Port, string? Token)
{
    public const string TokenVariable = "WPMEC_HTTP_TOKEN";

    public string Url => $"http://{new IPEndPoint(Address, Port)}/";

    /// <summary>With the token that the environment holds, if any.</summary>
    public static HttpSettings At(IPAddress address, int port) =>
        new(address, port, Environment.GetEnvironmentVariable(TokenVariable) is { Length: > 0 } token ? token : null);
}
