using System.Numerics;
using WpMec.Formats.Output.Plots.Drawing;
using WpMec.Formats.Output.Plots.Scales;

namespace WpMec.Formats.Output.Plots.Layers;

/// <summary>The box that a chart's data fills, and the scales that place values in it.</summary>
internal sealed record PlotArea(Rectangle Box, Scale X, Scale Y)
{
    public Vector2 At(double x, double y) => new(Box.Left + (X.Share(x) * Box.Width), Box.Bottom - (Y.Share(y) * Box.Height));

    /// <summary>The places of each unbroken run of finite values.</summary>
    public List<Vector2[]> Runs(double[] xs, double[] ys)
    {
        List<Vector2[]> runs = [];
        var places = new Vector2[xs.Length];
        for (int index = 0, start = 0; index <= xs.Length; index++)
        {
            if (index < xs.Length && double.IsFinite(xs[index] + ys[index]))
            {
                places[index] = At(xs[index], ys[index]);
                continue;
            }

            if (index > start)
            {
                runs.Add(places[start..index]);
            }

            start = index + 1;
        }

        return runs;
    }

    /// <summary>The polygons between two curves that lack the same values.</summary>
    public List<Vector2[]> Between(double[] xs, double[] lower, double[] upper)
    {
        List<Vector2[]> polygons = Runs(xs, lower), tops = Runs(xs, upper);
        for (int run = 0; run < polygons.Count; run++)
        {
            Array.Reverse(tops[run]);
            polygons[run] = [.. polygons[run], .. tops[run]];
        }

        return polygons;
    }
}

/// <summary>One thing drawn in a chart. NaN marks a missing value.</summary>
internal abstract class Layer
{
    /// <summary>Its entry in the legend, if any. Layers with the same label share one.</summary>
    public string? Label { get; init; }

    public abstract Interval XSpan { get; }

    public abstract Interval YSpan { get; }

    /// <summary>Whether the axes should end where it does, with no margin.</summary>
    public virtual bool FillsArea => false;

    /// <summary>The colours that need a bar beside the chart.</summary>
    public virtual ColourScale? ColourBar => null;

    public abstract void Draw(Canvas canvas, PlotArea area);

    /// <summary>Draws its sample in the legend.</summary>
    public virtual void DrawKey(Canvas canvas, Rectangle box)
    {
    }
}
