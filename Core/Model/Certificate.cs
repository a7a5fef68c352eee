using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace WpMec;

/// <summary>When an answer counts as optimal: its value and its upper bound are close enough.</summary>
[Experimental("WPMEC")]
public static class Certificate
{
    public static double Tolerance(Method method) => method == Method.Direct ? 1e-7 : 2e-4;

    /// <summary>Absolute, so that a bound below the value is caught too; 1 where either is not a number.</summary>
    public static double RelativeGap(double wscr, double upperBound)
    {
        double gap = wscr == upperBound ? 0 : Math.Abs((upperBound - wscr) / upperBound);
        return gap <= 1 ? gap : 1;
    }

    /// <summary>The same, one answer a lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> RelativeGap(Vector<double> wscr, Vector<double> upperBound)
    {
        Vector<double> gap = Vector.AndNot(Vector.Abs((upperBound - wscr) / upperBound), Vector.Equals<double>(wscr, upperBound));
        return Vector.ConditionalSelect(Vector.LessThanOrEqual(gap, Vector<double>.One), gap, Vector<double>.One);
    }
}
