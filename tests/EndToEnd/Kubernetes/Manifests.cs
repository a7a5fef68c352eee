using k8s;
using k8s.Models;
using WpMec.Support;

namespace WpMec.EndToEnd.Kubernetes;

/// <summary>What kustomize builds from k8s/ and its example, read strictly: an unknown field is an error.</summary>
internal sealed class Manifests(string yaml)
{
    private static readonly Lazy<Task<Manifests>> Built = new(
        async () => new($"{await KustomizeAsync("k8s")}---\n{await KustomizeAsync("k8s/example")}"));

    private readonly List<object> objects = KubernetesYaml.LoadAllFromString(yaml, typeMap: null, strict: true);

    public string Yaml => yaml;

    /// <summary>The pods of each workload, with the claims that Kubernetes adds to a stateful set's.</summary>
    public IEnumerable<PodTemplate> Pods =>
    [
        .. All<V1Deployment>().Select(owner => new PodTemplate(owner.Spec.Template, [])),
        .. All<V1StatefulSet>().Select(
            owner => new PodTemplate(owner.Spec.Template, [.. owner.Spec.VolumeClaimTemplates.Select(claim => claim.Name())])),
        .. All<V1Job>().Select(owner => new PodTemplate(owner.Spec.Template, [])),
    ];

    public static Task<Manifests> BuildAsync()
    {
        Tools.Require("kubectl");
        return Built.Value;
    }

    public IEnumerable<T> All<T>() => objects.OfType<T>();

    public T Named<T>(string name)
        where T : IMetadata<V1ObjectMeta> => Assert.Single(All<T>(), found => found.Name() == name);

    public PodTemplate Pod(string name) => Assert.Single(Pods, pod => pod.Container.Name == name);

    /// <summary>The one kind of pod that has these labels.</summary>
    public PodTemplate Select(IDictionary<string, string> labels) => Assert.Single(Pods, pod => pod.Has(labels));

    private static async Task<string> KustomizeAsync(string directory)
    {
        using Wpmec kubectl = Wpmec.Start(["kustomize", Repository.File(directory)], program: "kubectl");
        return (await kubectl.ExitAsync()).Succeeded().Output;
    }
}

internal sealed record PodTemplate(V1PodTemplateSpec Template, string[] Claims)
{
    public V1PodSpec Spec => Template.Spec;

    public V1Container Container => Spec.Containers.Single();

    public IEnumerable<V1Volume> Volumes => Spec.Volumes ?? [];

    public bool Has(IDictionary<string, string>? labels) => (labels?.AsEnumerable() ?? []).All(Template.Metadata.Labels.Contains);

    public int Port(string name) => Assert.Single(Container.Ports, port => port.Name == name).ContainerPort;
}
