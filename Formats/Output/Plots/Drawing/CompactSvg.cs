using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using ScottPlot;
using SkiaSharp;
using WpMec.Formats.Output.Plots.Font;

namespace WpMec.Formats.Output.Plots.Drawing;

/// <summary>
/// Skia's SVG, made fit for a page. Skia numbers its IDs by what the process drew before, repeats the paint on every marker,
/// outlines each dash, and drops letters that the font lacks.
/// </summary>
internal sealed partial class CompactSvg
{
    /// <summary>A line's dashes pass through Skia as a mitre limit, counted from here.</summary>
    private const int FirstDashes = 100;
    private const char StandInMark = '¤';

    private readonly List<float[]> dashes = [];
    private readonly List<string> standIns = [];
    private readonly StringBuilder body = new(), tips = new();
    private readonly Dictionary<string, XElement> images = [];

    private string openPaint = "";

    /// <summary>Whether a text reaches the file as it is.</summary>
    public static bool Carries(string text) => Lettering.Has(text) && !text.Contains(StandInMark);

    public LineStyle Dashed(LineStyle line, float[] pattern)
    {
        (line.StrokeJoin, line.StrokeMiter) = (SKStrokeJoin.Miter, FirstDashes + dashes.Count);
        dashes.Add(pattern);
        return line;
    }

    /// <summary>What to draw in the place of a text, so that the viewer's fonts can supply its letters.</summary>
    public string StandIn(string text)
    {
        standIns.Add(text);
        int ems = (int)(text.Sum(letter => letter > '\u2e80' ? 1 : 0.55) / Lettering.Width("M", 1));
        return (StandInMark + Number(standIns.Count - 1)).PadRight(ems + 1, 'M');
    }

    /// <summary>A text that shows while the pointer is over a box.</summary>
    public void AddTip(PixelRect box, string text) => tips
        .Append(CultureInfo.InvariantCulture, $"<rect x=\"{box.Left:0}\" y=\"{box.Top:0}\" width=\"{box.Width:0}\" ")
        .Append(CultureInfo.InvariantCulture, $"height=\"{box.Height:0}\"><title>")
        .Append(Markup.Escape(text).Replace("\n", "&#10;", StringComparison.Ordinal)).Append("</title></rect>");

    /// <param name="size">The attributes that give the size on the page.</param>
    public string Write(int width, int height, string size, bool withFont, Action<SKCanvas> draw)
    {
        using MemoryStream drawn = new();
        using (SKCanvas canvas = SKSvgCanvas.Create(new(0, 0, width, height), drawn))
        {
            draw(canvas);
        }

        drawn.Position = 0;
        Append(XElement.Load(drawn));
        return $"<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" {size} "
            + $"viewBox=\"0 0 {Number(width)} {Number(height)}\" font-family=\"{PlotFont.Families}\" stroke-linejoin=\"round\" "
            + "image-rendering=\"optimizeSpeed\" style=\"image-rendering:pixelated\">"
            + (withFont ? $"<style>{PlotFont.Face}</style>" : "")
            + $"<g>{body}</g>{(tips.Length > 0 ? $"<g class=\"tips\" fill-opacity=\"0\">{tips}</g>" : "")}</svg>\n";
    }

    private static string Number(float value) => value.ToString(CultureInfo.InvariantCulture);

    [GeneratedRegex(@"(?<=\.\d)\d+(?![\de])")]
    private static partial Regex BeyondTenths();

    /// <summary>Groups go, since they only clip, and the axes cover all the data.</summary>
    private void Append(XElement parent)
    {
        foreach (XElement element in parent.Elements())
        {
            switch (element.Name.LocalName)
            {
                case "g" or "defs":
                    Append(element);
                    break;
                case "image":
                    images["#" + element.Attribute("id")!.Value] = element;
                    break;
                case "use":
                    XElement image = images[element.LastAttribute!.Value];
                    AppendShape("image", [.. element.Attributes("transform"), .. image.Attributes().Skip(1)], null);
                    break;
                case not "clipPath" when element.Attribute("stroke-opacity")?.Value != "0"
                    && element.Attribute("fill-opacity")?.Value != "0":
                    AppendShape(element.Name.LocalName, element.Attributes(), element.IsEmpty ? null : element.Value.Trim());
                    break;
            }
        }
    }

    private void AppendShape(string tag, IEnumerable<XAttribute> attributes, string? text)
    {
        StringBuilder paint = new(), shape = new();
        foreach ((string name, string value) in attributes.Select(attribute => (attribute.Name.LocalName, attribute.Value)))
        {
            _ = name switch
            {
                "font-family" => paint,
                "stroke-miterlimit" => int.Parse(value, CultureInfo.InvariantCulture) - FirstDashes is >= 0 and int index
                    ? paint.Append(" stroke-dasharray=\"").AppendJoin(' ', dashes[index].Select(Number)).Append('"')
                    : paint,
                ['f', ..] or ['s', 't', ..] => paint.Append(" " + name + "=\"" + value + "\""),
                "href" => shape.Append(" xlink:href=\"" + value + "\""),
                "transform" => shape.Append(" transform=\"" + value + "\""),
                _ => shape.Append(" " + name + "=\"" + BeyondTenths().Replace(value.Split(',')[0], "") + "\""),
            };
        }

        if (!paint.Equals(openPaint.AsSpan()))
        {
            body.Append("</g><g").Append(openPaint = paint.ToString()).Append('>');
        }

        text = text is [StandInMark, ..] ? standIns[int.Parse(text[1..].TrimEnd('M'), CultureInfo.InvariantCulture)] : text;
        body.Append('<').Append(tag).Append(shape).Append(text is null ? "/>" : $">{Markup.Escape(text)}</{tag}>");
    }
}
