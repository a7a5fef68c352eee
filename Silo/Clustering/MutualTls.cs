using System.Net.Security;
using System.Security.Cryptography.X509Certificates;
using Orleans.Connections.Security;

namespace WpMec.Silo.Clustering;

/// <summary>
/// Silos and clients prove to each other that their certificates lead back to the cluster's own authority.
/// Host names are not checked, because silos are reached by addresses that change.
/// </summary>
public sealed class MutualTls(SslStreamCertificateContext own, X509ChainPolicy trust)
{
    private const string Certificate = "WPMEC_TLS_CERT";
    private const string Key = "WPMEC_TLS_KEY";
    private const string Authority = "WPMEC_TLS_CA";

    /// <returns>Nothing if none of the three variables names a PEM file.</returns>
    public static MutualTls? FromEnvironment() =>
        PemFiles.AnyNamed(Certificate, Key, Authority)
            ? new(PemFiles.Identity(Certificate, Key), PemFiles.Trust(Authority))
            : null;

    public void Configure(TlsOptions tls)
    {
        tls.LocalCertificate = own.TargetCertificate;
        tls.RemoteCertificateMode = RemoteCertificateMode.RequireCertificate;
        tls.ClientCertificateMode = RemoteCertificateMode.RequireCertificate;
        tls.RemoteCertificateValidation = (certificate, sent, _) => LeadsToAuthority(certificate, sent);

        // Orleans' own options would send the certificate without its chain.
        tls.OnAuthenticateAsServer = (_, orleans) =>
        {
            SslServerAuthenticationOptions server = (SslServerAuthenticationOptions)orleans.SslServerAuthenticationOptions;
            (server.ServerCertificateContext, server.ServerCertificateSelectionCallback) = (own, null);
        };
        tls.OnAuthenticateAsClient = (_, orleans) =>
        {
            SslClientAuthenticationOptions client = (SslClientAuthenticationOptions)orleans.SslClientAuthenticationOptions;
            (client.ClientCertificateContext, client.LocalCertificateSelectionCallback) = (own, null);
            client.TargetHost = "wpmec";
        };
    }

    private bool LeadsToAuthority(X509Certificate2 certificate, X509Chain? sent)
    {
        using X509Chain chain = new() { ChainPolicy = trust.Clone() };
        chain.ChainPolicy.ExtraStore.AddRange(sent?.ChainPolicy.ExtraStore ?? []);
        return chain.Build(certificate);
    }
}
