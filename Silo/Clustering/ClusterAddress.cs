using System.Net.Sockets;
using StackExchange.Redis;
using WpMec.Formats.Input;

namespace WpMec.Silo.Clustering;

/// <summary>The Redis server that holds a cluster's membership, grain state and reminders.</summary>
public sealed class ClusterAddress
{
    public const string PasswordVariable = "WPMEC_REDIS_PASSWORD";

    private const int DefaultPort = 6379;

    private readonly Uri url;

    private ClusterAddress(Uri url) => this.url = url;

    private int Port => url.Port > 0 ? url.Port : DefaultPort;

    /// <summary>
    /// Reads <c>redis://[USER:PASSWORD@]HOST[:PORT]</c>, or <c>rediss://</c> for TLS. An error never repeats the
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
        string[] login = [.. url.UserInfo.Split(':', 2).Select(Uri.UnescapeDataString)];
        return new()
        {
            EndPoints = { { url.DnsSafeHost, Port } },
            User = login is [{ Length: > 0 } user, _] ? user : null,
            Password = login[^1] is { Length: > 0 } password ? password : Environment.GetEnvironmentVariable(PasswordVariable),
            Ssl = url.Scheme == "rediss",
            AbortOnConnectFail = false,
            ReconnectRetryPolicy = new LinearRetry(500),
        };
    }

    /// <summary>Orleans would wait without a word for a server that is not there, so this asks first.</summary>
    /// <param name="patience">How long to wait for a server that is still starting.</param>
    public async Task CheckAsync(TimeSpan patience, CancellationToken cancellation)
    {
        ConfigurationOptions options = ToOptions();
        (options.AbortOnConnectFail, options.ConnectRetry) = (true, 1);
        for (long started = TimeProvider.System.GetTimestamp(); ; await Task.Delay(500, cancellation))
        {
            try
            {
                await using ConnectionMultiplexer redis =
                    await ConnectionMultiplexer.ConnectAsync(options).WaitAsync(cancellation);
                await redis.GetDatabase().PingAsync();
                return;
            }
            catch (RedisException error) when (IsRefusedLogin(error))
            {
                throw new InvalidOperationException(
                    $"Redis at {this} did not accept the password. Set {PasswordVariable}.", error);
            }
            catch (Exception error) when (error is RedisException or SocketException or TimeoutException)
            {
                if (TimeProvider.System.GetElapsedTime(started) >= patience)
                {
                    throw new InvalidOperationException(
                        $"Redis at {this} does not answer. 'wpmec cluster' starts a cluster on this machine.", error);
                }
            }
        }
    }

    /// <summary>Without the password.</summary>
    public override string ToString() => $"{url.Scheme}://{url.Host}:{Port}";

    private static bool IsRefusedLogin(RedisException error) =>
        error is RedisConnectionException { FailureType: ConnectionFailureType.AuthenticationFailure }
        || error.ToString().Contains("NOAUTH", StringComparison.Ordinal)
        || error.ToString().Contains("WRONGPASS", StringComparison.Ordinal);
}
