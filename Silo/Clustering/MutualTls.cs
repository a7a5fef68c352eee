using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Orleans.Connections.Security;
using WpMec.Formats.Input;

namespace WpMec.Silo.Clustering;

/// <summary>
/// Silos and clients prove to each other that the cluster's own authority signed their certificates.
/// Host names are not checked, because silos are reached by addresses that change.
/// </summary>
public sealed class MutualTls(X509Certificate2 own, X509Certificate2Collection authorities)
{
    private static readonly string[] Variables = ["WPMEC_TLS_CERT", "WPMEC_TLS_KEY", "WPMEC_TLS_CA"];

    /// <returns>Nothing if none of the three variables names a PEM file.</returns>
    public static MutualTls? FromEnvironment()
    {
        string[] paths = [.. Variables.Select(name => Environment.GetEnvironmentVariable(name) ?? "")];
        if (paths.All(path => path.Length == 0))
        {
            return null;
        }

        if (Array.FindIndex(paths, path => !File.Exists(path)) is >= 0 and int missing)
        {
            throw new InputException(
                $"{Variables[missing]}: there is no file '{paths[missing]}'. TLS needs {string.Join(", ", Variables)}.");
        }

        try
        {
            X509Certificate2Collection authorities = [];
            authorities.ImportFromPemFile(paths[2]);
            using X509Certificate2 loaded = X509Certificate2.CreateFromPemFile(paths[0], paths[1]);

            // Windows cannot use a key for TLS that was only ever in memory.
            return authorities.Count > 0
                ? new(X509CertificateLoader.LoadPkcs12(loaded.Export(X509ContentType.Pkcs12), password: null), authorities)
                : throw new InputException($"{paths[2]}: it holds no PEM certificate.");
        }
        catch (Exception error) when (error is CryptographicException or ArgumentException)
        {
            throw new InputException(
                $"{string.Join(", ", paths)}: these are not a PEM certificate, its key and its authority. {error.Message}");
        }
    }

    public void Configure(TlsOptions tls)
    {
        tls.LocalCertificate = own;
        tls.RemoteCertificateMode = RemoteCertificateMode.RequireCertificate;
        tls.ClientCertificateMode = RemoteCertificateMode.RequireCertificate;
        tls.RemoteCertificateValidation = (certificate, _, _) => IsSignedByAuthority(certificate);
        tls.OnAuthenticateAsClient = (_, client) => client.TargetHost = "wpmec";
    }

    private bool IsSignedByAuthority(X509Certificate2 certificate)
    {
        using X509Chain chain = new();
        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.CustomTrustStore.AddRange(authorities);
        chain.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck;
        chain.ChainPolicy.DisableCertificateDownloads = true;
        return chain.Build(certificate);
    }
}
