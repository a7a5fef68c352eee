using WpMec.Planning.Geometry;
using WpMec.Planning.Pairing;

namespace WpMec.Planning.Placement;

/// <summary>A layout of energy nodes with what it gives under the plan's own pairing, without fading.</summary>
/// <param name="Worst">The lowest device rate.</param>
/// <param name="Score">The objective's value, which leaves out devices that no layout could bring to the wanted rate.</param>
/// <param name="Short">How many devices are below the wanted rate.</param>
internal sealed record Trial(Position[] Nodes, double Total, double Worst, double Score, int Short);

/// <summary>The layout that was chosen, and the two yardsticks with as many nodes.</summary>
internal sealed record PlacementResult(Trial Chosen, Trial Grid, Trial KMeans);

/// <summary>Chooses where energy nodes go. It is a heuristic, but the yardsticks are among its entries, so it never does worse.</summary>
internal sealed class Placer
{
    /// <summary>The most nodes that <c>place: auto</c> tries, if the site has as many devices or mounts.</summary>
    public const int MostAutomaticNodes = 4096;

    private const int SearchNeighbours = 16;
    private const int Patience = 4;

    private readonly PlacementSpec spec;
    private readonly AllowedPlaces places;
    private readonly Landscape landscape;
    private readonly Candidates planCandidates;
    private readonly Candidates searchCandidates;
    private readonly Recall recall;
    private readonly CancellationToken stop;

    private Placer(SiteSpec site, Recall recall, CancellationToken stop)
    {
        (spec, this.recall, this.stop) = (site.Placement!, recall, stop);
        SiteSurvey survey = new(site);
        DeviceLink[] links = survey.Connect(site.Devices);
        places = new(spec, [.. links.Select(link => link.Position)]);
        planCandidates = Candidates.Of(links, stop);
        searchCandidates = planCandidates.Count <= PairingProblem.BatchSize ? planCandidates : Candidates.Nearest(links, SearchNeighbours, stop);

        PlacementObjective objective = spec.Count is null ? PlacementObjective.Worst : spec.Objective;
        landscape = new(survey, links, objective, [.. Enumerable.Range(0, links.Length)], stop);
        if (spec.Count is null && WithinReach(survey) is { Length: > 0 } reachable)
        {
            landscape = new(survey, links, objective, reachable, stop);
        }
    }

    /// <summary>Returns the trial of this name if it is known, and otherwise computes it. It lets a placement resume.</summary>
    public delegate Trial Recall(string name, Func<Trial> compute);

    private int MostNodes => Math.Min(MostAutomaticNodes, places.HasMounts ? places.Spots.Length : Math.Max(16, landscape.Devices.Length));

    /// <exception cref="PlacementException">There is no room for the nodes.</exception>
    public static PlacementResult Place(SiteSpec site, Recall? recall = null, CancellationToken stop = default)
    {
        Placer placer = new(site, recall ?? ((_, compute) => compute()), stop);
        return placer.spec.Count is int count ? placer.Place(count) : placer.PlaceFewest();
    }

    private PlacementResult Place(int count)
    {
        Trial grid = Try("grid", () => places.Snap(Layouts.Grid(places.Bounds, count)));
        Trial kMeans = Try("k-means", () => places.Snap(Layouts.KMeans(landscape.Devices, count, new(spec.Seed, 0), stop)));
        SearchEffort effort = SearchEffort.For(landscape.Devices.Length, count, searchCandidates.Count, landscape.Objective);
        Trial best = kMeans.Score > grid.Score ? kMeans : grid;

        // The fewest nodes are wanted, not the best use of them: any layout that is good enough will do for a count.
        for (int start = 1; start <= effort.Starts && !(spec.Count is null && best.Score >= spec.MinRate); start++)
        {
            RandomStream random = new(spec.Seed, start);
            Trial trial = Try($"start-{start}", () => new NodeSearch(landscape, places, searchCandidates, effort, random).Improve(start switch
            {
                1 => kMeans.Nodes,
                2 => grid.Nodes,
                _ => places.Snap(Layouts.Scattered(landscape.Devices, count, random, stop)),
            }).Nodes);
            best = (trial.Score, trial.Total).CompareTo((best.Score, best.Total)) > 0 ? trial : best;
        }

        return new(best, grid, kMeans);

        Trial Try(string name, Func<Position[]> layOut) => recall($"{count}-{name}", () =>
        {
            Verdict verdict = landscape.Judge(layOut(), planCandidates);
            int below = verdict.Rates.Count(rate => rate < spec.MinRate);
            return new(verdict.Nodes, verdict.Total, verdict.Rates.Min(), landscape.Score(verdict).Item1, below);
        });
    }

    /// <summary>Raises the count until it is enough or stops helping, then bisects.</summary>
    private PlacementResult PlaceFewest()
    {
        PlacementResult closest = Place(1);
        (int tooFew, int count, int fruitless, double highest) = (0, 1, 0, closest.Chosen.Score);
        PlacementResult latest = closest;
        while (!IsEnough(latest) && count < MostNodes && fruitless < Patience)
        {
            (tooFew, count) = (count, Math.Min(MostNodes, 2 * count));
            latest = Place(count);
            bool servesMore = latest.Chosen.Short < closest.Chosen.Short;
            fruitless = servesMore || latest.Chosen.Score > highest || highest == 0 ? 0 : fruitless + 1;
            (closest, highest) = (servesMore ? latest : closest, Math.Max(highest, latest.Chosen.Score));
        }

        if (!IsEnough(latest))
        {
            return closest;
        }

        while (count - tooFew > 1)
        {
            int middle = (tooFew + count) / 2;
            PlacementResult trial = Place(middle);
            (tooFew, count, latest) = IsEnough(trial) ? (tooFew, middle, trial) : (middle, count, latest);
        }

        return latest;
    }

    private bool IsEnough(PlacementResult result) => result.Chosen.Score >= spec.MinRate;

    /// <summary>The devices that reach the wanted rate, alone or paired, when each gets the most power that it ever could.</summary>
    private int[] WithinReach(SiteSurvey survey)
    {
        double[] gains = places.HasMounts
            ? survey.Field.Gains(landscape.Devices, places.Spots, stop)
            : [.. landscape.Devices.Select(device =>
                MostNodes * survey.Physics.PathLoss.Gain(Math.Max(spec.Clearance, device.DistanceTo(places.Bounds.Clamp(device)))))];
        Verdict flooded = landscape.Judge([], gains, searchCandidates);
        return [.. flooded.Links.Where(link => Math.Max(link.AloneRate, flooded.Rates[link.Device]) >= spec.MinRate).Select(link => link.Device)];
    }
}
