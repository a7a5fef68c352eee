using System.Globalization;
using System.Numerics;
using System.Text;
using WpMec.Formats.Output.Plots.Font;

namespace WpMec.Formats.Output.Plots.Drawing;

/// <summary>Appends SVG elements.</summary>
/// <param name="lettering">If given, it draws the text, which stays in the file unseen, to be searched and copied.</param>
internal sealed class SvgCanvas(StringBuilder svg, SvgLettering? lettering) : Canvas
{
    public override void Fill(IReadOnlyList<Vector2[]> polygons, Colour colour)
    {
        OpenPath(polygons);
        Paint("fill", colour);
        svg.Append("/>");
    }

    public override void Stroke(IReadOnlyList<Vector2[]> lines, Pen pen)
    {
        OpenPath(lines);
        CloseStroked(pen);
    }

    public override void Mark(IReadOnlyList<Vector2> centres, Marker marker, Colour colour)
    {
        // A line of no length with round ends is the shortest way to write a dot, and a map has 100,000.
        bool dots = marker is { Shape: MarkerShape.Circle, Filled: true };
        string shape = dots ? "h0" : RelativePath(marker);
        svg.Append("<path d=\"");
        foreach (Vector2 centre in centres)
        {
            AppendPoint('M', centre);
            svg.Append(shape);
        }

        svg.Append('"');
        if (marker.Filled && !dots)
        {
            Paint("fill", colour);
        }

        CloseStroked(new(colour, Marker.LineWidth + (dots ? 2 * marker.Radius : 0)));
    }

    public override void Text(string text, Vector2 at, TextStyle style)
    {
        bool outlined = lettering is not null && text.All(PlotFont.Has);
        if (outlined)
        {
            lettering!.Write(text, at, style);
        }

        svg.Append(style.Upward ? "<text transform=\"rotate(-90)\"" : "<text");
        Attribute("x", style.Upward ? -at.Y : at.X);
        Attribute("y", style.Upward ? at.X : at.Y);
        Attribute("font-size", style.Size);
        Paint("fill", Colour.Ink.WithOpacity(outlined ? 0 : 1));
        string anchor = style.Anchor switch { Anchor.Middle => "middle", Anchor.End => "end", _ => "start" };
        svg.Append(" text-anchor=\"").Append(anchor).Append("\">").Append(Markup.Escape(text)).Append("</text>");
    }

    public override void Image(Colour[] pixels, int columns, Rectangle box)
    {
        svg.Append("<image preserveAspectRatio=\"none\" image-rendering=\"optimizeSpeed\" style=\"image-rendering:pixelated\"");
        Attribute("x", box.Left);
        Attribute("y", box.Top);
        Attribute("width", box.Width);
        Attribute("height", box.Height);
        svg.Append(" xlink:href=\"data:image/png;base64,");
        svg.Append(Convert.ToBase64String(Png.Encode(pixels, columns))).Append("\"/>");
    }

    private static string RelativePath(Marker marker)
    {
        if (marker.Shape == MarkerShape.Circle)
        {
            string radius = Number(marker.Radius), across = Number(2 * marker.Radius);
            return $"m-{radius} 0a{radius} {radius} 0 1 0 {across} 0a{radius} {radius} 0 1 0-{across} 0";
        }

        Vector2[] corners = marker.Outline;
        StringBuilder path = new("m");
        for (int corner = 0; corner < corners.Length - 1; corner++)
        {
            Vector2 step = corners[corner] - (corner == 0 ? Vector2.Zero : corners[corner - 1]);
            path.Append(Number(step.X)).Append(' ').Append(Number(step.Y)).Append(corner == corners.Length - 2 ? 'z' : ' ');
        }

        return path.ToString();
    }

    /// <summary>To a tenth of a pixel. Adding zero turns −0 into 0.</summary>
    private static string Number(float value) => ((Math.Round(value * 10.0) / 10) + 0).ToString(CultureInfo.InvariantCulture);

    private void OpenPath(IReadOnlyList<Vector2[]> lines)
    {
        svg.Append("<path d=\"");
        foreach (Vector2[] line in lines)
        {
            for (int index = 0; index < line.Length; index++)
            {
                AppendPoint(index == 0 ? 'M' : ' ', line[index]);
            }

            svg.Append(line.Length == 1 ? "h0" : "");
        }

        svg.Append('"');
    }

    private void CloseStroked(Pen pen)
    {
        Paint("stroke", pen.Colour);
        Attribute("stroke-width", pen.Width);
        if (pen.Dashes is not null)
        {
            svg.Append(" stroke-dasharray=\"").AppendJoin(' ', Array.ConvertAll(pen.Dashes, Number)).Append('"');
        }

        svg.Append("/>");
    }

    private void AppendPoint(char command, Vector2 point) =>
        svg.Append(command).Append(Number(point.X)).Append(' ').Append(Number(point.Y));

    private void Attribute(string name, float value) =>
        svg.Append(' ').Append(name).Append("=\"").Append(Number(value)).Append('"');

    private void Paint(string property, Colour colour)
    {
        svg.Append(' ').Append(property).Append("=\"").Append(colour.Hex).Append('"');
        if (colour.Alpha < byte.MaxValue)
        {
            Attribute(property + "-opacity", colour.Opacity);
        }
    }
}
