using WpMec.Direct;
using WpMec.Formats.Input.Specs;
using WpMec.Planning;
using WpMec.Planning.Cells;
using WpMec.Planning.Geometry;
using WpMec.Planning.Pairing;
using WpMec.Planning.Sites;

namespace WpMec.Unit.Planning;

public sealed class FairPairingTests
{
    private const string RealDevices = "bandwidth: 1e6, n0: 1e-12, phi: 2000, p_max: 0.001, p_circuit: 0.0001, p_receive: 5e-5, "
        + "amplifier_efficiency: 0.4, cycle_energy: 2e-11, f2_max: 16e6";

    private static readonly string[] Hardware =
        ["bandwidth: 1e5", RealDevices + ", f1_max: 16e6", RealDevices + ", f1_max: 1e5", RealDevices + ", f1_max: 0"];

    [Theory]
    [InlineData("sum")]
    [InlineData("proportional")]
    [InlineData("max_min")]
    public void Each_objective_equals_brute_force_with_ideal_and_real_devices_and_walls(string objective)
    {
        int pairs = 0;
        for (int seed = 0; seed < 96; seed++)
        {
            SiteSpec site = Site(seed, objective);
            SitePlan plan = Sites.Pair(site);
            (int Served, double Value) best = AllPairings(plan).Max(rates => Score(plan, rates));
            (int served, double value) = Score(plan, Sites.Rates(plan));

            Assert.Equal(best.Served, served);
            Assert.Equal(best.Value, value, best.Value * 1e-6);
            pairs += plan.Partners.Count(partner => partner != DeviceLink.None) / 2;
        }

        Assert.InRange(pairs, 60, 500);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(1000)]
    public void Leximin_equals_brute_force_in_every_rank_however_many_rates_alone_are_equal(int aloneLevels)
    {
        Random random = new(aloneLevels);
        for (int trial = 0; trial < 1500; trial++)
        {
            double[] alone =
                [.. Enumerable.Range(0, random.Next(1, 7)).Select(_ => (double)random.Next(aloneLevels) / aloneLevels)];
            int helpers = random.Next(1, 6);
            PairGain[] pairs = [.. from blocked in Enumerable.Range(0, alone.Length)
                                   from direct in Enumerable.Range(0, helpers)
                                   where random.Next(3) > 0
                                   select new PairGain(blocked, direct, alone[blocked] + random.NextDouble())];

            int[] matched = Leximin.Match(alone, helpers, [pairs]);

            Assert.Distinct(matched.Where(helper => helper != Auction.Nobody));
            Assert.Equal(Best(0, 0), matched
                .Select((helper, blocked) => helper == Auction.Nobody
                    ? alone[blocked]
                    : pairs.Single(pair => (pair.Blocked, pair.Direct) == (blocked, helper)).Gain)
                .Order());

            double[] Best(int blocked, int taken) => blocked == alone.Length ? [] : pairs
                .Where(pair => pair.Blocked == blocked && ((taken >> pair.Direct) & 1) == 0)
                .Select(pair => Best(blocked + 1, taken | (1 << pair.Direct)).Append(pair.Gain))
                .Append(Best(blocked + 1, taken).Append(alone[blocked]))
                .Select(rates => rates.Order().ToArray())
                .Max(Comparer<double[]>.Create((first, second) => first.AsSpan().SequenceCompareTo(second)))!;
        }
    }

    [Fact]
    public void Under_max_min_neither_pairing_nor_another_node_lowers_the_worst_rate()
    {
        for (int seed = 0; seed < 40; seed++)
        {
            SiteSpec site = Site(seed, "max_min", devices: 30);
            SitePlan plan = Sites.Pair(site);
            SitePlan richer = Sites.Pair(site with { EnergyNodes = [.. site.EnergyNodes, .. Sites.Scatter(new(-seed), 1, 12)] });
            double[] rates = Sites.Rates(plan);

            Assert.True(rates.Min() >= plan.Links.Min(link => link.AloneRate));
            Assert.True(Sites.Rates(richer).Min() >= rates.Min() * (1 - 1e-7));
            Assert.All(
                plan.Cells(0, int.MaxValue).Where(cell => cell.IsPair),
                cell => Assert.True(Math.Min(rates[cell.Blocked.Device], rates[cell.Direct.Device]) > cell.Blocked.AloneRate));
        }
    }

    [Theory]
    [InlineData("sum")]
    [InlineData("proportional")]
    [InlineData("max_min")]
    public void The_pairing_brings_as_many_as_it_can_to_min_rate_and_takes_nobody_below_it(string objective)
    {
        int lifted = 0;
        for (int seed = 0; seed < 96; seed++)
        {
            SiteSpec site = Site(seed, objective);
            double wanted = 0.4 * Sites.Pair(site).Links.Average(link => link.AloneRate);
            SitePlan plan = Sites.Pair(site with { Placement = new(null, PlacementObjective.Total) { MinRate = wanted } });
            double[] rates = Sites.Rates(plan);

            Assert.True(KeepsServed(rates));
            Assert.Equal(AllPairings(plan).Where(KeepsServed).Max(Served), Served(rates));
            lifted += Served(rates) - plan.Links.Count(link => link.AloneRate >= wanted);

            int Served(double[] all) => all.Count(rate => rate >= wanted);
            bool KeepsServed(double[] all) => plan.Links.All(link => link.AloneRate < wanted || all[link.Device] >= wanted);
        }

        Assert.InRange(lifted, 10, 500);
    }

