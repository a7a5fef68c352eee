using System.Diagnostics.CodeAnalysis;
using WpMec.Planning.Cells;
using WpMec.Planning.Geometry;
using WpMec.Planning.Sites;

namespace WpMec.Planning.Pairing;

/// <param name="Gains">The batch's candidates that gain from pairing.</param>
[Experimental("WPMEC")]
public sealed record ValuedBatch(PairGain[] Gains, int Solves, GapTally Gaps);

/// <summary>
/// Who should help whom: candidates are valued in numbered batches, anywhere and in any order, and then matched.
/// </summary>
[Experimental("WPMEC")]
public sealed class PairingProblem(CellPhysics physics, DeviceLink[] links, Candidates candidates)
{
    public const int BatchSize = 16_384;

    /// <summary>A gain below this share of a pair's WSCR is rounding.</summary>
    private const double LeastGain = 1e-9;

    public DeviceLink[] Links => links;

    public Candidates Candidates => candidates;

    public int BatchCount => Chunks.Count(candidates.Count, BatchSize);

    public ValuedBatch Value(int batch)
    {
        int first = batch * BatchSize;
        int count = Math.Min(BatchSize, candidates.Count - first);
        List<PairGain> gains = [];
        GapTally gaps = default;
        CellPhysics.SolveInOrder(0, count, CellOf, Scheme.Joint, Keep);
        return new([.. gains], count, gaps);

        Cell CellOf(int index)
        {
            (int blocked, int direct) = candidates[first + index];
            return physics.Pair(links[candidates.Blocked[blocked]], links[candidates.Direct[direct]]);
        }

        void Keep(int index, in Solution pair)
        {
            (int blocked, int direct) = candidates[first + index];
            double gain = pair.Wscr
                - physics.AloneScore(links[candidates.Blocked[blocked]])
                - physics.AloneScore(links[candidates.Direct[direct]]);
            gaps += CellPhysics.GapOf(pair);
            if (gain > LeastGain * pair.Wscr && pair.HelpedBits + pair.RelayedBits > 0)
            {
                gains.Add(new(blocked, direct, gain));
            }
        }
    }

    /// <param name="batches">Every batch's gains, in order.</param>
    /// <returns>For each link, its partner's place among the links, or <see cref="DeviceLink.None"/>.</returns>
    public int[] Match(IReadOnlyList<PairGain[]> batches, CancellationToken stop = default)
    {
        int[] helpers = Auction.Match(candidates.Blocked.Length, candidates.Direct.Length, batches, stop).Helpers;
        int[] partners = [.. Enumerable.Repeat(DeviceLink.None, links.Length)];
        for (int member = 0; member < helpers.Length; member++)
        {
            if (helpers[member] != Auction.Nobody)
            {
                (int blocked, int direct) = (candidates.Blocked[member], candidates.Direct[helpers[member]]);
                (partners[blocked], partners[direct]) = (direct, blocked);
            }
        }

        return partners;
    }

    /// <summary>Values and matches on this machine, with the result that a cluster would reach.</summary>
    public int[] Solve(CancellationToken stop = default)
    {
        PairGain[][] batches = new PairGain[BatchCount][];
        if (BatchCount > 0)
        {
            Chunks.ForEach(BatchCount, 1, (batch, _) => batches[batch] = Value(batch).Gains, stop);
        }

        return Match(batches, stop);
    }
}
