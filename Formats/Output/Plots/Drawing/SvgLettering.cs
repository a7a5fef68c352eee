using System.Globalization;
using System.Numerics;
using System.Text;
using WpMec.Formats.Output.Plots.Font;

namespace WpMec.Formats.Output.Plots.Drawing;

/// <summary>Writes letters as outlines, defining each once. Editors and converters ignore an SVG file's embedded fonts.</summary>
internal sealed class SvgLettering(StringBuilder svg)
{
    private const int UnitsPerEm = 1000;

    private readonly HashSet<char> defined = [];

    public void Write(string text, Vector2 at, TextStyle style)
    {
        svg.Append(CultureInfo.InvariantCulture, $"<g fill=\"{Colour.Ink.Hex}\" transform=\"translate({at.X:0.#} {at.Y:0.#})");
        svg.Append(style.Upward ? " rotate(-90)" : "");
        svg.Append(CultureInfo.InvariantCulture, $" scale({style.Size / UnitsPerEm:0.####})\">");
        float start = style.StartOf(text);
        foreach (char letter in text)
        {
            Define(letter);
            svg.Append(CultureInfo.InvariantCulture, $"<use xlink:href=\"#letter{(int)letter}\" x=\"{Units(start)}\"/>");
            start += PlotFont.Advance(letter);
        }

        svg.Append("</g>");
    }

    private static int Units(float ems) => (int)MathF.Round(ems * UnitsPerEm);

    private void Define(char letter)
    {
        if (!defined.Add(letter))
        {
            return;
        }

        svg.Append(CultureInfo.InvariantCulture, $"<defs><path id=\"letter{(int)letter}\" d=\"");
        foreach (Vector2[] contour in PlotFont.Outline(letter))
        {
            for (int corner = 0; corner < contour.Length; corner++)
            {
                svg.Append(corner == 0 ? 'M' : ' ');
                svg.Append(CultureInfo.InvariantCulture, $"{Units(contour[corner].X)} {Units(contour[corner].Y)}");
            }
        }

        svg.Append("\"/></defs>");
    }
}
