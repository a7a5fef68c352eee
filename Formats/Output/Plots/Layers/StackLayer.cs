using System.Numerics;
using WpMec.Formats.Output.Plots.Drawing;
using WpMec.Formats.Output.Plots.Scales;

namespace WpMec.Formats.Output.Plots.Layers;

/// <summary>One part of a stack of areas, or of bars at the positions of categories.</summary>
internal sealed class StackLayer(double[] xs, double[] lower, double[] upper, Colour colour, bool bars) : Layer
{
    private const double HalfBar = 0.32;

    public override Interval XSpan => Interval.Of(xs);

    public override Interval YSpan => Interval.Of(lower).With(Interval.Of(upper));

    public override bool FillsArea => true;

    /// <summary>A layer for each part, the first at the bottom.</summary>
    public static List<Layer> Pile(double[] xs, IEnumerable<StackPart> parts, bool bars)
    {
        List<Layer> layers = [];
        var top = new double[xs.Length];
        foreach (StackPart part in parts)
        {
            double[] lower = [.. top];
            for (int index = 0; index < xs.Length; index++)
            {
                top[index] += part.Values[index];
                lower[index] = double.IsFinite(top[index]) ? lower[index] : double.NaN;
            }

            layers.Add(new StackLayer(xs, lower, [.. top], part.Colour, bars) { Label = part.Label });
        }

        return layers;
    }

    public override void Draw(Canvas canvas, PlotArea area) =>
        canvas.Fill(bars ? Bars(area) : area.Between(xs, lower, upper), colour);

    public override void DrawKey(Canvas canvas, Rectangle box) =>
        canvas.Fill([(box with { Left = box.Right - 18 }).Outline], colour);

    private List<Vector2[]> Bars(PlotArea area)
    {
        List<Vector2[]> polygons = [];
        for (int bar = 0; bar < xs.Length; bar++)
        {
            polygons.AddRange(
                area.Between([xs[bar] - HalfBar, xs[bar] + HalfBar], [lower[bar], lower[bar]], [upper[bar], upper[bar]]));
        }

        return polygons;
    }
}

internal sealed record StackPart(string Label, Colour Colour, double[] Values);
