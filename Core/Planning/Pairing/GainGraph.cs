using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;

namespace WpMec.Planning.Pairing;

/// <summary>A pair that scores more than its members do alone, and by how much. Each side is numbered from zero.</summary>
/// <param name="Gain">Under <see cref="Objective.MaxMin"/>, the lower of the pair's two rates.</param>
[StructLayout(LayoutKind.Sequential)]
[Experimental("WPMEC")]
public readonly record struct PairGain(int Blocked, int Direct, double Gain);

/// <summary>The gains of a bipartite graph as one side sees them: each member's partners lie side by side.</summary>
internal sealed class GainGraph
{
    private readonly int[] starts;
    private readonly int[] partners;
    private readonly double[] gains;

    /// <param name="fromBlocked">Whether the members are the blocked devices or the direct ones.</param>
    public GainGraph(int count, IReadOnlyList<PairGain[]> batches, bool fromBlocked)
    {
        starts = new int[count + 1];
        foreach (PairGain[] batch in batches)
        {
            foreach (PairGain pair in batch)
            {
                starts[(fromBlocked ? pair.Blocked : pair.Direct) + 1]++;
                LargestGain = Math.Max(LargestGain, pair.Gain);
            }
        }

        for (int member = 0; member < count; member++)
        {
            starts[member + 1] += starts[member];
        }

        (partners, gains) = (new int[starts[count]], new double[starts[count]]);
        int[] next = [.. starts];
        foreach (PairGain[] batch in batches)
        {
            foreach (PairGain pair in batch)
            {
                int slot = next[fromBlocked ? pair.Blocked : pair.Direct]++;
                (partners[slot], gains[slot]) = (fromBlocked ? pair.Direct : pair.Blocked, pair.Gain);
            }
        }
    }

    public int Count => starts.Length - 1;

    public int PairCount => gains.Length;

    public double LargestGain { get; }

    public ReadOnlySpan<int> Partners(int member) => partners.AsSpan(starts[member]..starts[member + 1]);

    public ReadOnlySpan<double> Gains(int member) => gains.AsSpan(starts[member]..starts[member + 1]);

    public void SortBestFirst()
    {
        for (int member = 0; member < Count; member++)
        {
            (int start, int length) = (starts[member], starts[member + 1] - starts[member]);
            Array.Sort(gains, partners, start, length);
            Array.Reverse(gains, start, length);
            Array.Reverse(partners, start, length);
        }
    }
}
