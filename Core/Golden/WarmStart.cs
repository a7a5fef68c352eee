using System.Diagnostics.CodeAnalysis;

namespace WpMec.Golden;

/// <summary>
/// The unknowns (and slacks) and the multipliers of an inner problem, from which a solve at a nearby z can start. Both are
/// indexed by <see cref="ConvexProgram.Slots"/>, are 0 for what the problem lacks, and are never changed once made.
/// </summary>
[Experimental("WPMEC")]
public sealed record WarmStart(double[] Point, double[] Multipliers)
{
    /// <summary>
    /// The start at z from the solves on either side. The problem is convex in z and its unknowns together, so the straight
    /// line between two feasible points is feasible.
    /// </summary>
    /// <param name="above">None for z = 1, where nothing is harvested and every unknown is 0.</param>
    internal static WarmStart? Between(in InnerSolution below, in InnerSolution? above, double helpTime)
    {
        if (below.End is not { } low)
        {
            return null;
        }

        WarmStart? high = above?.End;
        double share = (helpTime - below.HelpTime) / ((high is null ? 1 : above!.Value.HelpTime) - below.HelpTime);
        WarmStart start = new(new double[low.Point.Length], new double[low.Point.Length]);
        for (int slot = 0; slot < low.Point.Length; slot++)
        {
            start.Point[slot] = ((1 - share) * low.Point[slot]) + (share * (high?.Point[slot] ?? 0));

            // A constraint that z = 0 lacks has only the multiplier from above.
            double fromAbove = (high ?? low).Multipliers[slot];
            double fromBelow = low.Multipliers[slot] > 0 ? low.Multipliers[slot] : fromAbove;
            start.Multipliers[slot] = ((1 - share) * fromBelow) + (share * fromAbove);
        }

        return start;
    }
}
