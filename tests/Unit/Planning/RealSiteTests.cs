using WpMec.Direct;
using WpMec.Fading;
using WpMec.Formats.Output.Plans;
using WpMec.Planning;
using WpMec.Planning.Cells;
using WpMec.Planning.Sites;
using WpMec.Support;

namespace WpMec.Unit.Planning;

public sealed class RealSiteTests
{
    [Theory]
    [InlineData(0, 1e-26)]
    [InlineData(1e-300, 1e-26)]
    [InlineData(1e-14, 1e-26)]
    [InlineData(1.5e-10, 1e-26)]
    [InlineData(1e-3, 1e-40)]
    public void A_blocked_device_alone_spends_exactly_its_harvest(double cycleEnergy, double capacitance)
    {
        Cell cell =
            new ParameterSet().ToCell() with { CycleEnergy = cycleEnergy, Capacitance1 = capacitance, MaxFrequency1 = 1e18 };

        double frequency = CellPhysics.BlockedAloneRate(cell) * cell.CyclesPerBit;

        Assert.Equal(1, ((cycleEnergy * frequency) + (capacitance * Math.Pow(frequency, 3))) / cell.HarvestPower1, 1e-13);
        Assert.Equal(0, CellPhysics.BlockedAloneRate(cell with { HarvestPower1 = 0 }));
    }

    [Fact]
    public void The_data_carrier_moves_h1_h2_and_their_near_field_but_not_the_harvest()
    {
        SiteSpec site = new("site", new() { [Parameter.DataCarrier] = 1e8 })
        {
            Devices = [new("far", new(6, 0), Blocked: true), new("near", new(4, 0))],
            EdgeServers = [new(14, 0)],
            EnergyNodes = [new(0, 0)],
        };

        SitePlan plan = Sites.Pair(site);
        CellLayout cell = plan.CellOf(0);

        LinkGains expected = site.Parameters.With(Parameter.UserDistance, 2).Gains;
        Assert.Equal((expected.User, expected.Server), (cell.UserGain, cell.Direct.ServerGain));
        Assert.Equal(1, cell.Blocked.EnergyGain / new ParameterSet().Gains.Energy1, 1e-12);
        Assert.Single(SiteWarnings.Of(plan), warning => warning.Contains("3 m for data) of 2 devices", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Pairs_follow_the_objective_and_real_devices_alone_get_their_best_rate(bool faded)
    {
        ParameterSet parameters =
            new() { [Parameter.CycleEnergy] = 1e-11, [Parameter.CyclesPerBit] = 1e4, Objective = Objective.MaxMin };
        parameters[Parameter.CircuitPower] = 1e-4;
        SiteSpec site = Sites.Random(2, 21) with { Parameters = parameters, Fading = faded ? new(FadingModel.None, 5, 1) : null };

        CellResult[] cells = Sites.Evaluate(site, Sites.Pair(site));

        Assert.Equal([false, true], cells.Select(cell => cell.Layout.IsPair).Distinct().Order());
        Assert.All(cells, cell =>
        {
            (CellLayout at, Solution frame, CellStatistics means) = cell;
            Cell same =
                parameters.ToCell(new(at.Blocked.EnergyGain, at.Direct.EnergyGain, 0, at.Direct.ServerGain), site.Harvester);
            Solution alone = DirectSolver.Solve(same with { Objective = Objective.Sum }, Scheme.None);
            double value = at.IsPair ? Math.Min(frame.Rate1, frame.Rate2) : alone.Wscr;
            Assert.Equal(at.IsPair ? Objective.MaxMin : Objective.Sum, frame.Objective);
            Assert.Equal(value, means.ObjectiveValue, 1e-6 * value);
            Assert.Equal(0, means.Gaps.Uncertified);
            Assert.True(at.IsPair || Math.Abs(frame.Wscr - value) <= 1e-6 * value);
        });
    }

    [Fact]
    public void A_fair_sites_table_has_the_objectives_value()
    {
        using TempDirectory directory = new();

        PlanFiles.Write(PlanOf(new() { Objective = Objective.MaxMin }), directory.Root);

        Assert.Equal(30454.373, new CsvTable(File.ReadAllText(directory["cells.csv"])).Numbers("objective_value")[0], 0.005);
    }

    [Fact]
    public void A_fair_site_without_pairs_has_the_column_too()
    {
        using TempDirectory directory = new();

        PlanFiles.Write(new(PlanOf(new() { Objective = Objective.MaxMin }).Overview, [], []), directory.Root);

        Assert.EndsWith(",objective_value,uncertified", Assert.Single(File.ReadAllLines(directory["cells.csv"])));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void High_power_is_warned_of_unless_it_is_capped(bool faded)
    {
        ParameterSet loud = new() { [Parameter.Noise] = 1e-6, [Parameter.TransmitPower] = 3000, [Parameter.Bandwidth] = 1e6 };
        FadingSpec? fading = faded ? new(FadingModel.Rayleigh, 20, 1) : null;

        Assert.Contains("Set p_max", Assert.Single(PlanOf(loud, fading).Warnings));
        Assert.Empty(PlanOf(loud.With(Parameter.MaxPower, 10), fading).Warnings);
        Assert.Empty(PlanOf(new(), fading).Warnings);
    }

    private static PlanResult PlanOf(ParameterSet parameters, FadingSpec? fading = null)
    {
        SiteSpec site = new("cell", parameters) { Cells = [new("a", parameters)], Fading = fading };
        SitePlan plan = SitePlan.OfListedCells(site);
        PlanOverview overview = new(site.Name, Sites.Totals(site, plan), 1)
        {
            Specification = "{}",
            EdgeServers = [],
            EnergyNodes = [],
            Warnings = [],
            Objective = parameters.Objective,
        };
        return new(overview, [Sites.Evaluate(site, plan)], ["a/1", "a/2"]);
    }
}
