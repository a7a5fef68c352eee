using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using WpMec.Support;

namespace WpMec.EndToEnd;

internal static class TestAuthority
{
    /// <summary>Makes a new authority and a certificate that it signs, as PEM files.</summary>
    /// <returns>The environment that names the three files.</returns>
    public static Dictionary<string, string> Issue(TempDirectory directory, string name)
    {
        (string authority, string certificate, string key) = NewPems(name);
        return new()
        {
            ["WPMEC_TLS_CA"] = directory.Write($"{name}-ca.crt", authority),
            ["WPMEC_TLS_CERT"] = directory.Write($"{name}.crt", certificate),
            ["WPMEC_TLS_KEY"] = directory.Write($"{name}.key", key),
        };
    }

    /// <summary>A new authority, a certificate that it signs and that certificate's key, as PEM text.</summary>
    public static (string Authority, string Certificate, string Key) NewPems(string name)
    {
        using ECDsa authorityKey = ECDsa.Create(ECCurve.NamedCurves.nistP256), key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        (DateTimeOffset from, DateTimeOffset until) = (DateTimeOffset.UtcNow.AddHours(-1), DateTimeOffset.UtcNow.AddDays(1));
        CertificateRequest request = new($"CN={name} authority", authorityKey, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        using X509Certificate2 authority = request.CreateSelfSigned(from, until);
        using X509Certificate2 issued =
            new CertificateRequest("CN=wpmec", key, HashAlgorithmName.SHA256).Create(authority, from, until, [1]);
        return (authority.ExportCertificatePem(), issued.ExportCertificatePem(), key.ExportPkcs8PrivateKeyPem());
    }
}
