using WpMec.Golden;

namespace WpMec.Unit.Golden;

internal static class CheckedGolden
{
    /// <summary>Solves a cell, and asserts that the answer is feasible, converged and certified.</summary>
    public static Solution Certified(Cell cell, Scheme scheme)
    {
        GoldenResult result = GoldenSolver.Trace(cell, scheme);
        Solution solution = result.Solution;
        Violation violation = Feasibility.WorstViolation(cell, scheme, solution);
        Assert.True(violation.Amount <= Feasibility.Tolerance, violation.ToString());
        Assert.True(result.AtZero.Converged && result.Steps.All(step => step.Left.Converged && step.Right.Converged));
        Assert.InRange(solution.ObjectiveValue, solution.UpperBound * (1 - 2e-4), solution.UpperBound);
        return solution;
    }
}
