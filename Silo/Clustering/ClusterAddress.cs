using System.Net.Security;
using System.Security.Cryptography.X509Certificates;
using StackExchange.Redis;
using WpMec.Formats.Input;

namespace WpMec.Silo.Clustering;

/// <summary>The Redis server that holds a cluster's membership, grain state and reminders.</summary>
public sealed class ClusterAddress
{
    public const string PasswordVariable = "WPMEC_REDIS_PASSWORD";

    internal const string AuthorityVariable = "WPMEC_REDIS_CA";
    internal const string CertificateVariable = "WPMEC_REDIS_CERT";
    internal const string KeyVariable = "WPMEC_REDIS_KEY";

    private const int DefaultPort = 6379;

    private readonly Uri url;

    private ClusterAddress(Uri url) => this.url = url;

    private int Port => url.Port > 0 ? url.Port : DefaultPort;

    /// <summary>
    /// Reads <c>redis://[USER[:PASSWORD]@]HOST[:PORT]</c>, or <c>rediss://</c> for TLS. An error never repeats the
    /// text, which may hold a password.
    /// </summary>
    public static ClusterAddress Parse(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out Uri? url)
            && url is { Scheme: "redis" or "rediss", Host.Length: > 0, PathAndQuery: "/" or "/0" }
            ? new(url)
            : throw new InputException("--cluster: write the address as redis://HOST:PORT, or rediss://HOST:PORT for TLS.");

    /// <summary>A connection made with these keeps trying to come back after Redis restarts.</summary>
    public ConfigurationOptions ToOptions()
    {
        (string? user, string? password) = Login(Environment.GetEnvironmentVariable(PasswordVariable));
        bool secure = url.Scheme == "rediss";
        return new()
        {
            EndPoints = { { url.DnsSafeHost, Port } },
            User = user,
            Password = password,
            Ssl = secure,
            SslClientAuthenticationOptions = secure ? TlsFromEnvironment() : null,
            AbortOnConnectFail = false,
            ReconnectRetryPolicy = new LinearRetry(500),
        };
    }

    /// <summary>Orleans would wait without a word for a server that is not there, so this asks first.</summary>
    /// <param name="patience">How long to wait for a server that is still starting.</param>
    public async Task CheckAsync(TimeSpan patience, CancellationToken cancellation)
    {
        long started = TimeProvider.System.GetTimestamp();
        while (await RedisProbe.FindFaultAsync(ToOptions(), cancellation) is { } fault)
        {
            if (!fault.MayPass || TimeProvider.System.GetElapsedTime(started) >= patience)
            {
                throw new InvalidOperationException($"Redis at {this} {fault.Text}", fault.Cause);
            }

            await Task.Delay(500, cancellation);
        }
    }

    /// <summary>Without the password.</summary>
    public override string ToString() => $"{url.Scheme}://{url.Host}:{Port}";

    /// <summary>A lone word before the @ is the password, as redis-cli reads it, unless there is one already.</summary>
    internal (string? User, string? Password) Login(string? givenPassword) =>
        url.UserInfo.Split(':', 2).Select(part => part.Length > 0 ? Uri.UnescapeDataString(part) : null).ToArray() switch
        {
            [var user, var password] => (user, password ?? givenPassword),
            var lone => string.IsNullOrEmpty(givenPassword) ? (null, lone[0]) : (lone[0], givenPassword),
        };

    private static Func<string, SslClientAuthenticationOptions> TlsFromEnvironment()
    {
        X509ChainPolicy? trust = PemFiles.AnyNamed(AuthorityVariable) ? PemFiles.Trust(AuthorityVariable) : null;
        SslStreamCertificateContext? own =
            PemFiles.AnyNamed(CertificateVariable, KeyVariable) ? PemFiles.Identity(CertificateVariable, KeyVariable) : null;
        return host => new()
        {
            TargetHost = host,
            CertificateChainPolicy = trust?.Clone(),
            ClientCertificateContext = own,

            // The Redis client's default, which these options replace.
            CertificateRevocationCheckMode = trust is null ? X509RevocationMode.Online : X509RevocationMode.NoCheck,
        };
    }
}
