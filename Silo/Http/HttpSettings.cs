using System.Net;
using WpMec.Formats.Input;

namespace WpMec.Silo.Http;

/// <summary>Where the API and the dashboard are served.</summary>
/// <param name="Token">What a request must present; required for any address beyond loopback.</param>
public sealed record HttpSettings(IPAddress Address, int Port, string? Token)
{
    public const string TokenVariable = "WPMEC_HTTP_TOKEN";

    /// <summary>Awaited before an edit to a plan is answered.</summary>
    public Func<IGrainFactory, Task>? AfterEdit { get; init; }

    public string Url => $"http://{new IPEndPoint(Address, Port)}/";

    /// <summary>With the token that the environment holds, if any. One from a file often ends in a line break.</summary>
    /// <inheritdoc cref="Checked"/>
    public static HttpSettings At(IPAddress address, int port)
    {
        string? token = Environment.GetEnvironmentVariable(TokenVariable)?.Trim();
        return new HttpSettings(address, port, token is "" ? null : token).Checked();
    }

    /// <exception cref="InputException">The token is missing where one is needed, or no client could send it.</exception>
    public HttpSettings Checked() => Token switch
    {
        null when !IPAddress.IsLoopback(Address) => throw new InputException(
            $"HTTP on {Address} is open to other machines, so it needs a token: set {TokenVariable} to a long random text."),
        not null when Token.AsSpan().ContainsAnyExceptInRange(' ', '~') => throw new InputException(
            $"{TokenVariable}: a token travels in a header, so it can hold only printable ASCII characters."),
        _ => this,
    };
}
