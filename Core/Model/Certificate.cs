namespace WpMec;

/// <summary>When an answer counts as optimal: its value and its upper bound are close enough.</summary>
internal static class Certificate
{
    public static double Tolerance(Method method) => method == Method.Direct ? 1e-7 : 2e-4;

    /// <summary>Absolute, so that a bound below the value is caught too; 1 where either is not a number.</summary>
    public static double RelativeGap(double wscr, double upperBound)
    {
        if (wscr == upperBound)
        {
            return 0;
        }

        double gap = Math.Abs((upperBound - wscr) / upperBound);
        return gap <= 1 ? gap : 1;
    }
}
