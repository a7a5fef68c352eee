using ScottPlot;

namespace WpMec.Formats.Output.Plots.Layers;

/// <summary>A series as a line, markers or both, with an optional band around it.</summary>
internal sealed class LineLayer(double[] xs, double[] ys, SeriesStyle style) : Layer
{
    private const int MostMarkersOnALine = 21;
    private const int MostCdfSteps = 400;
    private const double BandOpacity = 0.2;
    private const float LeastKeyRadius = 2.7f;

    /// <summary>The band's half-width at each point: a shaded strip along a line, or error bars on markers.</summary>
    public double[]? HalfWidths { get; init; }

    public override double[] Xs => xs;

    public override double[] Ys => [.. ys, .. Edge(-1), .. Edge(1)];

    public override double[] Values => ys;

    public override int TipCount => xs.Length;

    /// <summary>The empirical distribution of values, as a staircase from 0 to 1 of at most a few hundred steps.</summary>
    public static LineLayer Cdf(IEnumerable<double> values, SeriesStyle style, string? label = null)
    {
        double[] sorted = [.. values.Where(double.IsFinite).Order()];
        int steps = Math.Min(sorted.Length, MostCdfSteps);
        double[] xs = new double[2 * steps], shares = new double[2 * steps];
        for (int step = 0; step < steps; step++)
        {
            long rank = step * (sorted.Length - 1L) / Math.Max(steps - 1, 1);
            xs[2 * step] = xs[(2 * step) + 1] = sorted[rank];
            shares[2 * step] = (double)rank / sorted.Length;
            shares[(2 * step) + 1] = (rank + 1.0) / sorted.Length;
        }

        return new(xs, shares, style.LineOnly) { Label = label };
    }

    public override void AddTo(PlotArea area)
    {
        if (HalfWidths is not null)
        {
            AddBand(area, Edge(-1), Edge(1));
        }

        int stride = style.Pen is null ? 1 : ((xs.Length - 1) / MostMarkersOnALine) + 1;
        foreach (int[] run in area.Runs(xs, ys))
        {
            Coordinates[] places = Array.ConvertAll(run, index => area.At(xs[index], ys[index]));
            area.Add(places, style.Pen, Sheet.Mark(null, style.Colour));
            area.Add([.. places.Where((_, index) => index % stride == 0)], null, Sheet.Mark(style.Marker, style.Colour));
        }
    }

    public override LegendItem Key(Sheet sheet) => new()
    {
        LineStyle = sheet.Line(style.Pen),
        MarkerStyle = Sheet.Mark(
            style.Marker is { Radius: < LeastKeyRadius } small ? small with { Radius = LeastKeyRadius } : style.Marker,
            style.Colour.WithOpacity(1)),
    };

    public override Tip? TipAt(PlotArea area, int index) => !area.Shows(xs[index], ys[index]) ? null : new(
        area.At(xs[index], ys[index]), area.X.Tell(xs[index]), area.Y.Tell(ys[index], Label, HalfWidths?[index] ?? double.NaN));

    private void AddBand(PlotArea area, double[] lower, double[] upper)
    {
        if (style.Pen is not null && xs.Length > 1)
        {
            area.FillBetween(xs, lower, upper, style.Colour.WithOpacity(BandOpacity));
            return;
        }

        foreach (int index in area.Runs(xs, ys).SelectMany(run => run))
        {
            Coordinates[] ends = [area.Foot(xs[index], lower[index]), area.At(xs[index], upper[index])];
            area.Add(ends, new(style.Colour), Sheet.Mark(null, style.Colour));
        }
    }

    private double[] Edge(int side)
    {
        double[] edge = [.. ys];
        for (int index = 0; index < HalfWidths?.Length; index++)
        {
            edge[index] += double.IsFinite(HalfWidths[index]) ? side * HalfWidths[index] : 0;
        }

        return edge;
    }
}
