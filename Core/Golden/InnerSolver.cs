using System.Diagnostics.CodeAnalysis;

namespace WpMec.Golden;

/// <summary>The outcome of one inner solve.</summary>
/// <param name="Allocation">Feasible, converged or not. Its WSCR is S(z), and its help time is z.</param>
/// <param name="Converged">Whether <paramref name="Bound"/> proves S(z) to <see cref="InnerSolver.Tolerance"/>.</param>
/// <param name="End">Where it ended, if it converged.</param>
[Experimental("WPMEC")]
public readonly record struct InnerSolution(Solution Allocation, BoundLine Bound, bool Converged, WarmStart? End = null)
{
    public double HelpTime => Allocation.HelpTime;

    public double Value => Allocation.Wscr;
}

/// <summary>Computes S(z): the best WSCR when U2 computes for U1 during exactly z.</summary>
[Experimental("WPMEC")]
public static class InnerSolver
{
    /// <summary>How close a solve's own bound must be for it to count as converged.</summary>
    public const double Tolerance = 1e-5;

    /// <summary>A warm start gives way to a cold one if this many steps do not prove it to this gap.</summary>
    private const int WarmStepLimit = 40;
    private const double WarmGap = 1e-7;

    /// <param name="start">From solves of the same cell and scheme.</param>
    public static InnerSolution Solve(
        in Cell cell, Scheme scheme, double helpTime, int stepLimit = PrimalDualMethod.DefaultStepLimit, WarmStart? start = null)
    {
        if (helpTime is not (>= 0 and < 1))
        {
            throw new ArgumentOutOfRangeException(nameof(helpTime), helpTime, "z must be at least 0 and under 1.");
        }

        Attempt attempt = new(cell, Routes.Of(cell, scheme), helpTime);
        if (start is null || !(attempt.RunFrom(start, Math.Min(stepLimit, WarmStepLimit)) <= WarmGap))
        {
            attempt.RunCold(stepLimit);
        }

        return attempt.Outcome();
    }

    /// <summary>The method on one inner problem. It stops as soon as the Lagrangian bound proves its allocation.</summary>
    private struct Attempt
    {
        private readonly Cell cell;
        private readonly Routes routes;
        private readonly double helpTime;
        private readonly InnerProblem problem;
        private readonly PrimalDualMethod method;
        private Solution allocation;
        private BoundLine bound;

        public Attempt(in Cell cell, Routes routes, double helpTime)
        {
            (this.cell, this.routes, this.helpTime) = (cell, routes, helpTime);
            problem = new(cell, routes, helpTime);
            method = new(problem.Program);
        }

        private readonly double Gap => Certificate.RelativeGap(allocation.Wscr, bound.At(helpTime));

        /// <returns>The gap that is proven.</returns>
        public double RunFrom(WarmStart start, int stepLimit)
        {
            // Where S is straight, and once the neighbours are near, the start itself is optimal.
            if (method.MoveTo(start) & IsProven())
            {
                return Gap;
            }

            return method.BackOff(Math.Max(Gap, PrimalDualMethod.TargetGap)) ? Run(stepLimit) : double.PositiveInfinity;
        }

        public void RunCold(int stepLimit) => Run(method.StartCold() ? stepLimit : 0);

        public readonly InnerSolution Outcome() =>
            Gap <= Tolerance ? new(allocation, bound, true, method.ToWarmStart()) : new(allocation, bound, false);

        private double Run(int stepLimit)
        {
            for (int steps = 0; steps < stepLimit && method.Step(); steps++)
            {
                if (method.Gap <= PrimalDualMethod.TargetGap && IsProven())
                {
                    return Gap;
                }
            }

            IsProven();
            return Gap;
        }

        /// <summary>Makes an allocation and a bound of the iterate.</summary>
        private bool IsProven()
        {
            allocation = Completion.Complete(cell, problem.Draft(method.Point));
            bound = Lagrangian.Bound(cell, routes, problem.Multipliers(method), helpTime);
            return Gap <= PrimalDualMethod.TargetGap;
        }
    }
}
