using System.Diagnostics.CodeAnalysis;

namespace WpMec.Golden;

/// <summary>The outcome of one inner solve.</summary>
/// <param name="Allocation">Feasible, converged or not. Its WSCR is S(z), and its help time is z.</param>
/// <param name="Converged">Whether <paramref name="Bound"/> proves S(z) to <see cref="InnerSolver.Tolerance"/>.</param>
[Experimental("WPMEC")]
public readonly record struct InnerSolution(Solution Allocation, BoundLine Bound, bool Converged)
{
    public double HelpTime => Allocation.HelpTime;

    public double Value => Allocation.Wscr;
}

/// <summary>Computes S(z): the best WSCR when U2 computes for U1 during exactly z.</summary>
[Experimental("WPMEC")]
public static class InnerSolver
{
    public const double Tolerance = 1e-5;

    public static InnerSolution Solve(
        in Cell cell, Scheme scheme, double helpTime, int stepLimit = BarrierMethod.DefaultStepLimit)
    {
        if (helpTime is not (>= 0 and < 1))
        {
            throw new ArgumentOutOfRangeException(nameof(helpTime), helpTime, "z must be at least 0 and under 1.");
        }

        Routes routes = Routes.Of(cell, scheme);
        InnerProblem problem = new(cell, routes, helpTime);
        BarrierMethod method = new(problem.Program);
        method.Maximise(stepLimit);

        // The bound decides convergence, not the method's own estimate of its gap.
        Solution allocation = Completion.Complete(cell, problem.Draft(method.Point));
        BoundLine bound = Lagrangian.Bound(cell, routes, problem.Multipliers(method), helpTime);
        bool converged = Certificate.RelativeGap(allocation.Wscr, bound.At(helpTime)) <= Tolerance;
        return new(allocation, bound, converged);
    }
}
