using System.Diagnostics.CodeAnalysis;

namespace WpMec.Sweeps;

/// <summary>Finds the points of a sweep in an earlier one that it grew from.</summary>
[Experimental("WPMEC")]
public sealed class PointFinder(SweepSpec sweep, SweepSpec earlier)
{
    private const int MostRememberedSteps = 1 << 20;

    private readonly StepFinder[] finders = [.. sweep.Axes.Zip(earlier.Axes, (from, within) => new StepFinder(from, within))];
    private readonly long?[][] remembered =
        [.. sweep.Axes.Select(axis => new long?[axis.Count <= MostRememberedSteps ? axis.Count : 0])];

    /// <returns>−1 for a point that is new.</returns>
    public long Find(long point)
    {
        (long found, long stride) = (0, 1);
        for (int axis = finders.Length - 1; axis >= 0; axis--)
        {
            (point, long step) = Math.DivRem(point, sweep.Axes[axis].Count);
            long earlierStep = remembered[axis].Length > 0
                ? remembered[axis][step] ??= finders[axis].Find(step)
                : finders[axis].Find(step);
            if (earlierStep < 0)
            {
                return -1;
            }

            (found, stride) = (found + (earlierStep * stride), stride * earlier.Axes[axis].Count);
        }

        return found;
    }
}
