namespace WpMec.Planning.Pairing;

/// <summary>
/// The matching with the highest lowest rate, then the highest next lowest, and so on. A pair counts as its lower rate.
/// The blocked device that is worst off looks for an augmenting path of pairs that are all better than its present rate.
/// If there is none, no matching lifts it without pushing another as low, and it is settled.
/// </summary>
internal sealed class Leximin
{
    private const int Nobody = Auction.Nobody;

    /// <summary>A settled device may still change between helpers whose rates differ by this share.</summary>
    private const double TieTolerance = 1e-9;

    // Once the lowest rate is known, complete searches may look at this many pairs in all. Later ones stay local.
    private const long BaseBudget = 100_000_000;
    private const long BudgetPerPair = 200;
    private const long LocalSearch = 8192;

    private readonly GainGraph graph;
    private readonly Member[] members;
    private readonly int[] clients;
    private readonly PriorityQueue<int, (double Rate, int Member)> lowest = new();

    /// <summary>Members settled without a helper, by their rate. One with the same rate alone may take their place.</summary>
    private readonly Dictionary<double, List<int>> unserved = [];

    /// <summary>Helpers that a failed search reached. Their clients have nowhere else to go, so no outsider gets one.</summary>
    private readonly bool[] isSpokenFor;

    private readonly List<int> reached = [];
    private readonly HashSet<double> reachedRates = [];
    private int search;
    private long? budget;

    private Leximin(double[] aloneRates, int directCount, IReadOnlyList<PairGain[]> rates)
    {
        graph = new(aloneRates.Length, rates, fromBlocked: true);
        graph.SortBestFirst();
        members = Array.ConvertAll(aloneRates, rate => new Member { Alone = rate, Slot = Nobody });
        clients = [.. Enumerable.Repeat(Nobody, directCount)];
        isSpokenFor = new bool[directCount];
    }

    /// <param name="aloneRates">The blocked devices'.</param>
    /// <param name="rates">Each pair's lower rate, which is above its blocked device's rate alone.</param>
    /// <param name="minRate">Before all else, as many devices as possible are lifted to this rate.</param>
    /// <returns>For each blocked device, its direct device, or <see cref="Auction.Nobody"/>.</returns>
    public static int[] Match(
        double[] aloneRates, int directCount, IReadOnlyList<PairGain[]> rates, double minRate = 0,
        CancellationToken stop = default)
    {
        Leximin matching = new(aloneRates, directCount, rates);
        matching.LiftTo(minRate, stop);
        matching.LiftLowest(stop);
        return [.. Enumerable.Range(0, aloneRates.Length).Select(matching.HelperOf)];
    }

    private int HelperOf(int member) => members[member].Slot == Nobody ? Nobody : graph.Partners(member)[members[member].Slot];

    private double RateOf(int member) =>
        members[member].Slot == Nobody ? members[member].Alone : graph.Gains(member)[members[member].Slot];

    private void LiftTo(double minRate, CancellationToken stop)
    {
        foreach (int member in Enumerable.Range(0, members.Length).Where(member => RateOf(member) < minRate).OrderBy(RateOf))
        {
            stop.ThrowIfCancellationRequested();
            members[member].Floor = minRate;
            members[member].Floor = TryLift(member, level: 0) ? minRate : 0;
        }
    }

    private void LiftLowest(CancellationToken stop)
    {
        lowest.Clear();
        lowest.EnqueueRange(Enumerable.Range(0, members.Length).Select(member => (member, (RateOf(member), member))));
        while (lowest.TryDequeue(out int member, out (double Rate, int) entry))
        {
            stop.ThrowIfCancellationRequested();
            if (!members[member].IsSettled && entry.Rate == RateOf(member) && !TryLift(member, entry.Rate))
            {
                Settle(member, entry.Rate);
                budget ??= entry.Rate > 0 ? BaseBudget + (BudgetPerPair * graph.PairCount) : null;
            }
        }
    }