    [Theory]
    [InlineData("sum")]
    [InlineData("proportional")]
    [InlineData("max_min")]
    public void An_added_device_gets_the_helper_that_a_fresh_plan_would_give_it(string objective)
    {
        int helped = 0;
        for (int seed = 0; seed < 24; seed++)
        {
            SiteSpec site = Site(seed, objective, devices: 8);
            site = site with { Devices = [.. site.Devices.Select(device => device with { Blocked = false })] };
            Device added = new("added", new(6, 6), Blocked: true);
            SitePlan plan = Sites.Pair(site);

            plan.Put(added);

            Assert.Equal(Sites.Pair(site with { Devices = [.. site.Devices, added] }).Partners, plan.Partners);
            helped += plan.Partners[^1] == DeviceLink.None ? 0 : 1;
        }

        Assert.InRange(helped, 5, 24);
    }

    [Fact]
    public void No_pair_lowers_the_worst_rate_that_nodes_were_placed_for()
    {
        int harmedWithoutGuard = 0;
        for (int seed = 0; seed < 40; seed++)
        {
            SiteSpec site = Site(seed, "sum");
            SitePlan plan = Sites.Pair(site with { Placement = new(2, PlacementObjective.Worst) });
            double unpaired = plan.Links.Min(link => link.AloneRate);

            Assert.True(Sites.Rates(plan).Min() >= unpaired);
            harmedWithoutGuard += Sites.Rates(Sites.Pair(site)).Min() < unpaired ? 1 : 0;
        }

        Assert.InRange(harmedWithoutGuard, 3, 40);
    }

    [Theory]
    [InlineData("sum", 10780594.95)]
    [InlineData("max_min", 309362.3594)]
    [InlineData("proportional", 822128.3761)]
    public void The_walled_offices_give_the_figures_of_an_independent_assignment(string objective, double expected)
    {
        string text = File.ReadAllText(Path.Combine(Support.Repository.Root, "tests/Unit/Planning/walled-offices.yaml"));
        SitePlan plan = Sites.Pair(SiteReader.ReadText($"{text}\nobjective: {objective}", "offices"));

        Assert.Equal(expected, Score(plan, Sites.Rates(plan)).Value, expected * 2e-6);
    }

    private static SiteSpec Site(int seed, string objective, int? devices = null)
    {
        string text = $"objective: {objective}\nparameters: {{{Hardware[seed % Hardware.Length]}}}\n"
            + "devices: [[0, 0]]\nedge_servers: [[1, 1]]\nenergy_nodes: [[2, 2]]";
        Position[] ends = Sites.Scatter(new(seed + 1000), seed / Hardware.Length % 2 * 8, 12);
        return Sites.Random(seed, devices ?? (4 + (seed % 7))) with
        {
            Parameters = SiteReader.ReadText(text, "site").Parameters,
            Walls = [.. ends.Chunk(2).Select(wall => new Wall(wall[0].X, wall[0].Y, wall[1].X, wall[1].Y, 5))],
        };
    }

    private static (int Served, double Value) Score(SitePlan plan, double[] rates)
    {
        (double Weight, double Rate)[] working = [.. plan.Links
            .Select(link => (Weight: link.IsBlocked ? 0.7 : 0.3, Rate: rates[link.Device]))
            .Where(device => device.Rate > 0)];
        return plan.Site.Parameters.Objective switch
        {
            Objective.Sum => (0, working.Sum(device => device.Weight * device.Rate)),
            Objective.MaxMin => (working.Length, working.Select(device => device.Rate).DefaultIfEmpty().Min()),
            _ => (working.Length, working.Length == 0 ? 0 : Math.Exp(
                working.Sum(device => device.Weight * Math.Log(device.Rate)) / working.Sum(device => device.Weight))),
        };
    }

    /// <summary>The devices' rates under every pairing, with every pair solved and no bound used.</summary>
    private static IEnumerable<double[]> AllPairings(SitePlan plan)
    {
        CellPhysics physics = new SiteSurvey(plan.Site).Physics;
        List<(double[] Rates, int Taken)> pairings = [([.. plan.Links.Select(link => link.AloneRate)], 0)];
        foreach (DeviceLink blocked in plan.Links.Where(link => link.IsBlocked))
        {
            (double[] Rates, int Taken)[] before = [.. pairings];
            foreach (DeviceLink direct in plan.Links.Where(link => !link.IsBlocked))
            {
                Cell cell = physics.Pair(blocked, direct) with { Objective = plan.Site.Parameters.Objective };
                Solution pair = DirectSolver.Solve(cell, Scheme.Joint);
                foreach ((double[] rates, int taken) in before.Where(pairing => ((pairing.Taken >> direct.Device) & 1) == 0))
                {
                    double[] paired = [.. rates];
                    (paired[blocked.Device], paired[direct.Device]) = (pair.Rate1, pair.Rate2);
                    pairings.Add((paired, taken | (1 << direct.Device)));
                }
            }
        }

        return pairings.Select(pairing => pairing.Rates);
    }
}
