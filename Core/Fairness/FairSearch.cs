using WpMec.Numerics;

namespace WpMec.Fairness;

/// <summary>
/// Finds a fair optimum among weighted ones. The rate region is convex, so each weighted optimum is a point on its edge with a
/// tangent there, which bounds the fair optimum. The search keeps the nearest such points on either side of it, and mixes them.
/// Its driver solves <see cref="Next"/> by any method, and hands the solution to <see cref="Accept"/>, until it is done.
/// </summary>
internal struct FairSearch
{
    private const int MostTrials = 80;

    /// <summary>How near the edge of the region each user's own rate should come.</summary>
    private const double RateAccuracy = 1e-5;

    private readonly Cell cell;
    private readonly FairValue objective;
    private readonly double tolerance;

    /// <summary>The nearest weighted optima in which U1 gets more than is fair, and in which U2 does.</summary>
    private Solution favours1;
    private Solution favours2;

    /// <summary>The weight ratios w2/w1 that gave them; NaN until there is one.</summary>
    private double ratio1 = double.NaN;
    private double ratio2 = double.NaN;

    /// <summary>Their values under the objective.</summary>
    private double value1;
    private double value2;

    private double ratio;
    private (double Ratio, double Rate1, double Rate2, double Imbalance) last = (double.NaN, 0, 0, 0);
    private (double Last, double Before) gaps = (double.MaxValue, double.MaxValue);
    private (double Bound, double Price1, double Price2) best = (double.MaxValue, 0, 0);
    private int trials;

    public FairSearch(in Cell cell, Method method)
    {
        (this.cell, objective) = (cell, new(cell));
        tolerance = method == Method.Direct ? 2e-8 : 2e-5;
        ratio = objective.FirstRatio;
    }

    public bool IsDone { get; private set; }

    /// <summary>The cell under the weighted sum, with the weights to try next. One of them may be zero.</summary>
    public readonly Cell Next => cell with { Weight1 = Weights.First, Weight2 = Weights.Second, Objective = Objective.Sum };

    public readonly (double First, double Second) Weights => ratio > 1 ? (1 / ratio, 1) : (1, ratio);

    public void Accept(in Solution weighted)
    {
        double scale = objective.BoundPerWeightedSum(Weights.First, Weights.Second, weighted.UpperBound);
        double bound = scale * weighted.UpperBound;
        best = bound < best.Bound ? (bound, scale * weighted.EnergyPrice1, scale * weighted.EnergyPrice2) : best;

        if (TrySettleOnOneSide())
        {
            return;
        }

        double imbalance = objective.Imbalance(ratio, weighted.Rate1, weighted.Rate2);
        (imbalance > 1 ? ref favours2 : ref favours1) = weighted;
        (imbalance > 1 ? ref ratio2 : ref ratio1) = ratio;
        (imbalance > 1 ? ref value2 : ref value1) = objective.Of(weighted.Rate1, weighted.Rate2);

        if (TrySettleOnOneSide())
        {
            return;
        }

        (double share1, double share2) = Shares();
        (double rate1, double rate2) =
            ((share1 * favours1.Rate1) + (share2 * favours2.Rate1), (share1 * favours1.Rate2) + (share2 * favours2.Rate2));
        double value = objective.Of(rate1, rate2);
        double gap = best.Bound > value ? 1 - (value / best.Bound) : 0;

        // With a weight of zero, the favoured user has only what costs the other nothing. It may keep that.
        bool atEnd = imbalance > 1 ? ratio == 0 : double.IsInfinity(ratio);
        double next = NextRatio(weighted, imbalance, gap, objective.RatioAt(rate1, rate2));
        IsDone = gap <= WantedGap(weighted) || atEnd || next == ratio1 || next == ratio2 || double.IsNaN(next)
            || ++trials == MostTrials;
        (last, gaps, ratio) = ((ratio, weighted.Rate1, weighted.Rate2, imbalance), (gap, gaps.Last), next);
    }

    public readonly Solution Finish()
    {
        (double share1, double share2) = Shares();
        Solution mix = SolutionMix.Of(cell, favours1, share1, favours2, share2);
        return mix with
        {
            Objective = cell.Objective,
            ObjectiveValue = objective.Of(mix.Rate1, mix.Rate2),
            UpperBound = best.Bound,
            EnergyPrice1 = Math.Min(best.Price1, double.MaxValue),
            EnergyPrice2 = Math.Min(best.Price2, double.MaxValue),
        };
    }

    private static double Log(double value) => WideMath.Log<OneLane<double>>(value).Value;

    /// <summary>
    /// Prefers a weighted optimum that is good enough by itself to any mix. On a nearly upright edge, a mix would give up much of
    /// one user's rate for a gain to the other that is below the tolerance.
    /// </summary>
    private bool TrySettleOnOneSide()
    {
        double enough = best.Bound * (1 - tolerance);
        bool first = !double.IsNaN(ratio1) && value1 >= enough;
        bool second = !double.IsNaN(ratio2) && value2 >= enough;
        (ratio1, ratio2) = first ? (ratio1, double.NaN) : second ? (double.NaN, ratio2) : (ratio1, ratio2);
        return IsDone = first || second;
    }

    /// <summary>
    /// A gap in the objective is a far larger one in the rate of a user of little weight, so it must be smaller then.
    /// </summary>
    private readonly double WantedGap(in Solution weighted) =>
        Math.Min(tolerance, Math.Max(RateAccuracy * objective.LesserPart(ratio), 2 * weighted.RelativeGap));

    private readonly (double, double) Shares() => double.IsNaN(ratio2) ? (1, 0)
        : double.IsNaN(ratio1) ? (0, 1)
        : objective.BestMix((favours1.Rate1, favours1.Rate2), (favours2.Rate1, favours2.Rate2));

    /// <param name="wanted">The ratio at which the mix so far would be the fair optimum, if the objective has just one.</param>
    private readonly double NextRatio(in Solution weighted, double imbalance, double gap, double? wanted)
    {
        if (double.IsNaN(ratio1) || double.IsNaN(ratio2))
        {
            return objective.RatioBeyond(ratio, imbalance, trials);
        }

        // The normal of the chord between the two points: exact for a flat edge, and a bisection for a round one.
        double chord = wanted ?? (favours1.Rate1 - favours2.Rate1) / (favours2.Rate2 - favours1.Rate2);

        // Where the last two points lie on one round arc, their own chord's normal is midway, and the secant method is faster.
        double stride = Log(ratio / last.Ratio);
        double meeting = Log((last.Rate1 - weighted.Rate1) / (weighted.Rate2 - last.Rate2) / last.Ratio) / stride;
        double step = stride * Log(imbalance) / Log(last.Imbalance / imbalance);
        double secant = ratio * WideMath.Exp<OneLane<double>>(step).Value;
        bool round = last.Ratio > 0 && last.Ratio < double.MaxValue && Math.Abs(meeting - 0.5) < 0.2 && gap < gaps.Before / 4;
        return round && secant > ratio1 && secant < ratio2 ? secant
            : chord > ratio1 && chord < ratio2 ? chord
            : Math.Sqrt(Math.Max(ratio1, 1e-30) * Math.Min(ratio2, 1e30));
    }
}
