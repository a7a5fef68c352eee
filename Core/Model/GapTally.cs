using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace WpMec;

/// <summary>How well some solves were certified: their largest relative gap, and how many missed the tolerance.</summary>
[Experimental("WPMEC")]
public readonly record struct GapTally(double MaxGap, long Uncertified)
{
    public static GapTally operator +(GapTally left, GapTally right) =>
        new(Math.Max(left.MaxGap, right.MaxGap), left.Uncertified + right.Uncertified);

    /// <param name="solutions">All under one objective.</param>
    public static GapTally Of(SolutionBatch solutions, Method method)
    {
        Objective objective = solutions.Count > 0 ? (Objective)solutions.Column(SolutionField.Objective)[0] : Objective.Sum;
        return Of(solutions.Column(SolutionColumns.ValueOf(objective)), solutions.Column(SolutionField.UpperBound), method);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static GapTally Of(ReadOnlySpan<double> wscrs, ReadOnlySpan<double> upperBounds, Method method)
    {
        double tolerance = Certificate.Tolerance(method);
        ReadOnlySpan<Vector<double>> values = MemoryMarshal.Cast<double, Vector<double>>(wscrs);
        ReadOnlySpan<Vector<double>> bounds = MemoryMarshal.Cast<double, Vector<double>>(upperBounds);
        (Vector<double> widest, Vector<long> missed) = (Vector<double>.Zero, Vector<long>.Zero);
        for (int index = 0; index < values.Length; index++)
        {
            Vector<double> gaps = Certificate.RelativeGap(values[index], bounds[index]);
            widest = Vector.MaxNative(widest, gaps);
            missed -= Vector.GreaterThan(gaps, new Vector<double>(tolerance));
        }

        GapTally tally = new(0, Vector.Sum(missed));
        for (int lane = 0; lane < Vector<double>.Count; lane++)
        {
            tally += new GapTally(widest[lane], 0);
        }

        for (int index = values.Length * Vector<double>.Count; index < wscrs.Length; index++)
        {
            double gap = Certificate.RelativeGap(wscrs[index], upperBounds[index]);
            tally += new GapTally(gap, gap > tolerance ? 1 : 0);
        }

        return tally;
    }
}
