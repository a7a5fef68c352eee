namespace WpMec.Formats.Output.Plots.Scales;

/// <summary>The axis of a heat map, whose cells are all one size, and the outer edges of the cells on it.</summary>
internal sealed record GridAxis(ChartAxis Axis, Interval Edges, double[] Centres)
{
    private const int MostLabelledCells = 8;

    /// <summary>Linear or logarithmic where that puts each value inside its cell; otherwise the cells are labelled.</summary>
    /// <param name="centres">In rising order.</param>
    public static GridAxis Of(ChartAxis axis, double[] centres)
    {
        if (axis.Categories is null && centres.Length > MostLabelledCells && centres[^1] - centres[0] > 1e-5 * Math.Abs(
            centres[0]))
        {
            double[] logarithms = Array.ConvertAll(centres, Math.Log10);
            double linearError = Unevenness(centres), logError = centres[0] > 0 ? Unevenness(logarithms) : double.MaxValue;
            if (Math.Min(linearError, logError) < 0.5)
            {
                Interval exponents = EdgesOf(logarithms), powers = new(Math.Pow(10, exponents.Min), Math.Pow(10, exponents.Max));
                return linearError <= logError
                    ? new(axis with { Logarithmic = false }, EdgesOf(centres), centres)
                    : new(axis with { Logarithmic = true }, powers, centres);
            }
        }

        IReadOnlyList<string> labels = axis.Categories ?? Array.ConvertAll(centres, centre => Readable.Number(centre));
        double[] ranks = [.. centres.Select((_, rank) => (double)rank)];
        return new(axis with { Logarithmic = false, Categories = labels }, new(-0.5, centres.Length - 0.5), ranks);
    }

    private static double Step(double[] centres) => (centres[^1] - centres[0]) / (centres.Length - 1);

    private static Interval EdgesOf(double[] centres) => new Interval(centres[0], centres[^1]).Widened(Step(centres) / 2);

    /// <summary>The furthest that a value lies from even spacing, in steps.</summary>
    private static double Unevenness(double[] centres)
    {
        double worst = 0;
        for (int index = 0; index < centres.Length; index++)
        {
            worst = Math.Max(worst, Math.Abs(((centres[index] - centres[0]) / Step(centres)) - index));
        }

        return worst;
    }
}
