using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using StackExchange.Redis;

namespace WpMec.Silo.Clustering;

/// <param name="Text">Follows "Redis at ADDRESS".</param>
/// <param name="MayPass">Whether waiting could help.</param>
internal sealed record RedisFault(string Text, Exception Cause, bool MayPass = false);

/// <summary>Tries Redis once and says why it cannot be used. The client alone reports a bad certificate as a bad login.</summary>
internal sealed class RedisProbe
{
    private bool sawCertificate;
    private string? certificateFault;

    public static async Task<RedisFault?> FindFaultAsync(ConfigurationOptions options, CancellationToken cancellation)
    {
        RedisProbe probe = new();
        (options.AbortOnConnectFail, options.ConnectRetry) = (true, 1);
        options.CertificateValidation += (_, _, chain, errors) => probe.Accepts(chain, errors);
        try
        {
            await using ConnectionMultiplexer redis = await ConnectionMultiplexer.ConnectAsync(options).WaitAsync(cancellation);
            await redis.GetDatabase().PingAsync();
            return await FindWriteFaultAsync(redis.GetDatabase());
        }
        catch (Exception error) when (error is RedisException or SocketException or TimeoutException)
        {
            return probe.Explain(error, options);
        }
    }

    /// <summary>Overwriting a key that does not exist stores nothing, but is refused whenever a write would be.</summary>
    private static async Task<RedisFault?> FindWriteFaultAsync(IDatabase database)
    {
        try
        {
            await database.ExecuteAsync("SET", "wpmec/probe", "", "XX");
            return null;
        }
        catch (RedisServerException error)
        {
            return error.Message.Split(' ')[0] switch
            {
                "OOM" => new("is full. Raise its maxmemory.", error),
                "NOPERM" => null, // A user may be allowed only the commands and keys that Orleans needs.
                _ => new($"refuses to write: {error.Message}", error, MayPass: true),
            };
        }
    }

    private bool Accepts(X509Chain? chain, SslPolicyErrors errors)
    {
        sawCertificate = true;
        if (errors == SslPolicyErrors.RemoteCertificateNameMismatch)
        {
            certificateFault = "has a certificate for another host name.";
        }
        else if (errors != SslPolicyErrors.None)
        {
            string reasons = string.Join("; ", chain?.ChainStatus.Select(status => status.StatusInformation.Trim()) ?? []);
            certificateFault =
                $"has a certificate that is not trusted ({reasons}). {ClusterAddress.AuthorityVariable} names its authority.";
        }

        return errors == SslPolicyErrors.None;
    }

    private RedisFault Explain(Exception error, ConfigurationOptions options)
    {
        if (certificateFault is not null)
        {
            return new(certificateFault, error);
        }

        if (Says("NOAUTH") || Says("WRONGPASS")
            || (!options.Ssl && error is RedisConnectionException { FailureType: ConnectionFailureType.AuthenticationFailure }))
        {
            string login = options.User is null ? "password" : "password for the user in the address";
            return new($"did not accept the {login}. Set {ClusterAddress.PasswordVariable}.", error);
        }

        string text = sawCertificate
            ? "answers over TLS, but did not let this client in. If it wants a client certificate, "
                + $"set {ClusterAddress.CertificateVariable} and {ClusterAddress.KeyVariable} to one that it trusts."
            : $"does not answer{(options.Ssl ? " over TLS" : "")}. 'wpmec cluster' starts a cluster on this machine.";
        return new(Says("LOADING") ? "is still loading its data." : text, error, MayPass: true);

        bool Says(string code) => error.ToString().Contains(code, StringComparison.Ordinal);
    }
}
