using WpMec.Direct;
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
        Assert.True(result.Converged);
        Assert.InRange(solution.ObjectiveValue, solution.UpperBound * (1 - 2e-4), solution.UpperBound);
        return solution;
    }

    public static void AgreesWithDirect(Cell cell, Scheme scheme)
    {
        Solution golden = Certified(cell, scheme);
        Solution direct = DirectSolver.Solve(cell, scheme);
        Assert.InRange(direct.ObjectiveValue, 0, golden.UpperBound * (1 + Feasibility.Tolerance));
        Assert.InRange(golden.ObjectiveValue, 0, direct.UpperBound * (1 + Feasibility.Tolerance));
    }
}
