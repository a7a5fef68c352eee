using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using WpMec.Formats.Input;

namespace WpMec.Silo.Clustering;

/// <summary>Reads the certificates and keys that environment variables name.</summary>
internal static class PemFiles
{
    public static bool AnyNamed(params string[] variables) =>
        variables.Any(variable => !string.IsNullOrEmpty(Environment.GetEnvironmentVariable(variable)));

    /// <summary>A certificate with its key, and the intermediate authorities that follow it in its file.</summary>
    public static SslStreamCertificateContext Identity(string certificateVariable, string keyVariable)
    {
        (string certificate, string key) = (PathIn(certificateVariable), PathIn(keyVariable));
        try
        {
            using X509Certificate2 loaded = X509Certificate2.CreateFromPemFile(certificate, key);

            // Windows cannot use a key for TLS that was only ever in memory.
            X509Certificate2 own = X509CertificateLoader.LoadPkcs12(loaded.Export(X509ContentType.Pkcs12), password: null);
            return SslStreamCertificateContext.Create(own, [.. Certificates(certificateVariable).Skip(1)], offline: true);
        }
        catch (Exception error) when (error is CryptographicException or ArgumentException)
        {
            throw new InputException($"{certificate}, {key}: these are not a PEM certificate and its key. {error.Message}");
        }
    }

    /// <summary>Trusts the file's root authorities and no others, and fetches nothing.</summary>
    public static X509ChainPolicy Trust(string variable)
    {
        X509ChainPolicy policy = new()
        {
            TrustMode = X509ChainTrustMode.CustomRootTrust,
            RevocationMode = X509RevocationMode.NoCheck,
            DisableCertificateDownloads = true,
        };
        policy.CustomTrustStore.AddRange(Certificates(variable));
        return policy;
    }

    private static X509Certificate2Collection Certificates(string variable)
    {
        string path = PathIn(variable);
        X509Certificate2Collection certificates = [];
        try
        {
            certificates.ImportFromPemFile(path);
        }
        catch (CryptographicException error)
        {
            throw new InputException($"{path}: a PEM certificate in it cannot be read. {error.Message}");
        }

        return certificates.Count > 0 ? certificates : throw new InputException($"{path}: it holds no PEM certificate.");
    }

    private static string PathIn(string variable) => Environment.GetEnvironmentVariable(variable) switch
    {
        null or "" => throw new InputException($"{variable}: TLS needs this too. Set it to a PEM file."),
        var path => File.Exists(path) ? path : throw new InputException($"{variable}: there is no file '{path}'."),
    };
}
