using WpMec.Formats.Input.Specs;
using WpMec.Planning;
using WpMec.Planning.Geometry;
using WpMec.Planning.Placement;
using WpMec.Planning.Sites;
using WpMec.Support;

namespace WpMec.Unit.Planning;

public sealed class PlacementTests
{
    private static readonly SiteSpec Site = Sites.Random(7, 24, side: 25) with { EnergyNodes = [] };

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_chosen_layout_is_allowed_and_beats_both_yardsticks(bool worst)
    {
        PlacementSpec spec = new(3, worst ? PlacementObjective.Worst : PlacementObjective.Total)
        {
            Clearance = 2,
            Bounds = (new(2, 2, 0), new(22, 22, 3)),
        };

        // So little power that the blocked devices are below their top frequency, where every layout would tie.
        SiteSpec site = Site with { Parameters = new ParameterSet().With(Parameter.TransmitPower, 0.05), Placement = spec };
        PlacementResult result = Placer.Place(site);
        double[] scores = [.. new[] { result.Chosen, result.Grid, result.KMeans }.Select(trial =>
        {
            PlanTotals totals = Sites.Totals(site with { EnergyNodes = trial.Nodes });
            Assert.Equal(3, trial.Nodes.Length);
            Assert.All(trial.Nodes, node => Assert.Equal(node, new BoundingBox(new(2, 2, 0), new(22, 22, 3)).Clamp(node)));
            Assert.All(trial.Nodes, node => Assert.True(Site.Devices.Min(device => device.Position.DistanceTo(node)) >= 2));
            Assert.Equal(totals.TotalWscr, trial.Total, 1e-6);
            Assert.Equal(totals.WorstRate, trial.Worst, 1e-6);
            return worst ? totals.WorstRate : totals.TotalWscr;
        })];

        Assert.True(scores[0] > 1.005 * Math.Max(scores[1], scores[2]), string.Join(", ", scores));
    }

    [Fact]
    public void Among_few_mounts_it_finds_the_best_pair_of_them()
    {
        Position[] mounts = [.. Sites.Scatter(new(1), 9, 25).Select(mount => mount with { Z = 3.5 })];
        double best = mounts
            .SelectMany((first, index) => mounts[..index].Select(second => Site with { EnergyNodes = [first, second] }))
            .Max(site => Sites.Totals(site).TotalWscr);

        ScoredLayout chosen = Place(new(2, PlacementObjective.Total) { Mounts = [Site.Devices[0].Position, .. mounts] }).Chosen;

        Assert.Equal(2, chosen.Nodes.Intersect(mounts).Count());
        Assert.Equal(best, chosen.Total, 1e-6);
    }

    [Fact]
    public void Auto_stops_at_a_count_that_one_node_fewer_cannot_match()
    {
        SiteSpec weak = Site with { Parameters = new ParameterSet().With(Parameter.TransmitPower, 0.05) };

        ScoredLayout chosen =
            Placer.Place(weak with { Placement = new(null, PlacementObjective.Worst) { MinRate = 20_000 } }).Chosen;

        ScoredLayout fewer =
            Placer.Place(weak with { Placement = new(chosen.Nodes.Length - 1, PlacementObjective.Worst) }).Chosen;
        Assert.InRange(20_000, fewer.Worst + 1, chosen.Worst);
    }

    [Fact]
    public void Auto_serves_the_devices_that_it_can()
    {
        SiteSpec site = Site with { Devices = [new("near", new(0, 0)), new("also near", new(4, 0)), new("far", new(500, 0))] };
        PlacementSpec spec = new(null, PlacementObjective.Worst)
        {
            MinRate = 20_000,
            Mounts = [new(2, 0), new(2, 30), new(40, 0)],
        };

        ScoredLayout chosen = Placer.Place(site with { Placement = spec }).Chosen;

        Assert.Equal([new Position(2, 0)], chosen.Nodes);
        Assert.Equal(1, chosen.Short);
    }

