using WpMec.Direct;
using WpMec.Planning;
using WpMec.Planning.Cells;
using WpMec.Planning.Geometry;
using WpMec.Planning.Sites;

namespace WpMec.Unit.Planning;

public sealed class PairingTests
{
    [Fact]
    public void Plans_of_small_random_sites_equal_brute_force()
    {
        int pairs = 0;
        for (int seed = 0; seed < 60; seed++)
        {
            SiteSpec site = Sites.Random(seed, 3 + (seed % 9)) with
            {
                Parameters = new ParameterSet().With(Parameter.Bandwidth, Math.Pow(10, 4 + (seed % 3))),
            };
            PlanTotals totals = Sites.Totals(site);
            (double unpaired, double best) = BruteForce(site);

            Assert.Equal(unpaired, totals.UnpairedWscr, unpaired * 1e-7);
            Assert.Equal(best, totals.TotalWscr, best * 1e-7);
            pairs += totals.Pairs;
        }

        Assert.InRange(pairs, 40, 400);
    }

    [Fact]
    public void Totals_follow_their_definitions_however_the_cells_are_sharded()
    {
        SiteSpec site = Sites.Random(1, 41, side: 25) with { OutageBelow = 20_000 };
        SitePlan plan = Sites.Pair(site);
        CellResult[] cells = Sites.Evaluate(site, plan);
        (double Rate, int Device)[] devices = [.. cells
            .SelectMany(cell => cell.Members)
            .Select(member => (member.Outcome.Rate, member.Link.Device))
            .Order()];
        double[] rates = [.. devices.Select(device => device.Rate)];

        PlanTotals totals =
            PlanTotals.Of([.. cells.Chunk(5).Append([]).Select(ShardSummary.Of)], plan);

        Assert.Equal(41, totals.Blocked + totals.Direct);
        Assert.Equal(
            devices.Sum(device => device.Rate * (site.Devices[device.Device].Blocked ? 0.7 : 0.3)),
            totals.TotalWscr,
            1e-6);
        Assert.Equal(rates.Average(), totals.MeanRate, 1e-6);
        Assert.Equal(rates[2], totals.RateP05, 1e-6);
        Assert.Equal((rates[0], site.Devices[devices[0].Device].Id), (totals.WorstRate, totals.WorstDevice));
        Assert.Equal(Math.Pow(rates.Sum(), 2) / (41 * rates.Sum(rate => rate * rate)), totals.JainIndex, 1e-12);
        Assert.Equal(rates.Count(rate => rate < 20_000) / 41.0, totals.Outage, 1e-12);
        Assert.InRange(totals.Outage, 0.01, 0.99);
    }

    [Fact]
    public void An_edit_names_exactly_the_cells_that_changed_and_leaves_a_sound_plan()
    {
        SiteSpec site = Sites.Random(5, 60, side: 25) with { ServerRange = 10 };
        SitePlan plan = Sites.Pair(site);
        Random random = new(5);
        for (int edit = 0; edit < 80; edit++)
        {
            CellLayout[] before = plan.Cells(0, int.MaxValue);
            string id = $"d{random.Next(70)}";
            int[] touched = edit % 3 == 0 ? plan.Remove(id) : plan.Put(new(id, Sites.Scatter(random, 1, 25)[0]));
            CellLayout[] after = plan.Cells(0, int.MaxValue);

            Assert.Equal(
                before.Except(after).Concat(after.Except(before)).Select(cell => cell.Number).Distinct().Order(),
                touched);
            Assert.InRange(touched.Length, 0, 4);
        }

        Device[] left = [.. plan.Links.Where(link => link.Exists).Select(link => plan.Devices[link.Device])];
        (PlanTotals edited, PlanTotals fresh) = (Sites.Totals(site, plan), Sites.Totals(site with { Devices = left }));
        Assert.Equal((fresh.Blocked, fresh.Direct), (edited.Blocked, edited.Direct));
        Assert.Equal(fresh.UnpairedWscr, edited.UnpairedWscr, 1e-6);
        Assert.InRange(edited.TotalWscr, edited.UnpairedWscr + 1, fresh.TotalWscr + 1e-6);
    }

    /// <summary>Through parameter sets, as <c>solve</c> would do it, and so without any of the planner's geometry.</summary>
    private static (double Unpaired, double Best) BruteForce(SiteSpec site)
    {
        ParameterSet parameters = site.Parameters;
        Position[] blocked = [.. site.Devices.Where(device => device.Blocked).Select(device => device.Position)];
        Position[] direct = [.. site.Devices.Where(device => !device.Blocked).Select(device => device.Position)];
        double[] blockedAlone = [.. blocked.Select(at => Solve(new(Energy(at), 0, 0, 0), Scheme.Local))];
        double[] directAlone = [.. direct.Select(at => Solve(new(0, Energy(at), 0, Server(at)), Scheme.None))];
        double[,] gains = new double[blocked.Length, direct.Length];
        for (int cell = 0; cell < gains.Length; cell++)
        {
            (int row, int column) = Math.DivRem(cell, direct.Length);
            LinkGains links =
                new(Energy(blocked[row]), Energy(direct[column]), Gain(blocked[row], direct[column]), Server(direct[column]));
            gains[row, column] = Solve(links, Scheme.Joint) - blockedAlone[row] - directAlone[column];
        }

        double unpaired = blockedAlone.Sum() + directAlone.Sum();
        return (unpaired, unpaired + AuctionTests.BruteForce(gains));

        double Gain(Position from, Position to) => parameters.PathLoss.Gain(from.DistanceTo(to));
        double Energy(Position at) => site.EnergyNodes.Sum(node => Gain(at, node));
        double Server(Position at) => site.EdgeServers.Max(server => Gain(at, server));
        double Solve(LinkGains links, Scheme scheme) =>
            DirectSolver.Solve(parameters.ToCell(links, Harvester.Linear), scheme).Wscr;
    }
}
