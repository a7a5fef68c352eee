namespace WpMec.Grains.Experiments;

/// <summary>
/// Loads each value once, off the grains' schedulers, and keeps it until it lies idle or its experiment is deleted.
/// </summary>
internal sealed class RecentValues<TKey, TValue>
    where TKey : notnull
{
    private readonly Dictionary<TKey, (Task<TValue> Value, long LastUsed)> entries = [];
    private readonly ExperimentServices services;

    private bool isExpiring;

    public RecentValues(ExperimentServices services, Func<TKey, string> experimentOf)
    {
        this.services = services;
        services.Caches.Add(id => Forget(key => experimentOf(key) == id));
    }

    public Task<TValue> GetAsync(TKey key, Func<Task<TValue>> load)
    {
        lock (entries)
        {
            if (!entries.TryGetValue(key, out (Task<TValue> Value, long LastUsed) entry) || entry.Value.IsFaulted)
            {
                entry.Value = Task.Run(load);
            }

            entries[key] = (entry.Value, services.Clock.GetTimestamp());
            if (!isExpiring)
            {
                isExpiring = true;
                _ = Task.Run(ExpireAsync);
            }

            return entry.Value;
        }
    }

    private async Task ExpireAsync()
    {
        while (true)
        {
            await Task.Delay(services.Settings.IdleCheckPeriod, services.Clock);
            lock (entries)
            {
                Forget(key => services.Clock.GetElapsedTime(entries[key].LastUsed) > services.Settings.IdleLifetime);
                if (entries.Count == 0)
                {
                    isExpiring = false;
                    return;
                }
            }
        }
    }

    private void Forget(Func<TKey, bool> condition)
    {
        lock (entries)
        {
            entries.Keys.Where(condition).ToList().ForEach(key => entries.Remove(key));
        }
    }
}
