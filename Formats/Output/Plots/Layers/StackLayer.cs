using ScottPlot;

namespace WpMec.Formats.Output.Plots.Layers;

/// <summary>One part of a stack of areas, or of bars at the positions of categories.</summary>
internal sealed class StackLayer(double[] xs, double[] lower, double[] upper, Color colour, bool bars) : Layer
{
    private const double HalfBar = 0.32;

    public override double[] Xs => xs;

    public override double[] Ys => [.. lower, .. upper];

    public override int TipCount => xs.Length;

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

    public override void AddTo(PlotArea area)
    {
        if (!bars)
        {
            area.FillBetween(xs, lower, upper, colour);
        }

        for (int bar = 0; bars && bar < xs.Length; bar++)
        {
            area.FillBetween([xs[bar] - HalfBar, xs[bar] + HalfBar], [lower[bar], lower[bar]], [upper[bar], upper[bar]], colour);
        }
    }

    public override LegendItem Key(Sheet sheet) => new() { FillColor = colour };

    public override Tip? TipAt(PlotArea area, int index) => !area.Shows(xs[index], upper[index]) ? null : new(
        area.At(xs[index], (lower[index] + upper[index]) / 2), area.X.Tell(xs[index]),
        area.Y.Tell(upper[index] - lower[index], Label), Height: area.Y.Share(upper[index]) - area.Y.Share(lower[index]));
}

internal sealed record StackPart(string Label, Color Colour, double[] Values);
