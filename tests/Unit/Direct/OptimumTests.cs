using WpMec.Direct;
using WpMec.Support;
using static WpMec.Unit.Direct.Solved;

namespace WpMec.Unit.Direct;

public class OptimumTests
{
    private const int Count = 4000;

    [Fact]
    public void The_default_cell_has_its_known_allocation_and_prices()
    {
        Solution solution = DirectSolver.Solve(DefaultCell, Scheme.Joint);

        Assert.Equal(31040.168, solution.Wscr, 5e-4);
        Assert.Equal(0.0576, solution.HelpTime, 1e-4);
        Assert.Equal(0.689, solution.HarvestTime, 1e-3);
        Assert.Equal(1.602e8, solution.EnergyPrice1, 1e5);
        Assert.Equal(1.725e7, solution.EnergyPrice2, 1e4);
        Assert.Equal(3e6, solution.Frequency1);
    }

    [Theory]
    [InlineData(Scheme.Joint, Scheme.Relay)]
    [InlineData(Scheme.Joint, Scheme.Compute)]
    [InlineData(Scheme.Relay, Scheme.None)]
    [InlineData(Scheme.Compute, Scheme.None)]
    [InlineData(Scheme.None, Scheme.Local)]
    public void More_freedom_never_lowers_the_optimum(Scheme more, Scheme less) =>
        AssertNeverLower(Each(RandomCells.WithEdges, Count, more), Each(RandomCells.WithEdges, Count, less));

    [Fact]
    public void A_better_channel_never_lowers_the_optimum()
    {
        Func<Cell, Cell>[] improvements =
        [
            cell => cell with { HarvestPower1 = cell.HarvestPower1 * 1.01 },
            cell => cell with { HarvestPower2 = cell.HarvestPower2 * 1.01 },
            cell => cell with { UserLinkSnr = cell.UserLinkSnr * 1.01 },
            cell => cell with { ServerLinkSnr = cell.ServerLinkSnr * 1.01 },
        ];
        Solution[] before = Each(RandomCells.WithEdges, Count, Scheme.Joint);
        foreach (Func<Cell, Cell> improve in improvements)
        {
            AssertNeverLower(Each(row => improve(RandomCells.WithEdges(row)), Count, Scheme.Joint), before);
        }
    }

    /// <summary>A user that harvests a share more gets that share of P·t0 as extra energy.</summary>
    [Theory]
    [InlineData("rayleigh")]
    [InlineData("broad")]
    public void Energy_prices_are_the_slopes_of_the_optimum(string family)
    {
        const double Step = 1e-3;
        foreach ((Cell cell, Scheme scheme, Solution s) in UnderAllSchemes(Families[family], 1000))
        {
            // The slope lies between those of the chords on either side, or near them where they are equal.
            bool IsSlope(double slope, Func<double, Cell> scaled)
            {
                double above = (DirectSolver.Solve(scaled(1 + Step), scheme).Wscr - s.Wscr) / Step;
                double below = (s.Wscr - DirectSolver.Solve(scaled(1 - Step), scheme).Wscr) / Step;
                double margin = (1e-5 * slope) + (1e-7 * s.Wscr);
                return slope >= Math.Min(above, below) - margin && slope <= Math.Max(above, below) + margin;
            }

            double slope1 = s.EnergyPrice1 * cell.HarvestPower1 * s.HarvestTime;
            double slope2 = s.EnergyPrice2 * cell.HarvestPower2 * s.HarvestTime;
            Require(IsSlope(slope1, by => cell with { HarvestPower1 = cell.HarvestPower1 * by }), "U1's slope", cell, scheme);
            Require(IsSlope(slope2, by => cell with { HarvestPower2 = cell.HarvestPower2 * by }), "U2's slope", cell, scheme);
        }
    }

