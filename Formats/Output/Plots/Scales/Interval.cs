namespace WpMec.Formats.Output.Plots.Scales;

/// <summary>The span of some numbers. Those that are not finite are left out.</summary>
internal readonly record struct Interval(double Min, double Max)
{
    public static Interval Empty => new(double.PositiveInfinity, double.NegativeInfinity);

    public bool IsEmpty => Min > Max;

    public double Length => Max - Min;

    public static Interval Of(params ReadOnlySpan<double> values)
    {
        Interval span = Empty;
        foreach (double value in values)
        {
            span = double.IsFinite(value) ? span.With(new(value, value)) : span;
        }

        return span;
    }

    public Interval With(Interval other) => new(Math.Min(Min, other.Min), Math.Max(Max, other.Max));

    public Interval Widened(double margin) => new(Min - margin, Max + margin);
}
