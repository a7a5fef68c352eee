using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;

namespace WpMec.Silo.Http.Guards;

/// <summary>
/// Checks the token. A browser cannot add a header to a download, and would send a cookie to every port of the host,
/// so a link carries a ticket instead: one path and an expiry time, signed with the token. Any silo can check it.
/// </summary>
internal sealed class AccessToken(HttpSettings settings, TimeProvider clock)
{
    public const string Scheme = "Bearer";

    private const string TicketParameter = "ticket";

    private static readonly TimeSpan TicketLife = TimeSpan.FromHours(1);

    public bool IsRequired => settings.Token is not null;

    public bool Admits(HttpRequest request) => !IsRequired || HasToken(request) || HasTicket(request);

    /// <summary>A link that lets its holder get one path for a while.</summary>
    public string LinkTo(string path) =>
        IsRequired ? $"{path}?{TicketParameter}={Ticket(path, (clock.GetUtcNow() + TicketLife).ToUnixTimeSeconds())}" : path;

    /// <summary>Compares hashes, so that the time taken tells neither the secret's length nor how much of it matched.</summary>
    private static bool Matches(string given, string secret) => CryptographicOperations.FixedTimeEquals(
        SHA256.HashData(Encoding.UTF8.GetBytes(given)), SHA256.HashData(Encoding.UTF8.GetBytes(secret)));

    private bool HasToken(HttpRequest request) =>
        request.Headers.Authorization.ToString().Split(' ', 2, StringSplitOptions.TrimEntries) is [var scheme, var given]
        && scheme.Equals(Scheme, StringComparison.OrdinalIgnoreCase)
        && Matches(given, settings.Token!);

    private bool HasTicket(HttpRequest request)
    {
        string ticket = request.Query[TicketParameter].ToString();
        return HttpMethods.IsGet(request.Method)
            && long.TryParse(ticket.Split('-')[0], CultureInfo.InvariantCulture, out long expires)
            && clock.GetUtcNow().ToUnixTimeSeconds() < expires
            && Matches(ticket, Ticket(request.Path, expires));
    }

    private string Ticket(string path, long expires)
    {
        byte[] claim = Encoding.UTF8.GetBytes($"{expires} {path}");
        return $"{expires}-{Convert.ToHexStringLower(HMACSHA256.HashData(Encoding.UTF8.GetBytes(settings.Token!), claim))}";
    }
}
