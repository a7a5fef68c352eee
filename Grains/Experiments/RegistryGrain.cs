using WpMec.Contracts.Experiments;

namespace WpMec.Grains.Experiments;

[GrainType("wpmec.registry")]
internal sealed class RegistryGrain([PersistentState("registry")] IPersistentState<RegistryRecord> store, GrainSettings settings)
    : Grain, IRegistryGrain, IIncomingGrainCallFilter
{
    /// <summary>An older experiment leaves the list, but can still be reached by its ID.</summary>
    private const int MaxListed = 500;

    public Task Invoke(IIncomingGrainCallContext context)
    {
        StateVersion.RefuseNewer("The registry of experiments", store.State.FormatVersion, RegistryRecord.NewestVersion);
        return context.Invoke();
    }

    public Task Admit(string id)
    {
        RegistryRecord record = store.State;
        if (!record.Running.Contains(id) && record.Running.Count >= settings.MaxRunningExperiments)
        {
            throw new RefusedException(
                $"The cluster already runs {record.Running.Count} experiments, its limit. Wait for one, or cancel one.")
            {
                IsClusterFull = true,
            };
        }

        record.Running.Add(id);
        if (!record.Listed.Contains(id))
        {
            record.Listed = [id, .. record.Listed.Where((other, age) => age < MaxListed || record.Running.Contains(other))];
        }

        return store.WriteStateAsync();
    }

    public Task Release(string id)
    {
        store.State.Running.Remove(id);
        return store.WriteStateAsync();
    }

    public Task Remove(string id)
    {
        store.State.Listed = Array.FindAll(store.State.Listed, other => other != id);
        return Release(id);
    }

    public Task<string[]> List() => Task.FromResult(store.State.Listed);
}

[GenerateSerializer]
[Alias("wpmec.registry-record")]
internal sealed class RegistryRecord
{
    public const int NewestVersion = 1;

    [Id(0)]
    public int FormatVersion { get; set; } = NewestVersion;

    /// <summary>Newest first.</summary>
    [Id(1)]
    public string[] Listed { get; set; } = [];

    [Id(2)]
    public HashSet<string> Running { get; set; } = [];
}
