using System.Diagnostics.CodeAnalysis;

namespace WpMec.Contracts.Experiments;

/// <summary>The one list of a cluster's experiments. It hears of an experiment only when that starts or stops running.</summary>
[Alias("wpmec.registry")]
[Experimental("WPMEC")]
public interface IRegistryGrain : IGrainWithIntegerKey
{
    /// <exception cref="RefusedException">As many experiments are running as the cluster allows.</exception>
    [Alias("admit")]
    Task Admit(string id);

    [Alias("release")]
    Task Release(string id);

    [Alias("remove")]
    Task Remove(string id);

    /// <summary>The running experiments and the latest others, newest first.</summary>
    [Alias("list")]
    Task<string[]> List();
}
