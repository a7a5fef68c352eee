using System.Numerics;
using WpMec.Formats.Output.Plots.Drawing;
using WpMec.Formats.Output.Plots.Scales;

namespace WpMec.Formats.Output.Plots.Layers;

/// <summary>A series as a line, markers or both, with an optional band around it.</summary>
internal sealed class LineLayer(double[] xs, double[] ys, SeriesStyle style) : Layer
{
    private const int MostMarkersOnALine = 21;
    private const int MostCdfSteps = 400;
    private const double BandOpacity = 0.2;
    private const float LeastKeyRadius = 2.8f;

    /// <summary>The band's half-width at each point: a shaded strip along a line, or error bars on markers.</summary>
    public double[]? HalfWidths { get; init; }

    public override Interval XSpan => Interval.Of(xs);

    public override Interval YSpan => Interval.Of(Edge(-1)).With(Interval.Of(Edge(1)));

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

    public override void Draw(Canvas canvas, PlotArea area)
    {
        List<Vector2[]> runs = area.Runs(xs, ys);
        if (HalfWidths is not null)
        {
            DrawBand(canvas, area);
        }

        if (style.Pen is not null)
        {
            canvas.Stroke(runs, style.Pen);
        }

        if (style.Marker is not null)
        {
            canvas.Mark(MarkerPlaces(runs), style.Marker, style.Colour);
        }
    }

    public override void DrawKey(Canvas canvas, Rectangle box)
    {
        if (style.Pen is not null)
        {
            canvas.Line(new(box.Left, box.Centre.Y), new(box.Right, box.Centre.Y), style.Pen);
        }

        if (style.Marker is not null)
        {
            Marker legible = style.Marker with { Radius = Math.Max(style.Marker.Radius, LeastKeyRadius) };
            canvas.Mark([box.Centre], legible, style.Colour.WithOpacity(1));
        }
    }

    private void DrawBand(Canvas canvas, PlotArea area)
    {
        double[] lower = Edge(-1), upper = Edge(1);
        if (style.Pen is not null)
        {
            canvas.Fill(area.Between(xs, lower, upper), style.Colour.WithOpacity(BandOpacity));
            return;
        }

        List<Vector2[]> bars = [];
        for (int index = 0; index < xs.Length; index++)
        {
            if (double.IsFinite(lower[index]))
            {
                bars.Add([area.At(xs[index], lower[index]), area.At(xs[index], upper[index])]);
            }
        }

        canvas.Stroke(bars, new(style.Colour));
    }

    private List<Vector2> MarkerPlaces(List<Vector2[]> runs)
    {
        int stride = style.Pen is null ? 1 : ((xs.Length - 1) / MostMarkersOnALine) + 1;
        List<Vector2> places = [];
        foreach (Vector2[] run in runs)
        {
            for (int index = 0; index < run.Length; index += stride)
            {
                places.Add(run[index]);
            }
        }

        return places;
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
