namespace WpMec.Planning.Pairing;

/// <param name="Helpers">For each blocked device, its direct device, or <see cref="Auction.Nobody"/>.</param>
/// <param name="Gain">The sum of the chosen pairs' gains.</param>
/// <param name="UpperBound">What no matching of the same graph can exceed, by linear-programming duality.</param>
internal sealed record Matching(int[] Helpers, double Gain, double UpperBound);

/// <summary>
/// Maximum-weight bipartite matching by Bertsekas's forward and reverse auction with ε-scaling.
/// Every device has a share, never negative. A pair's shares add up to its gain, no two devices could both do
/// better by more than ε together, and a round ends when every single device's share is zero. Those are the
/// optimality conditions, to within ε a pair. Unlike augmenting paths, it is not slowed by near-equal gains.
/// </summary>
internal static class Auction
{
    public const int Nobody = -1;

    /// <summary>
    /// The last ε, as a share of the largest gain: the level of rounding, and a million times below the solver's gap.
    /// </summary>
    private const double FinalTolerance = 1e-13;
    private const double ShrinkFactor = 6;

    /// <param name="gains">Positive, with each pair listed once at most.</param>
    public static Matching Match(
        int blockedCount, int directCount, IReadOnlyList<PairGain[]> gains, CancellationToken stop = default)
    {
        Side blocked = new(new(blockedCount, gains, fromBlocked: true));
        Side direct = new(new(directCount, gains, fromBlocked: false));
        double tolerance = blocked.Graph.LargestGain;
        double last = Math.Max(tolerance * FinalTolerance, double.Epsilon);
        while (tolerance > last)
        {
            tolerance = Math.Max(tolerance / ShrinkFactor, last);
            blocked.ReleaseUnhappy(direct, tolerance);
            blocked.Bid(direct, tolerance, stop);
            direct.Bid(blocked, tolerance, stop);
        }

        double gain = blocked.Shares.Sum() + direct.Shares.Sum();
        return new(blocked.Partners, gain, gain + blocked.TotalRegret(direct));
    }

    private sealed class Side(GainGraph graph)
    {
        public GainGraph Graph => graph;

        public double[] Shares { get; } = new double[graph.Count];

        public int[] Partners { get; } = [.. Enumerable.Repeat(Nobody, graph.Count)];

        /// <summary>Makes a bidder of everyone who could do better by more than the new, smaller tolerance.</summary>
        public void ReleaseUnhappy(Side other, double tolerance)
        {
            for (int member = 0; member < graph.Count; member++)
            {
                double best = BestOffers(member, other.Shares).Best;
                if (best > Shares[member] + tolerance)
                {
                    Shares[member] = best;
                    if (Partners[member] != Nobody)
                    {
                        (other.Partners[Partners[member]], Partners[member]) = (Nobody, Nobody);
                    }
                }
            }
        }

        /// <summary>
        /// Each single member with a share outbids a rival or gives its share up. The other side's pairs only grow.
        /// </summary>
        public void Bid(Side other, double tolerance, CancellationToken stop)
        {
            Queue<int> bidders =
                new(Enumerable.Range(0, graph.Count).Where(member => Partners[member] == Nobody && Shares[member] > 0));
            while (bidders.TryDequeue(out int bidder))
            {
                stop.ThrowIfCancellationRequested();
                (int slot, double best, double second) = BestOffers(bidder, other.Shares);
                if (best <= tolerance)
                {
                    Shares[bidder] = 0;
                    continue;
                }

                int partner = graph.Partners(bidder)[slot];
                if (other.Partners[partner] is int rival and not Nobody)
                {
                    Partners[rival] = Nobody;
                    bidders.Enqueue(rival);
                }

                (Partners[bidder], other.Partners[partner]) = (partner, bidder);
                Shares[bidder] = Math.Min(second, best - tolerance);
                other.Shares[partner] = graph.Gains(bidder)[slot] - Shares[bidder];
            }
        }

        /// <summary>What the shares lack of being a feasible dual solution.</summary>
        public double TotalRegret(Side other) =>
            Enumerable.Range(0, graph.Count).Sum(member => Math.Max(0, BestOffers(member, other.Shares).Best - Shares[member]));

        /// <summary>The two largest of the gains less the partners' shares. Staying single is an offer of zero.</summary>
        private (int Slot, double Best, double Second) BestOffers(int member, double[] otherShares)
        {
            ReadOnlySpan<int> partners = graph.Partners(member);
            ReadOnlySpan<double> gains = graph.Gains(member)[..partners.Length];
            (int bestSlot, double best, double second) = (Nobody, 0, 0);
            for (int slot = 0; slot < partners.Length; slot++)
            {
                double offer = gains[slot] - otherShares[partners[slot]];
                if (offer > second)
                {
                    (bestSlot, best, second) = offer > best ? (slot, offer, best) : (bestSlot, best, offer);
                }
            }

            return (bestSlot, best, second);
        }
    }
}
