using WpMec.Fading;
using WpMec.Planning;
using WpMec.Planning.Cells;
using WpMec.Planning.Sites;

namespace WpMec.Unit.Planning;

public sealed class CellEvaluationTests
{
    private static readonly SiteSpec DefaultCells = new("cells", new()) { Cells = [new("a", new()), new("b", new())] };

    [Fact]
    public void A_ready_made_cell_has_its_own_parameters()
    {
        SiteSpec site = DefaultCells with
        {
            Cells = [new("default", new()), new("dark", new ParameterSet().With(Parameter.TransmitPower, 0))],
        };

        PlanTotals totals = Sites.Totals(site, SitePlan.OfListedCells(site));

        Assert.Equal(31040.168, totals.TotalWscr, 0.005);
        Assert.Equal((2, "dark/1", 0.5), (totals.Pairs, totals.WorstDevice, totals.Outage));
    }

    [Fact]
    public void Cells_fade_independently_around_the_known_mean()
    {
        SiteSpec site = DefaultCells with { Fading = new(FadingModel.Rayleigh, 20_000, 1) };

        CellStatistics[] cells = [.. Sites.Evaluate(site, SitePlan.OfListedCells(site)).Select(cell => cell.Statistics)];

        // An independent conic solver gave a mean of 30,399 ± 9 and a 5 % quantile of about 28,410.
        Assert.All(cells, cell => Assert.Equal(30_399, cell.Wscr, 50.0));
        Assert.All(cells, cell => Assert.Equal(28_410, cell.WscrP05, 300.0));
        Assert.All(cells, cell => Assert.Equal(cell.Wscr, (0.7 * cell.Blocked.Rate) + (0.3 * cell.Direct.Rate), 1e-6));
        Assert.NotEqual(cells[0].Wscr, cells[1].Wscr);
    }

    [Fact]
    public void Frames_that_do_not_vary_give_the_plan_without_fading()
    {
        SiteSpec still = Sites.Random(2, 21) with { OutageBelow = 25_000 };

        (PlanTotals expected, PlanTotals actual) =
            (Sites.Totals(still), Sites.Totals(still with { Fading = new(FadingModel.None, 3, 1) }));

        Assert.Equal(expected.TotalWscr, actual.TotalWscr, 1e-4);
        Assert.Equal(expected.UnpairedWscr, actual.UnpairedWscr, 1e-4);
        Assert.Equal(expected.WorstRate, actual.WorstRate, 1e-4);
        Assert.Equal(expected.Outage, actual.Outage);
    }
}
