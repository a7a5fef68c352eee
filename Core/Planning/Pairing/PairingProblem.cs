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
public sealed class PairingProblem(CellPhysics physics, DeviceLink[] links, Candidates candidates, PairingRules rules)
{
    public const int BatchSize = 16_384;

    private readonly PairWorth worth = new(physics, links, rules);
    private readonly Position[] points = physics.Map.InSpace(links.Select(link => link.Position));

    public DeviceLink[] Links => links;

    public Candidates Candidates => candidates;

    public int BatchCount => Chunks.Count(candidates.Count, BatchSize);

    public ValuedBatch Value(int batch)
    {
        int first = batch * BatchSize;
        List<Prospect> prospects = Prospects(first, Math.Min(BatchSize, candidates.Count - first));
        int solves = rules.Objective == Objective.Proportional ? DropBelowTangent(prospects) : 0;
        List<PairGain> gains = [];
        GapTally gaps = default;
        CellPhysics.SolveInOrder(0, prospects.Count, index => CellOf(prospects[index]), Scheme.Joint, Keep);
        return new([.. gains], solves + prospects.Count, gaps);

        void Keep(int index, in Solution pair)
        {
            (int blocked, int direct, _) = prospects[index];
            gaps += CellPhysics.GapOf(pair);
            if (worth.Of(Blocked(blocked), Direct(direct), pair) is > 0 and var gain)
            {
                gains.Add(new(blocked, direct, gain));
            }
        }
    }

    /// <param name="batches">Every batch's gains, in order.</param>
    /// <returns>For each link, its partner's place among the links, or <see cref="DeviceLink.None"/>.</returns>
    public int[] Match(IReadOnlyList<PairGain[]> batches, CancellationToken stop = default)
    {
        double[] aloneRates = Array.ConvertAll(candidates.Blocked, blocked => links[blocked].AloneRate);
        int[] helpers = rules.Objective == Objective.MaxMin
            ? Leximin.Match(aloneRates, candidates.Direct.Length, batches, rules.MinRate, stop)
            : Auction.Match(candidates.Blocked.Length, candidates.Direct.Length, batches, stop).Helpers;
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

    private ref readonly DeviceLink Blocked(int member) => ref links[candidates.Blocked[member]];

    private ref readonly DeviceLink Direct(int member) => ref links[candidates.Direct[member]];

    private Cell CellOf(Prospect pair) =>
        physics.Cell(Blocked(pair.Blocked), Direct(pair.Direct), pair.UserGain) with { Objective = rules.Objective };

    /// <summary>The candidates that no closed-form bound rules out.</summary>
    private List<Prospect> Prospects(int first, int count)
    {
        List<Prospect> prospects = [];
        for (int candidate = first; candidate < first + count; candidate++)
        {
            (int blocked, int direct) = candidates[candidate];
            if (!worth.HelperCanSpare(Blocked(blocked), Direct(direct)))
            {
                continue;
            }

            // Walls only weaken a link, so a pair that is hopeless in the open is not traced through them.
            double distance = points[candidates.Blocked[blocked]].DistanceTo(points[candidates.Direct[direct]]);
            Prospect open = new(blocked, direct, physics.DataPathLoss.Gain(distance));
            if (!CanPay(open))
            {
                continue;
            }

            double transmission = physics.DataWalls.Transmission(Blocked(blocked).Position, Direct(direct).Position);
            Prospect pair = open with { UserGain = open.UserGain * transmission };
            if (transmission == 1 || CanPay(pair))
            {
                prospects.Add(pair);
            }
        }

        return prospects;

        bool CanPay(Prospect pair) => PairWorth.HandoverCanPay(CellOf(pair), Blocked(pair.Blocked).AloneRate);
    }

    /// <summary>One weighted solve, at a fraction of a fair one's cost, shows whether a pair can gain at all.</summary>
    /// <returns>The number of solves.</returns>
    private int DropBelowTangent(List<Prospect> prospects)
    {
        Prospect[] tested = [.. prospects.Where(pair => !worth.IsNeedy(Blocked(pair.Blocked)))];
        prospects.RemoveAll(pair => !worth.IsNeedy(Blocked(pair.Blocked)));
        CellPhysics.SolveInOrder(0, tested.Length, TangentOf, Scheme.Joint, Keep);
        return tested.Length;

        Cell TangentOf(int index) =>
            PairWorth.Tangent(CellOf(tested[index]), Blocked(tested[index].Blocked), Direct(tested[index].Direct));

        void Keep(int index, in Solution best)
        {
            (Cell tangent, Prospect pair) = (TangentOf(index), tested[index]);
            double alone =
                (tangent.Weight1 * Blocked(pair.Blocked).AloneRate) + (tangent.Weight2 * Direct(pair.Direct).AloneRate);
            if (!(best.UpperBound <= alone * (1 + PairWorth.LeastGain)))
            {
                prospects.Add(pair);
            }
        }
    }

    private readonly record struct Prospect(int Blocked, int Direct, double UserGain);
}
