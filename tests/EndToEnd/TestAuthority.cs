using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using WpMec.Support;

namespace WpMec.EndToEnd;

internal static class TestAuthority
{
    /// <summary>A new root authority, and for each name a certificate for loopback from an intermediate of its own.</summary>
    /// <returns>For each name, the environment that names its three files.</returns>
    public static Dictionary<string, string>[] IssueChains(TempDirectory directory, string prefix, params string[] names)
    {
        (DateTimeOffset from, DateTimeOffset until) = (DateTimeOffset.UtcNow.AddHours(-1), DateTimeOffset.UtcNow.AddDays(1));
        using X509Certificate2 root = Sign($"{names[0]} root", issuer: null, isAuthority: true);
        return [.. names.Select(Files)];

        Dictionary<string, string> Files(string name)
        {
            using X509Certificate2 intermediate = Sign($"{name} intermediate", root, isAuthority: true);
            using X509Certificate2 leaf = Sign(name, intermediate, isAuthority: false);
            string chain = $"{leaf.ExportCertificatePem()}\n{intermediate.ExportCertificatePem()}\n";
            return new()
            {
                [$"{prefix}_CA"] = directory.Write($"{name}-ca.crt", root.ExportCertificatePem()),
                [$"{prefix}_CERT"] = directory.Write($"{name}.crt", chain),
                [$"{prefix}_KEY"] = directory.Write($"{name}.key", leaf.GetECDsaPrivateKey()!.ExportPkcs8PrivateKeyPem()),
            };
        }

        X509Certificate2 Sign(string name, X509Certificate2? issuer, bool isAuthority)
        {
            using ECDsa key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
            SubjectAlternativeNameBuilder hosts = new();
            hosts.AddIpAddress(IPAddress.Loopback);
            CertificateRequest request = new($"CN={name}", key, HashAlgorithmName.SHA256);
            request.CertificateExtensions.Add(
                isAuthority ? X509BasicConstraintsExtension.CreateForCertificateAuthority() : hosts.Build());
            return issuer is null
                ? request.CreateSelfSigned(from, until)
                : request.Create(issuer, from, until, Guid.NewGuid().ToByteArray()).CopyWithPrivateKey(key);
        }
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