    private void Settle(int index, double rate)
    {
        ref Member member = ref members[index];
        member.IsSettled = true;
        ReadOnlySpan<double> rates = graph.Gains(index);
        if (member.Slot != Nobody)
        {
            (member.Floor, member.FirstSlot) = (Math.Max(member.Floor, rate * (1 - TieTolerance)), member.Slot);
            while (member.FirstSlot > 0 && rates[member.FirstSlot - 1] <= rate * (1 + TieTolerance))
            {
                member.FirstSlot--;
            }
        }
        else if (!rates.IsEmpty)
        {
            unserved.TryAdd(rate, []);
            unserved[rate].Add(index);
        }
    }

    /// <summary>Breadth-first search for a free helper, or for the root's own, along pairs above the level.</summary>
    private bool TryLift(int root, double level)
    {
        int own = HelperOf(root);
        bool isInsider = own != Nobody && isSpokenFor[own];
        long limit = budget <= 0 ? LocalSearch : long.MaxValue;
        long work = 0;
        (int last, int lastSlot) = (Nobody, Nobody);
        search++;
        reached.Clear();
        reachedRates.Clear();
        Reach(root, Nobody, Nobody);
        int next = 0;
        for (; next < reached.Count && last == Nobody && work < limit; next++)
        {
            int index = reached[next];
            Member member = members[index];
            ReadOnlySpan<double> rates = graph.Gains(index);
            ReadOnlySpan<int> helpers = graph.Partners(index);
            double least =
                member.IsSettled && member.Slot != Nobody ? member.Floor : Math.Max(member.Floor, Math.BitIncrement(level));
            for (int slot = member.FirstSlot; slot < rates.Length && rates[slot] >= least; slot++, work++)
            {
                int client = clients[helpers[slot]];
                if (client == Nobody || client == root)
                {
                    (last, lastSlot) = (index, slot);
                    break;
                }

                if (members[client].Search != search && (isInsider || !isSpokenFor[helpers[slot]]))
                {
                    Reach(client, index, slot);
                }
            }

            if (isInsider && !member.IsSettled && member.Floor == 0
                && unserved.TryGetValue(member.Alone, out List<int>? equals) && reachedRates.Add(member.Alone))
            {
                equals.ForEach(equal => Reach(equal, index, Nobody));
                work += equals.Count;
            }
        }

        budget -= work;
        if (last != Nobody)
        {
            Shift(last, lastSlot, own);
        }
        else if (next == reached.Count)
        {
            foreach (int helper in reached.Skip(1).Select(HelperOf).Where(helper => helper != Nobody))
            {
                isSpokenFor[helper] = true;
            }
        }

        return last != Nobody;
    }

    private void Reach(int member, int from, int slot)
    {
        (members[member].Search, members[member].From, members[member].FromSlot) = (search, from, slot);
        reached.Add(member);
    }

    /// <summary>From the path's end back to its root, each member takes the place that the next has left.</summary>
    private void Shift(int last, int lastSlot, int released)
    {
        if (released != Nobody)
        {
            clients[released] = Nobody;
        }

        for ((int index, int slot) = (last, lastSlot); index != Nobody; (index, slot) = (members[index].From,
            members[index].FromSlot))
        {
            ref Member member = ref members[index];
            if (member.IsSettled && member.Slot == Nobody)
            {
                unserved[member.Alone].Remove(index);
                member.IsSettled = false;
            }

            member.Slot = slot;
            if (slot == Nobody)
            {
                Settle(index, member.Alone);
            }
            else
            {
                clients[HelperOf(index)] = index;
                lowest.Enqueue(index, (RateOf(index), index));
            }
        }
    }

    /// <summary>A blocked device. A slot is a place in its list of pairs, best first.</summary>
    private struct Member
    {
        public double Alone;
        public int Slot;
        public bool IsSettled;

        // It may take the pairs from FirstSlot on, down to the rate Floor.
        public int FirstSlot;
        public double Floor;

        // The last search that reached it, and who then wanted its place.
        public int Search;
        public int From;
        public int FromSlot;
    }
}
