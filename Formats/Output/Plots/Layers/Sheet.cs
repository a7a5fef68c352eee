using ScottPlot;
using WpMec.Formats.Output.Plots.Drawing;
using WpMec.Formats.Output.Plots.Font;

namespace WpMec.Formats.Output.Plots.Layers;

/// <summary>The file that a figure is being drawn for. It turns our styles into the library's.</summary>
/// <param name="Svg">None for PDF and PNG.</param>
internal sealed record Sheet(CompactSvg? Svg = null)
{
    public LineStyle Line(Pen? pen)
    {
        LineStyle line = pen is null ? LineStyle.None : new(pen.Width, pen.Colour) { Rounded = true };
        if (pen?.Dashes is { } dashes && Svg is null)
        {
            line.Pattern = new(dashes, 0, "");
        }

        return pen?.Dashes is null ? line : Svg?.Dashed(line, pen.Dashes) ?? line;
    }

    public static MarkerStyle Mark(Marker? marker, Color colour) => marker is null
        ? new() { IsVisible = false }
        : new(marker.Shape, 2 * marker.Radius, colour) { LineWidth = 1.1f };

    public string Text(string text)
    {
        text = string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));
        return Svg is null || text.Length == 0 || CompactSvg.Carries(text) ? text : Svg.StandIn(text);
    }

    public void Letter(LabelStyle label, float size, string text = "") =>
        (label.Font, label.FontSize, label.ForeColor, label.BorderWidth, label.Text) =
            (Lettering.Typeface, size, SeriesStyle.Ink, 0, Text(text));
}
