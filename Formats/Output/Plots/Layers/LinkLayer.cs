using WpMec.Formats.Output.Plots.Drawing;
using WpMec.Formats.Output.Plots.Scales;

namespace WpMec.Formats.Output.Plots.Layers;

/// <summary>Separate straight lines: from the first point to the second, from the third to the fourth, and so on.</summary>
internal sealed class LinkLayer(double[] xs, double[] ys, Pen pen) : Layer
{
    public override Interval XSpan => Interval.Of(xs);

    public override Interval YSpan => Interval.Of(ys);

    public override void Draw(Canvas canvas, PlotArea area) =>
        canvas.Stroke([.. xs.Select((x, index) => area.At(x, ys[index])).Chunk(2)], pen);

    public override void DrawKey(Canvas canvas, Rectangle box) =>
        canvas.Line(new(box.Left, box.Centre.Y), new(box.Right, box.Centre.Y), pen with { Width = Math.Max(pen.Width, 1) });
}
