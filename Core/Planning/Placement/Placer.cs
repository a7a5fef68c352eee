using System.Diagnostics.CodeAnalysis;
using WpMec.Planning.Cells;
using WpMec.Planning.Geometry;
using WpMec.Planning.Pairing;
using WpMec.Planning.Sites;

namespace WpMec.Planning.Placement;

/// <summary>A layout of energy nodes with what it gives under the plan's own pairing, without fading.</summary>
/// <param name="Worst">The plan's worst rate, which on a fair site leaves out devices that no pairing can serve.</param>
/// <param name="Score">The objective's value, which leaves out devices that no layout could bring to the wanted rate.</param>
/// <param name="Short">How many devices are below the wanted rate.</param>
[Experimental("WPMEC")]
public sealed record ScoredLayout(Position[] Nodes, double Total, double Worst, double Score, int Short)
{
    /// <summary>How many devices a fair <see cref="Score"/> leaves out because they compute nothing. Fewer come first.</summary>
    public int Idle { get; init; }

    /// <summary>The plan's geometric mean rate. A layout that was stored without it has none.</summary>
    public double? GeometricMean { get; init; }

    internal (int, double) Rank => (-Idle, Score);

    internal bool Reaches(double? rate) => Idle == 0 && Score >= rate;
}

/// <summary>The layout that was chosen, and the two yardsticks with as many nodes.</summary>
[Experimental("WPMEC")]
public sealed record PlacementResult(ScoredLayout Chosen, ScoredLayout Grid, ScoredLayout KMeans);

/// <summary>
/// Chooses where energy nodes go. It is a heuristic, but the yardsticks are among its entries, so it never does worse.
/// </summary>
[Experimental("WPMEC")]
public sealed class Placer
{
    /// <summary>The most nodes that <c>place: auto</c> tries, if the site has as many devices or mounts.</summary>
    public const int MostAutomaticNodes = 4096;

    private const int SearchNeighbours = 16;
    private const int Patience = 4;

    private readonly SiteSpec site;
    private readonly PairingRules rules;
    private readonly PlacementSpec spec;
    private readonly GeoOrigin? map;
    private readonly AllowedPlaces places;
    private readonly Landscape landscape;
    private readonly Candidates planCandidates;
    private readonly Candidates searchCandidates;
    private readonly int? fixedCount;
    private readonly Recall recall;
    private readonly CancellationToken stop;

    private Placer(SiteSpec site, Recall recall, CancellationToken stop)
    {
        (spec, this.recall, this.stop) = (site.Placement!, recall, stop);
        (this.site, rules, map) = (site, PairingRules.Of(site), site.Origin);
        places = new(spec, [.. site.Devices.Select(device => device.Position)], map, site.Walls);

        // The search runs in space, where distances and gradients are Euclidean. Only its layouts go back on the map.
        SiteSurvey survey = new(site);
        DeviceLink[] links = survey.Connect(site.Devices);
        DeviceLink[] inSpace = Candidates.InSpace(links, map);
        planCandidates = Candidates.Of(inSpace, stop);
        searchCandidates = planCandidates.Count <= PairingProblem.BatchSize
            ? planCandidates
            : Candidates.Nearest(inSpace, SearchNeighbours, stop);

        PlacementObjective objective = spec.Count is null ? PlacementObjective.Worst : spec.Objective;
        landscape = new(survey, links, rules, objective, [.. Enumerable.Range(0, links.Length)], stop);
        int[]? reachable = spec.Count is null ? WithinReach(survey) : null;
        landscape = reachable is { Length: > 0 } ? new(survey, links, rules, objective, reachable, stop) : landscape;

        // If no device can get the wanted rate, one node is as good as any number.
        fixedCount = reachable is [] ? 1 : spec.Count;
    }

    /// <summary>Returns the trial of this name if it is known, and otherwise computes it. It lets a placement resume.</summary>
    public delegate ScoredLayout Recall(string name, Func<ScoredLayout> compute);

    private int MostNodes => Math.Min(
        MostAutomaticNodes,
        places.HasMounts ? places.Spots.Length : Math.Max(16, landscape.Devices.Length));

    /// <exception cref="PlacementException">There is no room for the nodes.</exception>
    public static PlacementResult Place(SiteSpec site, Recall? recall = null, CancellationToken stop = default)
    {
        Placer placer = new(site, recall ?? ((_, compute) => compute()), stop);
        return placer.Place(placer.fixedCount ?? placer.FewestNodes(), settleFor: null);
    }

