using k8s.Models;
using WpMec.Formats.Output;
using WpMec.Support;
using YamlDotNet.Core;

namespace WpMec.EndToEnd.Kubernetes;

public sealed class ManifestTests
{
    private const string Schemas = "tests/EndToEnd/Kubernetes/schemas";

    [SkippableFact]
    public async Task They_meet_the_schemas_and_would_not_with_a_field_missing()
    {
        Skip.If(
            !Directory.Exists(Repository.File($"{Schemas}/node_modules")) && Environment.GetEnvironmentVariable("CI") is null,
            $"Run 'npm ci --prefix {Schemas}'.");
        Manifests manifests = await Manifests.BuildAsync();

        (await ValidateAsync(manifests.Yaml)).Succeeded();
        Outcome broken = await ValidateAsync(manifests.Yaml.Replace("maxReplicas:", "#", StringComparison.Ordinal));
        Assert.Contains("maxReplicas", broken.Errors, StringComparison.Ordinal);
    }

    [SkippableFact]
    public async Task They_have_no_unknown_field_and_would_be_refused_with_one()
    {
        Manifests manifests = await Manifests.BuildAsync();

        string misspelt = manifests.Yaml.Replace("readinessProbe", "readynessProbe", StringComparison.Ordinal);
        Assert.ThrowsAny<YamlException>(() => new Manifests(misspelt));
    }

    [SkippableFact]
    public async Task Every_selector_and_port_finds_its_pods()
    {
        Manifests manifests = await Manifests.BuildAsync();

        Assert.All(manifests.All<V1Deployment>(), owner => Assert.Same(owner.Spec.Template, Selected(owner.Spec.Selector)));
        Assert.All(manifests.All<V1StatefulSet>(), owner => Assert.Same(owner.Spec.Template, Selected(owner.Spec.Selector)));
        Assert.All(manifests.All<V1Service>(), service => Assert.All(
            service.Spec.Ports, port => Assert.Equal(port.Port, manifests.Select(service.Spec.Selector).Port(port.TargetPort))));
        Assert.All(manifests.Pods, pod => Assert.All(
            new[] { pod.Container.StartupProbe, pod.Container.LivenessProbe, pod.Container.ReadinessProbe }.OfType<V1Probe>(),
            probe => pod.Port(probe.HttpGet?.Port ?? probe.TcpSocket.Port)));

        V1PodTemplateSpec silo = manifests.Pod("silo").Template;
        Assert.Same(silo, Selected(manifests.Named<V1PodDisruptionBudget>("silo").Spec.Selector));
        string scaled = manifests.Named<V2HorizontalPodAutoscaler>("silo").Spec.ScaleTargetRef.Name;
        Assert.Same(silo, manifests.Named<V1Deployment>(scaled).Spec.Template);

        V1PodTemplateSpec Selected(V1LabelSelector selector) => manifests.Select(selector.MatchLabels).Template;
    }

    [SkippableFact]
    public async Task Every_mount_has_its_volume_and_every_volume_its_source()
    {
        Manifests manifests = await Manifests.BuildAsync();

        Assert.All(manifests.Pods, pod =>
        {
            Assert.Equal(
                pod.Volumes.Select(volume => volume.Name).Concat(pod.Claims).Order(),
                pod.Container.VolumeMounts.Select(mount => mount.Name).Order());
            Assert.All(
                pod.Volumes.Where(volume => volume.ConfigMap is not null),
                volume => manifests.Named<V1ConfigMap>(volume.ConfigMap.Name));
            Assert.All(
                pod.Volumes.Select(volume => volume.PersistentVolumeClaim).OfType<V1PersistentVolumeClaimVolumeSource>(),
                claim => Assert.Contains(
                    "ReadWriteMany", manifests.Named<V1PersistentVolumeClaim>(claim.ClaimName).Spec.AccessModes));
        });
    }

    [SkippableFact]
    public async Task The_network_policies_let_in_only_what_is_needed()
    {
        Manifests manifests = await Manifests.BuildAsync();

        IEnumerable<string> allowed =
            from policy in manifests.All<V1NetworkPolicy>()
            from rule in policy.Spec.Ingress ?? []
            let target = manifests.Select(policy.Spec.PodSelector.MatchLabels)
            from peer in rule.FromProperty
            from port in rule.Ports
            let source = peer.PodSelector is null ? "namespace" : manifests.Select(peer.PodSelector.MatchLabels).Container.Name
            select $"{source} > {target.Container.Name}:{target.Port(port.Port)}";
        Assert.Equal(
            [
                "client > collector:4317", "client > redis:6379", "client > silo:30000", "namespace > silo:8080",
                "silo > collector:4317", "silo > redis:6379", "silo > silo:11111",
            ],
            allowed.Order(StringComparer.Ordinal));

        V1NetworkPolicySpec fallback = manifests.Named<V1NetworkPolicy>("default").Spec;
        Assert.All(manifests.Pods, pod => Assert.True(pod.Has(fallback.PodSelector.MatchLabels)));
        Assert.Contains("Ingress", fallback.PolicyTypes);
    }

    [SkippableFact]
    public async Task No_pod_has_privileges_and_no_manifest_a_secret()
    {
        Manifests manifests = await Manifests.BuildAsync();

        Assert.Empty(manifests.All<V1Secret>());
        Assert.All(manifests.Pods, pod =>
        {
            Assert.False(pod.Spec.AutomountServiceAccountToken);
            Assert.True(pod.Spec.SecurityContext is { RunAsNonRoot: true, RunAsUser: > 0 });
            Assert.True(pod.Container.SecurityContext is { ReadOnlyRootFilesystem: true, AllowPrivilegeEscalation: false });
            Assert.Equal(["ALL"], pod.Container.SecurityContext.Capabilities.Drop);
        });
    }

    [SkippableTheory]
    [InlineData("silo")]
    [InlineData("client")]
    public async Task The_image_is_this_version(string pod) =>
        Assert.Equal($"wpmec:{Product.Version}", (await Manifests.BuildAsync()).Pod(pod).Container.Image);

    private static async Task<Outcome> ValidateAsync(string yaml)
    {
        using TempDirectory directory = new();
        using Wpmec node = Wpmec.Start(
            [Repository.File($"{Schemas}/validate.js"), directory.Write("built.yaml", yaml)], program: Tools.Require("node"));
        return await node.ExitAsync();
    }
}
