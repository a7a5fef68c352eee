using System.Text.Json.Nodes;
using WpMec.Fading;
using WpMec.Formats.Output.Plans;
using WpMec.Planning;
using WpMec.Planning.Cells;
using WpMec.Planning.Sites;

namespace WpMec.Unit.Planning;

public sealed class HeadlineTests
{
    /// <summary>The third device is too far from the node for its harvester.</summary>
    private static readonly SiteSpec OneDark = new("site", new())
    {
        Devices = [new("a", new(0, 0), Blocked: true), new("b", new(2, 0)), new("dark", new(300, 0))],
        EdgeServers = [new(6, 0)],
        EnergyNodes = [new(3, 2)],
        Harvester = new CurveHarvester([-30, 10], [0.5, 0.5]),
    };

    [Theory]
    [InlineData(Objective.Sum)]
    [InlineData(Objective.MaxMin)]
    [InlineData(Objective.Proportional)]
    public void A_device_that_can_compute_nothing_is_named_and_left_out_of_the_fair_figures(Objective objective)
    {
        PlanResult plan = Plan(OneDark with { Parameters = new() { Objective = objective } });
        (DeviceOutcome a, DeviceOutcome b) = (plan.Devices[0].Outcome, plan.Devices[1].Outcome);
        JsonNode summary = JsonNode.Parse(PlanSummary.ToJson(plan))!;

        Assert.Equal(objective.Name(), (string)summary["objective"]!);
        Assert.Equal(Math.Pow(a.Rate, 0.7) * Math.Pow(b.Rate, 0.3), (double)summary["geometric_mean_rate"]!, 1e-6);
        Assert.Equal(a.Rate + b.Rate, (double)summary["total_rate"]!, 1e-6);
        Assert.Equal(a.AloneRate + b.AloneRate, (double)summary["unpaired_total_rate"]!, 1e-6);
        Assert.Equal(objective == Objective.Sum ? 0 : Math.Min(a.Rate, b.Rate), (double)summary["worst_rate"]!);
        Assert.Equal(objective == Objective.Sum ? 0 : a.AloneRate, (double)summary["unpaired_worst_rate"]!);
        Assert.Equal((1, 1), ((int)summary["gaining_devices"]!, (int)summary["losing_devices"]!));
        Assert.Equal("dark", (string)Assert.Single(summary["idle_device_ids"]!.AsArray())!);
        Assert.Contains(plan.Warnings, warning => warning.Contains("(dark) can compute nothing", StringComparison.Ordinal));
    }

    [Fact]
    public void A_helper_that_gives_everything_away_is_not_left_out()
    {
        PlanTotals totals = Sites.Totals(OneDark with
        {
            Parameters = new() { [Parameter.Weight1] = 1, [Parameter.Weight2] = 1e-12, [Parameter.Bandwidth] = 1e6 },
            Devices = [.. OneDark.Devices.Take(2)],
        });

        Assert.Equal((0, "b"), (totals.IdleDevices, totals.WorstDevice));
        Assert.InRange(totals.WorstRate, 0, 1e-3 * totals.UnpairedWorstRate);
    }

    [Fact]
    public void Under_fading_rates_without_pairing_are_those_of_the_same_frames()
    {
        SiteSpec site = Sites.Random(3, 40) with { Fading = new(FadingModel.Rayleigh, 2, 1) };
        CellResult[] pairs = [.. Plan(site).Pairs];

        Assert.NotEmpty(pairs);
        foreach (CellResult pair in pairs)
        {
            (double blocked, double direct) = (Without(Parameter.Weight2).Blocked.Rate, Without(Parameter.Weight1).Direct.Rate);
            Assert.Equal(blocked, pair.Statistics.Blocked.AloneRate, 1e-6 * blocked);
            Assert.Equal(direct, pair.Statistics.Direct.AloneRate, 1e-6 * direct);

            // With no link, and no weight on its partner, a device has this cell's frames to itself.
            CellStatistics Without(Parameter weight) =>
                new CellEvaluation(site with { Parameters = site.Parameters.With(weight, 0) }, pair.Layout with { UserGain = 0 })
                    .Complete().Statistics;
        }
    }

    [Fact]
    public void A_weighted_gain_does_not_hide_a_loss_of_bits()
    {
        string[][] headline = PlanWording.Headline(
            new() { TotalRate = 9300, UnpairedTotalRate = 10_000, TotalWscr = 5600, UnpairedWscr = 5000 });

        Assert.Equal(["Total of all devices", "9,300", "10,000", "−7.00 %"], headline[1]);
        Assert.Equal(["Weighted sum (WSCR), by w1 and w2", "5,600", "5,000", "+12.00 %"], headline[^1]);
    }

    [Fact]
    public void The_settings_leave_out_a_floor_plan_and_a_long_list_of_walls()
    {
        SiteSpec site = OneDark with
        {
            Walls = [.. Enumerable.Range(0, 2000).Select(x => new Wall(x, 0, x, 1, 3))],
            FloorPlan = new("image/png", new byte[100_000], 0, 0, 1, 1),
        };

        Assert.Equal(PlanSummary.SettingsOf(OneDark), PlanSummary.SettingsOf(site));
    }

    private static PlanResult Plan(SiteSpec site)
    {
        SitePlan plan = Sites.Pair(site);
        PlanOverview overview = new(site.Name, Sites.Totals(site, plan), 1)
        {
            Specification = "{}",
            EdgeServers = [],
            EnergyNodes = [],
            Warnings = [],
            Objective = site.Parameters.Objective,
        };
        return new(overview, [Sites.Evaluate(site, plan)], [.. site.Devices.Select(device => device.Id)]);
    }
}