    /// <param name="settleFor">A score at which to stop looking for better layouts.</param>
    private PlacementResult Place(int count, double? settleFor)
    {
        ScoredLayout grid = Try("grid", () => places.Snap(map.InSpace(Layouts.Grid(places.Bounds, count))));
        ScoredLayout kMeans =
            Try("k-means", () => places.Snap(Layouts.KMeans(landscape.Devices, count, new(spec.Seed, 0), stop)));
        SearchEffort effort = SearchEffort.For(site, count, searchCandidates.Count, landscape.Objective);
        ScoredLayout best = kMeans.Rank.CompareTo(grid.Rank) > 0 ? kMeans : grid;
        for (int start = 1; start <= effort.Starts && !best.Reaches(settleFor); start++)
        {
            RandomStream random = new(spec.Seed, start);
            NodeSearch search = new(landscape, places, searchCandidates, effort, random);
            ScoredLayout trial = Try($"start-{start}", () => search.Improve(start switch
            {
                1 => map.InSpace(kMeans.Nodes),
                2 => map.InSpace(grid.Nodes),
                _ => places.Snap(Layouts.Scattered(landscape.Devices, count, random, stop)),
            }).Nodes);
            best = (trial.Rank, trial.Total).CompareTo((best.Rank, best.Total)) > 0 ? trial : best;
        }

        return new(best, grid, kMeans);

        // A trial that was stored under a pairing without guards has another name, and so is not taken for this one.
        ScoredLayout Try(string name, Func<Position[]> layOut) =>
            recall($"{count}-{name}{(rules.HasGuards ? "-guarded" : "")}", () => Score(layOut()));
    }

    /// <summary>Judges a layout as the plan will: at its places on the map, with all the plan's candidates.</summary>
    private ScoredLayout Score(Position[] layout)
    {
        Position[] nodes = Array.ConvertAll(layout, places.OnMap);
        Verdict verdict = landscape.Judge(map.InSpace(nodes), planCandidates);
        double[] ableRates = [.. verdict.Links
            .Where(link => !new DeviceOutcome(verdict.Rates[link.Device], link.AloneRate, 0).IsIdle(link))
            .Select(link => verdict.Rates[link.Device])];
        double worst = (rules.Objective == Objective.Sum ? verdict.Rates : ableRates).DefaultIfEmpty().Min();
        (int minusIdle, double score, _) = landscape.Score(verdict);
        return new(nodes, verdict.Total, worst, score, verdict.Rates.Count(rate => rate < spec.MinRate))
        {
            Idle = -minusIdle,
            GeometricMean = ableRates.Contains(0) ? 0 : verdict.GeometricMean,
        };
    }

    /// <summary>
    /// Raises the count until it is enough, or else until it stops helping, and then takes the count that served most.
    /// </summary>
    private int FewestNodes()
    {
        List<ScoredLayout> tried = [];
        for (int count = 1, tooFew = 0, fruitless = 0; tooFew < MostNodes && fruitless < Patience; count = NextCount(count))
        {
            ScoredLayout trial = Place(count, spec.MinRate).Chosen;
            if (trial.Reaches(spec.MinRate))
            {
                return Bisect(tooFew, count);
            }

            // While some device harvests nothing, more nodes may help although the score has not moved.
            bool helps = trial.Idle > 0
                || tried.All(earlier => trial.Rank.CompareTo(earlier.Rank) > 0)
                || tried.All(earlier => trial.Short < earlier.Short);
            (tooFew, fruitless) = (count, helps ? 0 : fruitless + 1);
            tried.Add(trial);
        }

        return tried.MinBy(trial => trial.Short)!.Nodes.Length;
    }

    /// <summary>Small counts are all tried, because more power can lower a helper's rate.</summary>
    private int NextCount(int count) => Math.Min(MostNodes, count < 4 ? count + 1 : 2 * count);

    private int Bisect(int tooFew, int enough)
    {
        while (enough - tooFew > 1)
        {
            int middle = (tooFew + enough) / 2;
            (tooFew, enough) = Place(middle, spec.MinRate).Chosen.Reaches(spec.MinRate) ? (tooFew, middle) : (middle, enough);
        }

        return enough;
    }

    /// <summary>
    /// The devices that reach the wanted rate, alone or paired, when each gets the most power that it ever could.
    /// </summary>
    private int[] WithinReach(SiteSurvey survey)
    {
        double[] gains = places.HasMounts
            ? survey.Field.Gains(landscape.Devices, places.Spots, stop)
            : [.. landscape.Devices.Select(device => MostNodes * survey.Physics.PathLoss.Gain(LeastDistance(device)))];
        Verdict flooded = landscape.Judge([], gains, searchCandidates);
        return [.. flooded.Links
            .Where(link => Math.Max(link.AloneRate, flooded.Rates[link.Device]) >= spec.MinRate)
            .Select(link => link.Device)];

        double LeastDistance(Position device) => Math.Max(spec.Clearance, device.DistanceTo(places.Clamp(device)));
    }
}
