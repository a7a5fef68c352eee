using System.Numerics;
using WpMec.Formats.Output.Plots.Drawing;
using WpMec.Formats.Output.Plots.Scales;

namespace WpMec.Formats.Output.Plots.Layers;

/// <summary>A grid of cells of equal size on the page, coloured by value.</summary>
/// <param name="values">A row at a time, from the least y up.</param>
/// <param name="xEdges">From the outer edge of the first column to that of the last.</param>
internal sealed class HeatLayer(double[] values, int columns, Interval xEdges, Interval yEdges, ColourScale colours) : Layer
{
    public override Interval XSpan => xEdges;

    public override Interval YSpan => yEdges;

    public override bool FillsArea => true;

    public override ColourScale ColourBar => colours;

    public override void Draw(Canvas canvas, PlotArea area)
    {
        var pixels = new Colour[values.Length];
        for (int cell = 0; cell < values.Length; cell++)
        {
            int column = cell % columns;
            pixels[values.Length - columns - (cell - column) + column] = colours[values[cell]];
        }

        Vector2 topLeft = area.At(xEdges.Min, yEdges.Max), bottomRight = area.At(xEdges.Max, yEdges.Min);
        canvas.Image(pixels, columns, new(topLeft.X, topLeft.Y, bottomRight.X, bottomRight.Y));
    }
}
