using WpMec.Numerics;

namespace WpMec.Fairness;

/// <summary>A fair objective as a function of the two rates.</summary>
internal readonly struct FairValue
{
    private readonly bool isMaxMin;

    /// <summary>s1 and s2: each weight over their sum, or a half if both are zero.</summary>
    private readonly double share1;
    private readonly double share2;

    public FairValue(in Cell cell)
    {
        double total = cell.Weight1 + cell.Weight2;
        isMaxMin = cell.Objective == Objective.MaxMin;
        (share1, share2) = isMaxMin || total == 0 ? (0.5, 0.5) : (cell.Weight1 / total, cell.Weight2 / total);
    }

    /// <summary>The weight ratio w2/w1 to try first.</summary>
    public double FirstRatio => share2 / share1;

    public double Of(double rate1, double rate2) =>
        isMaxMin ? Math.Min(rate1, rate2) : Power(rate1, share1) * Power(rate2, share2);

    /// <summary>What turns a bound on the weighted sum at these weights into one on the objective.</summary>
    public double BoundPerWeightedSum(double weight1, double weight2, double weightedBound) =>
        isMaxMin || weightedBound == 0
            ? 1 / (weight1 + weight2)
            : Power(share1 / weight1, share1) * Power(share2 / weight2, share2) * (1 + 1e-13);

    /// <summary>Above 1 if the optimum at this weight ratio gives U2 more than is fair, so that the ratio should fall.</summary>
    public double Imbalance(double ratio, double rate1, double rate2) => isMaxMin ? rate2 / rate1
        : share1 == 0 || (ratio == 0 && share2 > 0) ? 0
        : share2 == 0 || double.IsInfinity(ratio) ? double.PositiveInfinity
        : ratio * (rate2 / share2) / (rate1 / share1);

    /// <summary>About the lesser user's share of the weighted sum at the fair optimum, if this is its ratio.</summary>
    public double LesserPart(double ratio) => isMaxMin ? Math.Min(ratio, 1 / ratio) : Math.Min(share1, share2);

    /// <summary>The normal of the objective's contour through a point. That of max_min has a corner there.</summary>
    public double? RatioAt(double rate1, double rate2) => isMaxMin ? null : share2 / rate2 / (share1 / rate1);

    /// <summary>
    /// A ratio whose optimum may lie on the other side of the fair one. The second that it gives does, if any does.
    /// </summary>
    public double RatioBeyond(double ratio, double imbalance, int earlierTrials) => (earlierTrials, isMaxMin) switch
    {
        (0, false) => ratio / imbalance,

        // A weight of zero on U2 takes the longest to solve, and a small one is often enough.
        (0, true) when imbalance > 1 => ratio / 30,
        _ => imbalance > 1 ? 0 : double.PositiveInfinity,
    };

    /// <summary>The shares of two points, one on each side of the fair optimum, in the best mix of them.</summary>
    public (double, double) BestMix((double Rate1, double Rate2) favours1, (double Rate1, double Rate2) favours2)
    {
        // Along the chord x1 falls and x2 rises. The mix is best where x2·fall·s1 = x1·rise·s2, or for max_min where x2 = x1.
        (double fall, double rise) = (favours1.Rate1 - favours2.Rate1, favours2.Rate2 - favours1.Rate2);
        (double per1, double per2) = isMaxMin ? (1, 1) : (rise * share2, fall * share1);
        double lead1 = (favours1.Rate1 * per1) - (favours1.Rate2 * per2);
        double lead2 = (favours2.Rate2 * per2) - (favours2.Rate1 * per1);
        return lead1 > 0 && lead2 > 0 ? (lead2 / (lead1 + lead2), lead1 / (lead1 + lead2))
            : Of(favours1.Rate1, favours1.Rate2) >= Of(favours2.Rate1, favours2.Rate2) ? (1, 0)
            : (0, 1);
    }

    /// <summary>The same bits on every CPU, unlike the runtime's.</summary>
    private static double Power(double value, double exponent) => exponent == 0 ? 1
        : exponent == 1 || value == 0 || double.IsInfinity(value) ? value
        : WideMath.Exp(WideMath.Log<OneLane<double>>(value) * exponent).Value;
}
