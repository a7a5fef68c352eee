using WpMec.Direct;
using WpMec.Golden;
using WpMec.Support;
using static WpMec.Unit.Golden.CheckedGolden;

namespace WpMec.Unit.Golden;

public class GoldenSolverTests
{
    private static readonly Cell Default = new ParameterSet().ToCell();

    public static TheoryData<Scheme> Schemes => [.. Enum.GetValues<Scheme>()];

    [Theory]
    [MemberData(nameof(Schemes))]
    public void Every_reference_optimum_lies_between_the_value_and_the_bound(Scheme scheme) =>
        Assert.All(ReferenceCell.All, reference =>
        {
            // The reference values are themselves good to 1e-8.
            Solution solution = Certified(reference.Cell, scheme);
            Assert.InRange(reference.Expected[(int)scheme], solution.Wscr * (1 - 1e-8), solution.UpperBound * (1 + 1e-8));
        });

    [Theory]
    [MemberData(nameof(Schemes))]
    public void Cells_from_the_whole_of_every_range_are_certified(Scheme scheme) =>
        Assert.All(Enumerable.Range(0, 400), index => Certified(RandomCells.Extreme(index), scheme));

    [Theory]
    [MemberData(nameof(Schemes))]
    public void Each_method_stays_under_the_bound_of_the_other(Scheme scheme) =>
        Assert.All(Enumerable.Range(0, 400), index => AgreesWithDirect(RandomCells.WithEdges(index), scheme));

    [Fact]
    public void Both_methods_give_the_same_prices_and_the_same_least_z() =>
        Assert.All(ReferenceCell.All.Select(reference => reference.Cell), cell =>
        {
            Solution golden = GoldenSolver.Solve(cell, Scheme.Joint);
            Solution direct = DirectSolver.Solve(cell, Scheme.Joint);
            Assert.Equal(direct.EnergyPrice1 * cell.HarvestPower1, golden.EnergyPrice1 * cell.HarvestPower1, direct.Wscr / 100);
            Assert.Equal(direct.EnergyPrice2 * cell.HarvestPower2, golden.EnergyPrice2 * cell.HarvestPower2, direct.Wscr / 100);
            Assert.InRange(golden.HelpTime, direct.HelpTime - 2e-2, direct.HelpTime + 2e-3);
        });

    [Fact]
    public void The_default_cell_has_its_known_optimum_and_prices()
    {
        Solution solution = Certified(Default, Scheme.Joint);

        Assert.Equal(31040.168, solution.Wscr, 0.01);
        Assert.Equal(0.0576, solution.HelpTime, 2e-4);
        Assert.Equal(0.689, solution.HarvestTime, 1e-3);
        Assert.Equal(1.602e8, solution.EnergyPrice1, 1e5);
        Assert.Equal(1.725e7, solution.EnergyPrice2, 2e4);
    }

    [Fact]
    public void At_a_vanishing_snr_a_joule_is_worth_the_bits_that_it_sends()
    {
        Cell cell = Default with { MaxFrequency1 = 0, MaxFrequency2 = 0, ServerLinkSnr = 1e-15 };

        double expected = cell.Weight2 * cell.Bandwidth * cell.ServerLinkSnr / Math.Log(2);
        Assert.Equal(1, Certified(cell, Scheme.None).EnergyPrice2 / expected, 1e-6);
    }

    [Fact]
    public void A_best_z_far_below_the_resolution_is_certified()
    {
        // U2's CPU is so fast and frugal that a nanosecond of it does all that U1 can hand over.
        Cell cell = Default with { MaxFrequency2 = 1e15, Capacitance2 = 1e-40, MaxFrequency1 = 0, Weight2 = 1e-9 };

        Solution solution = Certified(cell, Scheme.Compute);

        Assert.InRange(solution.HelpTime, double.Epsilon, GoldenSearch.Resolution);
        Assert.True(InnerSolver.Solve(cell, Scheme.Compute, 1e-6).Value > solution.Wscr);
        Assert.True(InnerSolver.Solve(cell, Scheme.Compute, 0).Value < solution.Wscr / 100);
    }

    [Fact]
    public void Routes_that_do_not_pay_carry_exactly_nothing()
    {
        Cell cell = Default with { UserLinkSnr = 1, ServerLinkSnr = 1, MaxFrequency1 = 1e9, MaxFrequency2 = 1e9 };

        Solution solution = Certified(cell, Scheme.Joint);

        Assert.Equal(1, solution.HarvestTime);
        Assert.Equal(0, solution.HelpedBits + solution.RelayedBits + solution.OffloadedBits + solution.HelpTime);
    }

    [Fact]
    public void A_weightless_U1_computes_with_all_that_it_harvests()
    {
        Cell cell = Default with { Weight1 = 0, Weight2 = 1, MaxFrequency1 = 1e9 };

        Solution solution = Certified(cell, Scheme.Joint);

        Assert.Equal(30959.81, solution.Rate2, 0.01);
        Assert.Equal(Math.Cbrt(cell.HarvestPower1 * solution.HarvestTime / 1e-26) / 100, solution.Rate1, 1e-6);
    }

    [Theory]
    [InlineData(Scheme.None, 30000, 30959.81)]
    [InlineData(Scheme.Local, 30000, 30000)]
    [InlineData(Scheme.Joint, 32262.96, 0)]
    public void A_weightless_U2_gets_what_U1_has_no_use_for(Scheme scheme, double rate1, double rate2)
    {
        Solution solution = Certified(Default with { Weight1 = 1, Weight2 = 0 }, scheme);

        Assert.Equal(rate1, solution.Rate1, 0.05);
        Assert.Equal(rate2, solution.Rate2, 0.05);
    }

    [Theory]
    [InlineData(Scheme.None, 2.8e-7)]
    [InlineData(Scheme.Compute, 5e-6)]
    public void A_weightless_U2_gets_the_limit_of_what_a_small_weight_gives(Scheme scheme, double harvestPower1)
    {
        // U1 needs most of the frame to harvest in the first case. In the second, U2 offloads while it computes for U1.
        Cell cell = Default with { Weight1 = 1, Weight2 = 0, HarvestPower1 = harvestPower1, ResultRatio = 0 };

        Solution solution = Certified(cell, scheme);

        Assert.True(solution.OffloadedBits > 100);
        Assert.Equal(1, solution.Rate2 / Certified(cell with { Weight2 = 1e-3 }, scheme).Rate2, 1e-3);
    }

    [Fact]
    public void A_cell_beyond_double_precision_is_feasible_and_flagged()
    {
        Cell cell = Default with { HarvestPower2 = 1e-315 };

        Solution solution = GoldenSolver.Solve(cell, Scheme.Joint);

        Assert.InRange(Feasibility.WorstViolation(cell, Scheme.Joint, solution).Amount, 0, Feasibility.Tolerance);
        Assert.False(solution.IsCertified(Method.Golden));
    }

    [Theory]
    [InlineData(1535, Scheme.Joint)]
    [InlineData(6604, Scheme.Relay)]
    [InlineData(14004, Scheme.Relay)]
    public void A_faint_link_does_not_jam_the_interior_point_method(int index, Scheme scheme) =>
        CheckedGolden.AgreesWithDirect(RandomCells.WithEdges(index), scheme);

    [Theory]
    [InlineData(30349)]
    [InlineData(31854)]
    public void Dropping_a_trace_of_help_keeps_U2_within_its_energy(int index) =>
        CheckedGolden.AgreesWithDirect(RandomCells.WithEdges(index), Scheme.Compute);
}
