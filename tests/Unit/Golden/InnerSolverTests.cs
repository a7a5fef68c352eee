using WpMec.Golden;
using WpMec.Support;

namespace WpMec.Unit.Golden;

public class InnerSolverTests
{
    private static readonly Cell Default = new ParameterSet().ToCell();

    [Theory]
    [InlineData(0, 30600.08)]
    [InlineData(0.01, 30693.79)]
    [InlineData(0.05, 31013.83)]
    [InlineData(0.1, 30748.21)]
    [InlineData(0.3, 28581.52)]
    [InlineData(0.7, 24206.93)]
    public void S_has_its_known_values_at_the_defaults(double helpTime, double expected)
    {
        InnerSolution solve = InnerSolver.Solve(Default, Scheme.Joint, helpTime);

        Assert.True(solve.Converged);
        Assert.Equal(helpTime, solve.HelpTime);
        Assert.Equal(expected, solve.Value, 0.006);
        Assert.Equal(expected, solve.Bound.At(helpTime), 0.006);
        Assert.InRange(Feasibility.WorstViolation(Default, Scheme.Joint, solve.Allocation).Amount, 0, Feasibility.Tolerance);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    [InlineData(5)]
    public void A_solve_that_is_cut_short_says_so_and_is_still_feasible(int stepLimit)
    {
        InnerSolution solve = InnerSolver.Solve(Default, Scheme.Joint, 0.05, stepLimit);

        Assert.False(solve.Converged);
        Assert.InRange(Feasibility.WorstViolation(Default, Scheme.Joint, solve.Allocation).Amount, 0, Feasibility.Tolerance);
    }

    [Theory]
    [InlineData(4)]
    [InlineData(PrimalDualMethod.DefaultStepLimit)]
    public void The_line_from_one_z_bounds_S_at_every_other_however_rough_the_solve(int stepLimit)
    {
        double[] helpTimes = [0, 1e-6, 0.01, 0.2, 0.6, 0.9999];
        foreach (Cell cell in ReferenceCell.Cells.Take(60).Select(reference => reference.Cell))
        {
            InnerSolution[] exact = [.. helpTimes.Select(z => InnerSolver.Solve(cell, Scheme.Joint, z))];
            foreach (BoundLine line in helpTimes.Select(z => InnerSolver.Solve(cell, Scheme.Joint, z, stepLimit).Bound))
            {
                Assert.All(exact, solve => Assert.InRange(solve.Value, 0, line.At(solve.HelpTime)));
            }
        }
    }

    [Fact]
    public void A_start_between_two_near_solves_needs_a_few_steps_where_a_cold_one_needs_many()
    {
        const int Few = 4;
        InnerSolution Cold(double helpTime) => InnerSolver.Solve(Default, Scheme.Joint, helpTime);
        InnerSolution warm =
            InnerSolver.Solve(Default, Scheme.Joint, 0.05, Few, WarmStart.Between(Cold(0.049), Cold(0.052), 0.05));

        Assert.False(InnerSolver.Solve(Default, Scheme.Joint, 0.05, Few).Converged);
        Assert.Equal(1, warm.Value / Cold(0.05).Value, 2e-8);
    }

    [Fact]
    public void A_start_from_another_cell_gives_the_same_S()
    {
        WarmStart? foreign = InnerSolver.Solve(RandomCells.Broad(1), Scheme.Joint, 0.5).End;
        InnerSolution solve = InnerSolver.Solve(Default, Scheme.Joint, 0.05, start: foreign);

        Assert.NotNull(foreign);
        Assert.Equal(31013.83, solve.Value, 0.006);
        Assert.InRange(Feasibility.WorstViolation(Default, Scheme.Joint, solve.Allocation).Amount, 0, Feasibility.Tolerance);
    }

    [Theory]
    [InlineData(-0.1)]
    [InlineData(1)]
    [InlineData(double.NaN)]
    public void A_z_outside_the_frame_is_refused(double helpTime) =>
        Assert.Throws<ArgumentOutOfRangeException>(() => InnerSolver.Solve(Default, Scheme.Joint, helpTime));
}
