namespace WpMec.Grains.Telemetry;

/// <summary>How fast a count has grown over the last few seconds.</summary>
public sealed class RateMeter(TimeProvider clock)
{
    private static readonly TimeSpan Window = TimeSpan.FromSeconds(8);
    private static readonly TimeSpan Spacing = TimeSpan.FromMilliseconds(250);

    private readonly List<(long Time, long Count)> readings = [];

    public void Reset() => readings.Clear();

    /// <summary>Takes a reading.</summary>
    /// <returns>Counts a second; 0 until there is an earlier reading to compare with.</returns>
    public double Read(long count)
    {
        long now = clock.GetTimestamp();
        while (readings.Count > 1 && clock.GetElapsedTime(readings[1].Time, now) > Window)
        {
            readings.RemoveAt(0);
        }

        if (readings.Count == 0 || clock.GetElapsedTime(readings[^1].Time, now) > Spacing)
        {
            readings.Add((now, count));
        }

        return readings.Count < 2
            ? 0
            : Math.Max(0, count - readings[0].Count) / clock.GetElapsedTime(readings[0].Time, now).TotalSeconds;
    }
}
