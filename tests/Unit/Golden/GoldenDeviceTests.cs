using WpMec.Golden;
using WpMec.Support;
using static WpMec.Unit.Golden.CheckedGolden;

namespace WpMec.Unit.Golden;

public class GoldenDeviceTests
{
    private static readonly Cell Default = new ParameterSet().ToCell();

    public static TheoryData<Scheme> Schemes => [.. Enum.GetValues<Scheme>()];

    [Theory]
    [MemberData(nameof(Schemes))]
    public void Every_reference_optimum_lies_between_the_value_and_the_bound(Scheme scheme) =>
        Assert.All(ReferenceCell.Devices, reference =>
        {
            Solution solution = Certified(reference.Cell, scheme);
            Assert.InRange(reference.Expected[(int)scheme], solution.Wscr * (1 - 1e-8), solution.UpperBound * (1 + 1e-8));
        });

    [Theory]
    [MemberData(nameof(Schemes))]
    public void Each_method_stays_under_the_bound_of_the_other_at_the_ends_of_every_range(Scheme scheme) =>
        Assert.All(Enumerable.Range(0, 400), index => AgreesWithDirect(RandomCells.RealWithEdges(index), scheme));

    [Fact]
    public void The_line_from_a_rough_solve_bounds_S_at_every_z()
    {
        double[] helpTimes = [0, 1e-6, 0.01, 0.6];
        foreach (Cell cell in Enumerable.Range(0, 60).Select(index => RandomCells.Real(index)))
        {
            InnerSolution[] exact = [.. helpTimes.Select(z => InnerSolver.Solve(cell, Scheme.Joint, z))];
            foreach (BoundLine line in helpTimes.Select(z => InnerSolver.Solve(cell, Scheme.Joint, z, stepLimit: 15).Bound))
            {
                Assert.All(exact, solve => Assert.InRange(solve.Value, 0, line.At(solve.HelpTime)));
            }
        }
    }

    [Theory]
    [InlineData(0, double.PositiveInfinity)]
    [InlineData(double.PositiveInfinity, 0)]
    public void A_cap_of_zero_leaves_local_computing(double maxPower, double maxRate) =>
        Assert.Equal(30000, Certified(Default with { MaxPower = maxPower, MaxRate = maxRate }, Scheme.Joint).Wscr, 1e-6);

    [Fact]
    public void A_cpu_without_capacitance_runs_as_fast_as_its_harvest_pays_for_cycles()
    {
        Solution solution = Certified(Default with { Capacitance1 = 1e-40, CycleEnergy = 150e-12 }, Scheme.Local);

        Assert.Equal(1, solution.Frequency1 * 150e-12 / Default.HarvestPower1, 1e-12);
    }

    [Fact]
    public void The_search_goes_on_towards_a_best_z_far_below_its_resolution()
    {
        // The radio draws 1e7 times U1's harvest, and U2's CPU does all that it hands over in under a microsecond.
        Cell cell = Default with { CircuitPower = 50, MaxFrequency1 = 0, MaxFrequency2 = 1e9, Capacitance2 = 1e-40, Weight2 = 0 };

        Solution solution = Certified(cell, Scheme.Compute);

        Assert.InRange(solution.HelpTime, double.Epsilon, GoldenSearch.Resolution / 10);
        Assert.InRange(solution.RelativeGap, 0, InnerSolver.Tolerance);
    }

    [Theory]
    [InlineData(Scheme.Joint)]
    [InlineData(Scheme.Relay)]
    [InlineData(Scheme.Compute)]
    [InlineData(Scheme.None)]
    public void A_weightless_U2_spends_the_energy_that_a_cap_keeps_from_its_radio(Scheme scheme)
    {
        Cell cell = Default with { Weight1 = 1, Weight2 = 0, MaxPower = 1e-6, CircuitPower = 1e-7, CycleEnergy = 1e-13 };

        Solution solution = Certified(cell, scheme);

        Assert.Equal(1, solution.Rate2 / Certified(cell with { Weight2 = 1e-3 }, scheme).Rate2, 1e-3);
    }
}
