using System.Diagnostics.CodeAnalysis;

namespace WpMec.Golden;

/// <summary>
/// The paper's Algorithm 1 as a state machine. Its driver solves S at <see cref="NextHelpTime"/>, anywhere it likes, and hands
/// the outcome to <see cref="Accept"/>, until nothing more is asked.
/// </summary>
[Experimental("WPMEC")]
public sealed class GoldenSearch
{
    /// <summary>ε: the search ends once its interval is this narrow.</summary>
    public const double Resolution = 1e-4;

    /// <summary>How far the search may go on while its bound is unmet. With real devices, the best z is often under ε.</summary>
    private const double FinestResolution = 1e-6;

    /// <summary>Values of S within this share, just above the inner solve's error, are a tie. The smaller z wins it.</summary>
    private const double TieTolerance = 5e-8;

    private const int UsualSolves = 23;

    /// <summary>σ, to full precision, so that a probe that is kept sits where the next step needs it.</summary>
    private static readonly double Section = (Math.Sqrt(5) - 1) / 2;

    private readonly Cell cell;
    private readonly Scheme scheme;
    private readonly bool isBeyondPaper;
    private readonly List<InnerSolution> solves = new(UsualSolves);
    private readonly List<GoldenStep> steps = new(UsualSolves);
    private double lower;
    private double upper = 1;
    private Probe? left;
    private Probe? right;
    private Probe? atZero;
    private bool narrowing;

    /// <param name="isTrial">Whether it serves a search over weights, which needs a tight bound to know when to stop.</param>
    public GoldenSearch(in Cell cell, Scheme scheme, bool isTrial = false)
    {
        (this.cell, this.scheme) = (cell, scheme);
        isBeyondPaper = isTrial || !cell.IsIdeal;
        narrowing = Routes.Of(cell, scheme).Helped;
    }

    /// <summary>The z at which S is needed next; none once the search is over.</summary>
    public double? NextHelpTime => atZero is null ? 0
        : narrowing ? lower + ((left is null ? 1 - Section : Section) * (upper - lower))
        : null;

    /// <summary>Where the next solve may start: between the nearest solves on either side of it.</summary>
    public WarmStart? NextStart()
    {
        if (atZero is null || NextHelpTime is not { } helpTime)
        {
            return null;
        }

        int above = PlaceOf(helpTime);
        return WarmStart.Between(solves[above - 1], above < solves.Count ? solves[above] : null, helpTime);
    }

    public void Accept(in InnerSolution solve)
    {
        if (solve.HelpTime != NextHelpTime)
        {
            throw new ArgumentException("The search did not ask for this z.", nameof(solve));
        }

        solves.Insert(PlaceOf(solve.HelpTime), solve);
        Probe probe = new(solve.HelpTime, solve.Value, solve.Converged);
        if (atZero is null)
        {
            atZero = probe;
        }
        else if (left is null)
        {
            left = probe;
        }
        else
        {
            right = probe;
        }

        if (left is { } first && right is { } second)
        {
            Narrow(first, second);
        }

        if (steps is [.., var last])
        {
            double width = last.Upper - last.Lower;
            narrowing = width > Resolution || (isBeyondPaper && width > FinestResolution && !IsProven());
        }
    }

    public GoldenResult Finish()
    {
        if (atZero is not { } zero || narrowing)
        {
            throw new InvalidOperationException("The search is not over.");
        }

        double best = solves.Max(solve => solve.Value);
        InnerSolution chosen = solves.Where(solve => !Beats(best, solve.Value)).MinBy(solve => solve.HelpTime);
        Solution solution = Completion.Prune(cell, chosen.Allocation);
        if (cell.Weight2 == 0)
        {
            solution = WeightlessUser.ServeUser2(cell, scheme, solution, keepsSpareEnergy: isBeyondPaper);
        }

        BoundLine bound = Bound();
        solution = solution with
        {
            UpperBound = bound.Peak,
            EnergyPrice1 = bound.EnergyPrice1,
            EnergyPrice2 = bound.EnergyPrice2,
        };
        return new(solution, [.. steps], zero);
    }

    private static bool Beats(double value, double other) => value > other * (1 + TieTolerance);

    /// <summary>The solves are kept in order of z.</summary>
    private int PlaceOf(double helpTime)
    {
        int place = 0;
        while (place < solves.Count && solves[place].HelpTime < helpTime)
        {
            place++;
        }

        return place;
    }

    /// <summary>A solve that did not converge may steer the search badly, but it has no say in the certificate.</summary>
    private BoundLine Bound()
    {
        IEnumerable<BoundLine> proven = solves.Where(solve => solve.Converged).Select(solve => solve.Bound);
        return BoundLine.Lowest([Lagrangian.WithoutSolving(cell, Routes.Of(cell, scheme)), .. proven]);
    }

    private bool IsProven() => Certificate.RelativeGap(solves.Max(solve => solve.Value), Bound().Peak) <= InnerSolver.Tolerance;

    private void Narrow(Probe first, Probe second)
    {
        steps.Add(new(lower, upper, first, second));
        if (Beats(second.Value, first.Value))
        {
            (lower, left, right) = (first.HelpTime, second, null);
        }
        else
        {
            (upper, left, right) = (second.HelpTime, null, first);
        }
    }
}
