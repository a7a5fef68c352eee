using System.Globalization;
using System.Xml;

namespace WpMec.Formats.Input.Images;

internal static class SvgFile
{
    private const string Namespace = "http://www.w3.org/2000/svg";

    /// <summary>A DTD is skipped unread, so any use of an entity that it declares is an error.</summary>
    private static readonly XmlReaderSettings Settings = new() { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null };

    private static readonly (string Unit, double Pixels)[] CssUnits =
        [("px", 1), ("pt", 96 / 72.0), ("pc", 16), ("in", 96), ("cm", 96 / 2.54), ("mm", 96 / 25.4), ("", 1)];

    /// <summary>Reads it to its end, since a browser shows nothing of XML that is not well formed.</summary>
    public static Picture Check(byte[] bytes, Place place)
    {
        try
        {
            using XmlReader xml = XmlReader.Create(new MemoryStream(bytes), Settings);
            xml.MoveToContent();
            Picture picture = xml is { LocalName: "svg", NamespaceURI: Namespace }
                ? Measure(xml) ?? throw place.Error("the SVG image has no size: it needs a viewBox, or a width and a height.")
                : throw place.Error($"this is not an SVG image: it must start with <svg xmlns=\"{Namespace}\">.");
            while (xml.Read())
            {
            }

            return picture;
        }
        catch (Exception error) when (error is XmlException or ArgumentException)
        {
            // The reader throws the second kind for some bytes that are not text in an XML declaration.
            Place line = place.Line == 0 ? place with { Line = (error as XmlException)?.LineNumber ?? 0 } : place;
            throw line.Error(
                "the SVG image is cut short, is not well formed, or uses entities of its own. Export it as plain SVG.");
        }
    }

    private static Picture? Measure(XmlReader root)
    {
        (double? width, double? height) = (Pixels(root.GetAttribute("width")), Pixels(root.GetAttribute("height")));
        string[] box = (root.GetAttribute("viewBox") ?? "").Split([' ', ','], StringSplitOptions.RemoveEmptyEntries);
        if (box.Length == 4 && (Pixels(box[2]), Pixels(box[3])) is ({ } across, { } down))
        {
            width ??= (height * across / down) ?? across;
            height ??= width * down / across;
        }

        return width is null || height is null ? null : new("image/svg+xml", width.Value, height.Value);
    }

    /// <summary>Null for a length that depends on the page, such as 100%.</summary>
    private static double? Pixels(string? length)
    {
        string text = length?.Trim() ?? "";
        (string unit, double pixels) = Array.Find(CssUnits, each => text.EndsWith(each.Unit, StringComparison.Ordinal));
        return double.TryParse(text[..^unit.Length], NumberStyles.Float, CultureInfo.InvariantCulture, out double count)
            && double.IsFinite(count) ? count * pixels : null;
    }
}
