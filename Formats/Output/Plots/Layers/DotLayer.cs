using System.Numerics;
using WpMec.Formats.Output.Plots.Drawing;
using WpMec.Formats.Output.Plots.Scales;

namespace WpMec.Formats.Output.Plots.Layers;

/// <summary>Markers coloured by value. A filled circle takes about 14 bytes of SVG, other shapes about 50.</summary>
internal sealed class DotLayer(double[] xs, double[] ys, double[] values, ColourScale colours, Marker marker) : Layer
{
    public override Interval XSpan => Interval.Of(xs);

    public override Interval YSpan => Interval.Of(ys);

    public override ColourScale ColourBar => colours;

    public override void Draw(Canvas canvas, PlotArea area)
    {
        var byLevel = new List<Vector2>?[ColourScale.Levels];
        for (int dot = 0; dot < xs.Length; dot++)
        {
            if (double.IsFinite(xs[dot] + ys[dot] + values[dot]))
            {
                (byLevel[colours.LevelOf(values[dot])] ??= []).Add(area.At(xs[dot], ys[dot]));
            }
        }

        // The lowest values go on top: they are the ones that a reader looks for.
        for (int level = byLevel.Length - 1; level >= 0; level--)
        {
            if (byLevel[level] is { } centres)
            {
                canvas.Mark(centres, marker, colours.AtLevel(level));
            }
        }
    }

    public override void DrawKey(Canvas canvas, Rectangle box) =>
        canvas.Mark([box.Centre], marker with { Radius = 3.5f }, colours.AtLevel(ColourScale.Levels / 2));
}
