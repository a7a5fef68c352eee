namespace WpMec.Planning.Placement;

/// <summary>One of a seed's independent streams, drawn from in order.</summary>
internal sealed class RandomStream(ulong seed, int stream)
{
    private readonly ulong key = CounterRandom.Key(seed, (ulong)stream);
    private ulong counter;

    /// <summary>Between 0 and 1.</summary>
    public double Next() => CounterRandom.Uniform(key, counter++);

    public int Below(int count) => (int)(Next() * count);

    /// <summary>An index, with a chance in proportion to its weight; any index if all are zero.</summary>
    public int Pick(double[] weights)
    {
        double rest = Next() * weights.Sum();
        for (int index = 0; index < weights.Length; index++)
        {
            rest -= weights[index];
            if (rest < 0)
            {
                return index;
            }
        }

        return Below(weights.Length);
    }
}
