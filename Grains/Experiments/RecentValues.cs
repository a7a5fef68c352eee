namespace WpMec.Grains.Experiments;

/// <summary>
/// Loads each value once, off the grains' schedulers. A new one pushes out those that have not been used for a while.
/// </summary>
internal sealed class RecentValues<TKey, TValue>(TimeProvider clock)
    where TKey : notnull
{
    private readonly Dictionary<TKey, (Task<TValue> Value, long LastUsed)> entries = [];

    public Task<TValue> GetAsync(TKey key, Func<Task<TValue>> load)
    {
        lock (entries)
        {
            if (!entries.TryGetValue(key, out (Task<TValue> Value, long LastUsed) entry) || entry.Value.IsFaulted)
            {
                ForgetIdle();
                entry.Value = Task.Run(load);
            }

            entries[key] = (entry.Value, clock.GetTimestamp());
            return entry.Value;
        }
    }

    private void ForgetIdle()
    {
        foreach ((TKey key, (_, long lastUsed)) in entries)
        {
            if (clock.GetElapsedTime(lastUsed) > TimeSpan.FromMinutes(1))
            {
                entries.Remove(key);
            }
        }
    }
}
