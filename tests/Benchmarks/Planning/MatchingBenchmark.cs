using WpMec.Planning.Cells;
using WpMec.Planning.Geometry;
using WpMec.Planning.Pairing;
using WpMec.Planning.Placement;
using WpMec.Planning.Sites;

namespace WpMec.Benchmarks.Planning;

/// <summary>
/// Pairs 2,000 blocked with 2,000 direct devices on one core, and compares matching with valuing the candidates.
/// </summary>
internal static class MatchingBenchmark
{
    private const int EachSide = 2000;

    public static bool Run()
    {
        ParameterSet standard = new();
        (string Name, SiteSpec Site)[] sites =
        [
            ("Random, 300 m square", Site(standard, 300, Scattered)),
            ("Random, 40 m square", Site(standard, 40, Scattered)),
            ("Random, 10 m square", Site(standard, 10, Scattered)),
            ("Lattice, 40 m square", Site(standard, 40, Lattice)),
            ("Two rooms, 20 m square", Site(standard, 20, Rooms)),
            ("Random, 40 m, n0 = −100 dBm", Site(standard.With(Parameter.Noise, 1e-13), 40, Scattered)),
            ("Two rooms, 20 m, 1 MHz", Site(standard.With(Parameter.Bandwidth, 1e6), 20, Rooms)),
        ];

        MarkdownTable table = new("Site", "Pairs that gain", "Valuing", "Matching", "Ratio", "Dual gap", "Loss with 20 nearest");
        (double Ratio, double Gap)[] results = [.. sites.Select(site => Measure(site.Name, site.Site, table))];
        table.Print();
        return MarkdownTable.Verdict("Matching takes no longer than valuing twice", results.All(result => result.Ratio <= 2))
            & MarkdownTable.Verdict("Every matching is within 1e-9 of its dual bound", results.All(result => result.Gap <= 1e-9));
    }

    /// <summary>The fair objectives on two of those sites, and leximin on made-up rates at the size limit.</summary>
    public static bool RunFair()
    {
        MarkdownTable table = new("Site", "Objective", "Pairs that gain", "Valuing", "Matching");
        bool isQuick = true;
        foreach (Objective objective in new[] { Objective.MaxMin, Objective.Proportional })
        {
            ParameterSet parameters = new() { Objective = objective };
            Add("Random, 40 m square", Site(parameters, 40, Scattered));
            Add("Two rooms, 20 m, 1 MHz", Site(parameters.With(Parameter.Bandwidth, 1e6), 20, Rooms));
        }

        AddMadeUp("4,000 by 4,000, random rates", (_, noise) => noise);
        AddMadeUp("4,000 by 4,000, all rank the helpers alike", (direct, noise) => 1 + direct + (3 * noise));
        table.Print();
        return MarkdownTable.Verdict("Fair matching takes no longer than valuing twice", isQuick);

        void Add(string name, SiteSpec site)
        {
            SiteSurvey survey = new(site);
            DeviceLink[] links = survey.Power(survey.Connect(site.Devices), [.. site.EnergyNodes]);
            PairingProblem problem = new(survey.Physics, links, Candidates.Of(links), PairingRules.Of(site));
            (PairGain[][] gains, double valuing) = Timed(() => ValueAll(problem));
            double seconds = Timed(() => problem.Match(gains)).CpuSeconds;
            isQuick &= seconds <= 2 * valuing;
            table.Add(name, $"{site.Parameters.Objective}", $"{gains.Sum(batch => batch.Length):N0}", $"{valuing:F2} s",
                $"{seconds:F2} s");
        }

        void AddMadeUp(string name, Func<int, double, double> rate)
        {
            const int Side = 4000;
            Random random = new(1);
            PairGain[][] rates = [.. Enumerable.Range(0, Side).Select(blocked => Enumerable.Range(0, Side)
                .Select(direct => new PairGain(blocked, direct, rate(direct, random.NextDouble()))).ToArray())];
            double seconds = Timed(() => Leximin.Match(new double[Side], Side, rates)).CpuSeconds;
            table.Add(name, $"{Objective.MaxMin}", $"{Side * Side:N0}", "", $"{seconds:F2} s");
        }
    }

    private static (double Ratio, double Gap) Measure(string name, SiteSpec site, MarkdownTable table)
    {
        SiteSurvey survey = new(site);
        DeviceLink[] links = survey.Power(survey.Connect(site.Devices), [.. site.EnergyNodes]);
        PairingProblem nearest = new(survey.Physics, links, Candidates.Nearest(links, 20), PairingRules.Of(site));
        double nearestGain = Auction.Match(EachSide, EachSide, ValueAll(nearest)).Gain;

        (PairGain[][] gains, double valuing) =
            Timed(() => ValueAll(new(survey.Physics, links, Candidates.Of(links), PairingRules.Of(site))));
        (Matching matching, double seconds) = Timed(() => Auction.Match(EachSide, EachSide, gains));
        double gap = (matching.UpperBound - matching.Gain) / matching.Gain;
        double loss = (matching.Gain - nearestGain) / (matching.Gain + links.Sum(link => survey.Physics.AloneScore(link)));
        table.Add(
            name,
            $"{gains.Sum(batch => batch.Length):N0}",
            $"{valuing:F2} s",
            $"{seconds:F2} s",
            $"{seconds / valuing:F2}",
            $"{gap:0e0}",
            $"{loss:P2}");
        return (seconds / valuing, gap);
    }

    private static PairGain[][] ValueAll(PairingProblem problem) =>
        [.. Enumerable.Range(0, problem.BatchCount).Select(batch => problem.Value(batch).Gains)];

    private static (T Result, double CpuSeconds) Timed<T>(Func<T> work)
    {
        TimeSpan before = Environment.CpuUsage.TotalTime;
        return (work(), (Environment.CpuUsage.TotalTime - before).TotalSeconds);
    }

    /// <param name="place">A device's position in the unit square. Even devices are blocked.</param>
    private static SiteSpec Site(ParameterSet parameters, double side, Func<int, Position> place)
    {
        int nodesEachWay = (int)Math.Ceiling(side / 12);
        BoundingBox floor = new(new(0, 0, 2), new(side, side, 2));
        return new("benchmark", parameters)
        {
            Devices = [.. Enumerable.Range(0, 2 * EachSide)
                .Select(index => new Device($"{index}", place(index).Over(1 / side), index % 2 == 0))],
            EdgeServers = Layouts.Grid(floor, Math.Max(1, nodesEachWay * nodesEachWay / 4)),
            EnergyNodes = Layouts.Grid(floor, nodesEachWay * nodesEachWay),
        };
    }

    private static Position Scattered(int index) =>
        new(CounterRandom.Uniform(1, (ulong)index), CounterRandom.Uniform(2, (ulong)index));

    /// <summary>Symmetry makes many gains exactly equal.</summary>
    private static Position Lattice(int index) => new(((index % 63) + 0.5) / 63, ((index / 63) + 0.5) / 64);

    /// <summary>Blocked devices on one side and direct ones on the other, so that all want the same helpers.</summary>
    private static Position Rooms(int index) => Scattered(index) with { X = (Scattered(index).X + (index % 2)) / 2 };
}