    [Fact]
    public void Nodes_find_devices_that_harvest_nothing_at_first()
    {
        SiteSpec site = Site with
        {
            Devices =
            [
                .. Enumerable.Range(0, 6).Select(index => new Device($"d{index}", new(0.3 * index, 0))),
                new("lone", new(5, 0)),
            ],
            Harvester = new CurveHarvester([-12, 10], [0.3, 0.6]),
            Placement = new(1, PlacementObjective.Worst) { Bounds = (new(-10, -10), new(40, 40)) },
        };

        PlacementResult result = Placer.Place(site);

        Assert.Equal(0, Math.Max(result.Grid.Worst, result.KMeans.Worst));
        Assert.True(result.Chosen.Worst > 0);
    }

    [Fact]
    public void A_placement_resumes_from_its_stored_trials_to_the_same_layout()
    {
        SiteSpec site = Site with { Placement = new(2, PlacementObjective.Total) };
        Dictionary<string, ScoredLayout> stored = [];
        ScoredLayout first = Placer.Place(site, (name, compute) => stored[name] = compute()).Chosen;

        ScoredLayout resumed = Placer.Place(site, (name, compute) => name.EndsWith('3') ? compute() : stored[name]).Chosen;

        Assert.Equal(first.Nodes, resumed.Nodes);
    }

    [Fact]
    public void A_lone_device_gets_a_node_at_the_clearance()
    {
        SiteSpec site = Site with { Devices = [new("only", new(1, 1))], Placement = new(1, PlacementObjective.Total) };

        Assert.Equal(1, Assert.Single(Placer.Place(site).Chosen.Nodes).DistanceTo(new(1, 1)), 0.01);
    }

    [Fact]
    public void No_room_is_refused_with_the_reason()
    {
        Assert.Contains("clearance", Assert.Throws<PlacementException>(() =>
            Place(new(1, PlacementObjective.Total) { Clearance = 50, Bounds = (new(0, 0), new(25, 25)) })).Message);
        Assert.Contains("1 of the 2 mounts", Assert.Throws<PlacementException>(() =>
            Place(new(2, PlacementObjective.Total) { Mounts = [Site.Devices[0].Position, new(0, 0, 9)] })).Message);
    }

    [SkippableFact]
    public void Auto_serves_the_whole_Intel_lab_with_at_most_18_nodes()
    {
        Skip.IfNot(Repository.HasSharedData, Repository.NoSharedData);
        using TempDirectory directory = new();
        SiteSpec site = SiteReader.ReadFile(directory.Write("intel.yaml", $$"""
            devices: '{{Repository.Shared("data/intel-lab-motes.txt")}}'
            harvester: '{{Repository.Shared("data/P2110B_915_datasheet_t0.csv")}}'
            edge_servers: [[20, 15]]
            server_range: 15 m
            parameters: {bandwidth: 100 kHz}
            energy_nodes: {place: auto, min_rate: 25 kbit/s}
            """), new());

        ScoredLayout chosen = Placer.Place(site).Chosen;

        Assert.InRange(chosen.Nodes.Length, 1, 18);
        Assert.InRange(Sites.Rates(Sites.Pair(site with { EnergyNodes = chosen.Nodes })).Min(), 25_000, double.MaxValue);
    }

