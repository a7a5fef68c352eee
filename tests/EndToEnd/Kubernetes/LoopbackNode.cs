using System.Net;
using System.Security.Cryptography;
using System.Text.RegularExpressions;
using k8s.Models;
using WpMec.Support;

namespace WpMec.EndToEnd.Kubernetes;

/// <summary>
/// Runs the manifests' containers as local processes, and supplies only what Kubernetes would: an address for each pod
/// (on loopback, so that the ports stay as they are), the names of services, volumes, and the secrets that the manual asks for.
/// </summary>
internal sealed partial class LoopbackNode(Manifests manifests) : IDisposable
{
    private readonly TempDirectory volumes = new();
    private readonly List<Wpmec> processes = [];
    private readonly Dictionary<string, IPAddress> addresses = [];
    private readonly string subnet = $"127.{Random.Shared.Next(1, 255)}.{Random.Shared.Next(1, 255)}";

    public Dictionary<string, Dictionary<string, string>> Secrets { get; } = new()
    {
        ["wpmec"] = new()
        {
            ["redis-password"] = RandomNumberGenerator.GetHexString(48),
            ["http-token"] = RandomNumberGenerator.GetHexString(48),
        },
        ["wpmec-tls"] = NewCertificates(),
    };

    public IPEndPoint Endpoint(PodTemplate pod, string port) => new(AddressOf(pod), pod.Port(port));

    public Wpmec Start(PodTemplate pod)
    {
        Dictionary<string, string> environment = (pod.Container.EnvFrom ?? [])
            .SelectMany(source => manifests.Named<V1ConfigMap>(source.ConfigMapRef.Name).Data)
            .ToDictionary(entry => entry.Key, entry => Localise(pod, entry.Value));
        foreach (V1EnvVar variable in pod.Container.Env)
        {
            environment[variable.Name] = ValueOf(pod, variable);
        }

        IEnumerable<string> arguments = pod.Container.Args.Select(
            argument => Reference().Replace(Localise(pod, argument), name => environment[name.Groups[1].Value]));
        processes.Add(Wpmec.Start(arguments, environment, program: pod.Container.Command?.Single()));
        return processes[^1];
    }

    /// <returns>Where a path in a pod is on this machine. It must be on one of the pod's volumes.</returns>
    public string PathOf(PodTemplate pod, string path)
    {
        V1VolumeMount mount = Assert.Single(
            pod.Container.VolumeMounts, mount => $"{path}/".StartsWith($"{mount.MountPath}/", StringComparison.Ordinal));
        V1Volume? volume = pod.Volumes.SingleOrDefault(volume => volume.Name == mount.Name);
        string root = volumes[volume?.PersistentVolumeClaim?.ClaimName ?? $"{pod.Container.Name}-{mount.Name}"];
        Directory.CreateDirectory(root);
        foreach ((string name, string text) in FilesOf(volume))
        {
            File.WriteAllText(Path.Combine(root, name), text);
        }

        return root + path[mount.MountPath.Length..];
    }

    public void Dispose()
    {
        processes.ForEach(process => process.Dispose());
        volumes.Dispose();
    }

    private static Dictionary<string, string> NewCertificates()
    {
        (string authority, string certificate, string key) = TestAuthority.NewPems("wpmec");
        return new() { ["ca.crt"] = authority, ["tls.crt"] = certificate, ["tls.key"] = key };
    }

    [GeneratedRegex(@"\$\((\w+)\)")]
    private static partial Regex Reference();

    private IPAddress AddressOf(PodTemplate pod)
    {
        addresses.TryAdd(pod.Container.Name, IPAddress.Parse($"{subnet}.{addresses.Count + 1}"));
        return addresses[pod.Container.Name];
    }

    private IDictionary<string, string> FilesOf(V1Volume? volume) => volume switch
    {
        { Secret: { } secret } => Secrets[secret.SecretName],
        { ConfigMap: { } map } => manifests.Named<V1ConfigMap>(map.Name).Data,
        _ => new Dictionary<string, string>(),
    };

    private string ValueOf(PodTemplate pod, V1EnvVar variable) => variable.ValueFrom switch
    {
        null => Localise(pod, variable.Value),
        { SecretKeyRef: { } secret } => Secrets[secret.Name][secret.Key],
        { FieldRef.FieldPath: "status.podIP" } => AddressOf(pod).ToString(),
        { FieldRef.FieldPath: "metadata.name" } => $"{pod.Container.Name}-0",
        _ => throw new NotSupportedException($"The source of {variable.Name} is not simulated."),
    };

    /// <summary>Turns a path into that of its volume, and a service's address into that of its pod.</summary>
    private string Localise(PodTemplate pod, string text)
    {
        if (text.StartsWith('/'))
        {
            return PathOf(pod, text);
        }

        if (!Uri.TryCreate(text, UriKind.Absolute, out Uri? url))
        {
            return text;
        }

        V1ServiceSpec service = manifests.Named<V1Service>(url.Host).Spec;
        string target = service.Ports.Single(port => port.Port == url.Port).TargetPort;
        return $"{url.Scheme}://{Endpoint(manifests.Select(service.Selector), target)}";
    }
}
