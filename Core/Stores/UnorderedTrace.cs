using System.Runtime.CompilerServices;
using WpMec.Fading;

namespace WpMec.Stores;

/// <summary>A trace's frames as a set, so that a policy that is tuned on them learns nothing of their order.</summary>
internal static class UnorderedTrace
{
    private const int MostFrames = 1 << 15;

    private static readonly ConditionalWeakTable<ChannelTrace, ChannelTrace> Known = [];

    /// <summary>The frames sorted and then shuffled in a fixed way. Of a long trace, only the first of those.</summary>
    public static ChannelTrace Of(ChannelTrace trace) => Known.GetValue(trace, Shuffle);

    private static ChannelTrace Shuffle(ChannelTrace trace)
    {
        double[][] links = [.. trace.Gains.OfType<double[]>()];
        int[] order = [.. Enumerable.Range(0, trace.Frames)];
        Array.Sort(order, (first, second) =>
        {
            foreach (double[] gains in links)
            {
                if (gains[first] != gains[second])
                {
                    return gains[first].CompareTo(gains[second]);
                }
            }

            return 0;
        });

        ulong[] lots = [.. Enumerable.Range(0, order.Length).Select(rank => CounterRandom.Key(1, (ulong)rank))];
        Array.Sort(lots, order);
        int[] kept = [.. order.Take(MostFrames)];
        return new([.. trace.Gains.Select(gains => gains is null ? null : Array.ConvertAll(kept, frame => gains[frame]))]);
    }
}