    [Theory]
    [InlineData("sum", false)]
    [InlineData("max_min", true)]
    [InlineData("proportional", false)]
    public void Among_walls_the_scores_are_the_plans_and_no_node_is_in_a_wall(string objective, bool isGeographic)
    {
        SiteSpec read = SiteReader.ReadText(
            $"objective: {objective}\ndevices: [[0, 0], [9, 9]]\nedge_servers: [[1, 1]]\nenergy_nodes: {{place: 3}}", "site");
        SiteSpec site = Site with
        {
            Parameters = read.Parameters,
            Placement = read.Placement,
            Origin = isGeographic ? new(48, 11) : null,
            Walls = [new(12.5, -1, 12.5, 26, 15), new(-1, 12.5, 26, 12.5, 15)],
        };

        PlacementResult result = Placer.Place(site);

        Assert.True(result.Chosen.Score > Math.Max(result.Grid.Score, result.KMeans.Score));
        Assert.All(new[] { result.Chosen, result.Grid, result.KMeans }, layout =>
        {
            SitePlan plan = Sites.Pair(site with { EnergyNodes = layout.Nodes });
            double[] rates = Sites.Rates(plan);
            double[] weights = [.. plan.Links.Select(link => link.IsBlocked ? 0.7 : 0.3)];
            Assert.Equal(weights.Zip(rates, (weight, rate) => weight * rate).Sum(), layout.Total, 1e-6);
            Assert.Equal(rates.Min(), layout.Worst, 1e-6);
            double logSum = weights.Zip(rates, (weight, rate) => weight * Math.Log(rate)).Sum();
            Assert.Equal(Math.Exp(logSum / weights.Sum()), layout.GeometricMean!.Value, 1e-6);
            Assert.All(layout.Nodes, node => Assert.True(Math.Min(Math.Abs(node.X - 12.5), Math.Abs(node.Y - 12.5)) >= 0.1));
        });
    }

    [Fact]
    public void A_node_between_two_devices_and_a_wall_does_as_well_as_a_scan_of_the_line()
    {
        SiteSpec site = Site with
        {
            Devices = [new("walled off", new(0, 0), Blocked: true), new("open", new(10, 0), Blocked: true)],
            Walls = [new(3, -50, 3, 50, 12)],
            Placement = new(1, PlacementObjective.Worst),
        };

        ScoredLayout chosen = Placer.Place(site).Chosen;
        double best = Enumerable.Range(10, 81).Where(step => step != 30)
            .Max(step => Sites.Rates(Sites.Pair(site with { EnergyNodes = [new(step / 10.0, 0)] })).Min());

        Assert.InRange(chosen.Worst, 0.995 * best, 1.01 * best);
    }

    [Theory]
    [InlineData(Objective.MaxMin, 1)]
    [InlineData(Objective.Proportional, 1)]
    [InlineData(Objective.MaxMin, 0)]
    [InlineData(Objective.Proportional, 0)]
    public void Scores_treat_devices_without_a_rate_as_the_plans_totals_do(Objective objective, double blockedMegahertz)
    {
        SiteSpec site = Site with
        {
            Parameters = new ParameterSet { Objective = objective }.With(Parameter.MaxFrequency1, blockedMegahertz * 1e6),
            Devices = [new("a", new(0, 0), true), new("b", new(0, 2), true), new("helper", new(2, 0)), new("far", new(900, 0))],
            Harvester = new CurveHarvester([-20, 10], [0.3, 0.6]),
            Placement = new(1, PlacementObjective.GeometricMean) { Mounts = [new(1, 1)] },
        };

        ScoredLayout chosen = Placer.Place(site).Chosen;

        PlanTotals totals = Sites.Totals(site with { EnergyNodes = chosen.Nodes });
        Assert.Equal((1, blockedMegahertz > 0), (totals.IdleDevices, totals.WorstRate > 0));
        Assert.Equal(totals.WorstRate, chosen.Worst, 1e-6);
        Assert.Equal(totals.GeometricMeanRate, chosen.GeometricMean!.Value, 1e-6);
    }

    [Fact]
    public void A_mount_inside_a_wall_is_refused()
    {
        SiteSpec site = Site with
        {
            Walls = [new(30, 0, 30, 9, 3)],
            Placement = new(2, PlacementObjective.Total) { Mounts = [new(30, 4), new(30.01, 4)] },
        };

        Assert.Contains("1 of the 2 mounts", Assert.Throws<PlacementException>(() => Placer.Place(site)).Message);
    }

    private static PlacementResult Place(PlacementSpec spec) => Placer.Place(Site with { Placement = spec });
}
