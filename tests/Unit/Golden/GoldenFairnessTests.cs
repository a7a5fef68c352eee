using WpMec.Golden;
using WpMec.Support;
using static WpMec.Unit.Golden.CheckedGolden;

namespace WpMec.Unit.Golden;

public class GoldenFairnessTests
{
    [Theory]
    [InlineData(Objective.MaxMin, Scheme.Joint, 0)]
    [InlineData(Objective.MaxMin, Scheme.None, 1)]
    [InlineData(Objective.Proportional, Scheme.Joint, 2)]
    [InlineData(Objective.Proportional, Scheme.None, 3)]
    public void Every_reference_optimum_lies_between_the_value_and_the_bound(Objective objective, Scheme scheme, int column) =>
        Assert.All(ReferenceCell.Fair, reference =>
        {
            Solution solution = Certified(reference.Cell with { Objective = objective }, scheme);
            Assert.InRange(reference.Expected[column], solution.ObjectiveValue * (1 - 1e-7), solution.UpperBound * (1 + 1e-7));
        });

    [Theory]
    [InlineData(Objective.MaxMin)]
    [InlineData(Objective.Proportional)]
    public void Each_method_stays_under_the_bound_of_the_other(Objective objective) =>
        Assert.All(Enumerable.Range(0, 200), index =>
            AgreesWithDirect(RandomCells.RealWithEdges(index) with { Objective = objective }, (Scheme)(index % 5)));

    [Fact]
    public void Ideal_cells_take_few_trials_even_where_the_best_z_is_far_below_the_resolution() =>
        Assert.All(Enumerable.Range(0, 500), index =>
        {
            Cell cell = RandomCells.WithEdges(index) with { Objective = Objective.Proportional };
            Assert.InRange(GoldenSolver.Trace(cell, (Scheme)(index % 5)).Trials.Count, 1, 30);
        });

    [Fact]
    public void Under_max_min_U2_keeps_the_energy_that_U1_cannot_use()
    {
        Solution solution = Certified(RandomCells.RealWithEdges(486) with { Objective = Objective.MaxMin }, Scheme.Relay);

        Assert.True(solution.Rate2 > 1e6 * solution.Rate1);
    }

    [Fact]
    public void Each_trial_in_the_trace_is_the_weighted_optimum_at_its_weights()
    {
        Cell cell = new ParameterSet().ToCell() with { MaxPower = 1e-4 };

        GoldenResult result = GoldenSolver.Trace(cell with { Objective = Objective.MaxMin }, Scheme.Joint);

        Assert.NotEmpty(result.Trials);
        Assert.All(result.Trials, trial =>
        {
            Solution optimum = GoldenSolver.Solve(cell with { Weight1 = trial.Weight1, Weight2 = trial.Weight2 }, Scheme.Joint);
            Assert.Equal((optimum.Rate1, optimum.Rate2, optimum.HelpTime), (trial.Rate1, trial.Rate2, trial.HelpTime));
        });
    }
}