    [Fact]
    public void Energy_that_is_left_over_or_never_harvested_has_no_price()
    {
        Solution local = DirectSolver.Solve(DefaultCell, Scheme.Local);
        Solution dark = DirectSolver.Solve(DefaultCell with { HarvestPower1 = 0 }, Scheme.Joint);

        Assert.Equal((0, 0), (local.EnergyPrice1, local.EnergyPrice2));
        Assert.Equal((0, 0), (dark.EnergyPrice1, dark.Rate1));
        Assert.True(dark.EnergyPrice2 > 0);
    }

    [Fact]
    public void At_a_tie_U2_computes_for_U1_only_what_its_radio_cannot_take()
    {
        Solution[] ties =
            [.. Each(RandomCells.Rayleigh, Count, Scheme.Joint).Where(s => s.HandoverTime > 0 && s.HelpTime < s.WorkTime * 0.99)];

        Assert.Contains(ties, tie => tie.HelpTime > 0);
        Assert.Contains(ties, tie => tie.OffloadTime > 0);
        Assert.DoesNotContain(ties, tie => tie.HelpTime > 0 && tie.OffloadTime > 0);
    }

    /// <summary>Wherever a small weight helps a user at no cost to the other, a weight of zero must give it as much.</summary>
    [Theory]
    [InlineData(1, 0)]
    [InlineData(0, 1)]
    public void A_weightless_user_gets_what_it_can_without_harming_the_other(double weight1, double weight2)
    {
        Func<long, Cell> Weighted(double extra) =>
            row => RandomCells.Rayleigh(row) with { Weight1 = weight1 + extra, Weight2 = weight2 + extra };
        double First(Solution s) => weight1 > 0 ? s.Rate1 : s.Rate2;
        double Second(Solution s) => weight1 > 0 ? s.Rate2 : s.Rate1;

        (Solution End, Solution Near)[] harmless =
        [
            .. Enum.GetValues<Scheme>()
                .SelectMany(scheme => Each(Weighted(0), 1000, scheme).Zip(Each(Weighted(1e-6), 1000, scheme)))
                .Where(pair => First(pair.Second) >= First(pair.First)),
        ];

        Assert.InRange(harmless.Length, 1500, 5000);
        Assert.DoesNotContain(harmless, pair => Second(pair.End) < Second(pair.Near) * (1 - 1e-5));
    }

    [Fact]
    public void The_default_rate_region_has_efficient_end_points()
    {
        Solution onlyU1 = DirectSolver.Solve(DefaultCell with { Weight1 = 1, Weight2 = 0 }, Scheme.None);
        Solution onlyU2 = DirectSolver.Solve(DefaultCell with { Weight1 = 0, Weight2 = 1 }, Scheme.None);
        Solution helped = DirectSolver.Solve(DefaultCell with { Weight1 = 1, Weight2 = 0 }, Scheme.Joint);

        // U1 runs at f_max on what it harvests while U2 does its best, so the region without help is a rectangle.
        Assert.All([onlyU1, onlyU2], end => Assert.Equal((30000, 30959.81), (end.Rate1, Math.Round(end.Rate2, 2))));
        Assert.Equal((0, 0), (helped.Rate2, helped.Frequency2));
    }

    [Fact]
    public void With_no_weights_both_users_still_compute_and_the_bound_is_zero()
    {
        Solution solution = DirectSolver.Solve(DefaultCell with { Weight1 = 0, Weight2 = 0 }, Scheme.Joint);

        Assert.Equal((0, 0, 0, 0), (solution.Wscr, solution.UpperBound, solution.EnergyPrice1, solution.EnergyPrice2));
        Assert.True(solution.Rate1 >= 30000 && solution.Rate2 >= 30000);
    }

    private static void AssertNeverLower(Solution[] better, Solution[] worse)
    {
        Assert.DoesNotContain(better.Zip(worse), pair => pair.First.Wscr < pair.Second.Wscr * (1 - 1e-9));
        Assert.DoesNotContain(better.Zip(worse), pair => pair.First.UpperBound < pair.Second.Wscr);
        Assert.Contains(better.Zip(worse), pair => pair.First.Wscr > pair.Second.UpperBound);
    }
}
