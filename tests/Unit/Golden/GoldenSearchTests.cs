using WpMec.Golden;

namespace WpMec.Unit.Golden;

public class GoldenSearchTests
{
    private static readonly Cell Default = new ParameterSet().ToCell();

    [Fact]
    public void Each_step_shrinks_the_interval_by_the_golden_ratio_around_the_best_z()
    {
        GoldenResult result = GoldenSolver.Trace(Default, Scheme.Joint);

        Assert.Equal(21, result.Steps.Count);
        Assert.All(result.Steps, (step, index) =>
        {
            Assert.Equal(Math.Pow(0.6180339887, index), step.Upper - step.Lower, 1e-9);
            Assert.Equal(step.Left.HelpTime - step.Lower, step.Upper - step.Right.HelpTime, 1e-12);
            Assert.InRange(0.0576, step.Lower - 2e-4, step.Upper + 2e-4);
            InnerSolution cold = InnerSolver.Solve(Default, Scheme.Joint, step.Left.HelpTime);
            Assert.InRange(step.Left.Value, cold.Value * (1 - PrimalDualMethod.TargetGap), cold.Bound.At(cold.HelpTime));
        });
        Assert.Equal(30600.08, result.AtZero.Value, 0.006);
    }

    [Fact]
    public void On_a_flat_top_the_search_ends_at_its_left_edge()
    {
        GoldenResult result = Run(z => new(new() { HelpTime = z, Wscr = Math.Min(Math.Min(z, 0.25), 1 - z) }, default, false));

        Assert.InRange(0.25, result.Steps[^1].Lower, result.Steps[^1].Upper);
    }

    [Fact]
    public void Solves_that_did_not_converge_show_in_the_trace_and_certify_nothing()
    {
        GoldenResult result = Run(z => InnerSolver.Solve(Default, Scheme.Joint, z, stepLimit: 4));

        Assert.All(result.Steps, step => Assert.False(step.Left.Converged || step.Right.Converged));
        Assert.False(result.Solution.IsCertified(Method.Golden));
        Assert.InRange(result.Solution.UpperBound, 31040.168, double.MaxValue);
        Assert.InRange(Feasibility.WorstViolation(Default, Scheme.Joint, result.Solution).Amount, 0, Feasibility.Tolerance);
    }

    [Fact]
    public void A_search_misled_by_one_bad_solve_is_not_certified()
    {
        // The fifth probe, at z = 0.09, is better than the fourth. Too low a value sends the search to the right of it.
        GoldenResult result = Run(z => InnerSolver.Solve(Default, Scheme.Joint, z, stepLimit: z is > 0.09 and < 0.091 ? 0 : 400));

        Assert.InRange(result.Solution.Wscr, 0, 31000);
        Assert.InRange(result.Solution.UpperBound, 31040.168, double.MaxValue);
        Assert.False(result.Solution.IsCertified(Method.Golden));
    }

    [Fact]
    public void The_search_takes_only_what_it_asked_for_and_does_not_finish_early()
    {
        GoldenSearch search = new(Default, Scheme.Joint);

        Assert.Throws<ArgumentException>(() => search.Accept(InnerSolver.Solve(Default, Scheme.Joint, 0.5)));
        Assert.Throws<InvalidOperationException>(search.Finish);
    }

    private static GoldenResult Run(Func<double, InnerSolution> solve)
    {
        GoldenSearch search = new(Default, Scheme.Joint);
        while (search.NextHelpTime is { } helpTime)
        {
            search.Accept(solve(helpTime));
        }

        return search.Finish();
    }
}
