using System.Buffers.Binary;
using System.Numerics;

namespace WpMec.Formats.Output.Plots.Font;

/// <summary>
/// The embedded font, so that text shows where none is installed. Its widths are Arial's, so a figure keeps its layout
/// where Arial stands in for it. This reads only the parts of TrueType that subset.py writes.
/// </summary>
internal static class PlotFont
{
    public const string Family = "'WpMec Sans'";
    public const string Families = Family + ",Arial,Helvetica,sans-serif";

    private const float UnitsPerEm = 2048;

    private static readonly byte[] Bytes = Load();
    private static readonly int Metrics = Table("hmtx"u8);
    private static readonly int MetricCount = Word(Table("hhea"u8) + 34);
    private static readonly int[] Glyphs = ReadCharacterMap();

    public static string DataUrl { get; } = "data:font/ttf;base64," + Convert.ToBase64String(Bytes);

    public static bool Has(char letter) => GlyphOf(letter) > 0;

    public static float Width(string text, float size)
    {
        float width = 0;
        foreach (char letter in text)
        {
            width += Advance(letter);
        }

        return width * size;
    }

    /// <summary>The text, cut short with an ellipsis if it is wider than <paramref name="width"/>.</summary>
    public static string Fit(string text, float size, float width)
    {
        float room = (width / size) - Advance('…');
        int length = 0;
        while (length < text.Length && (room -= Advance(text[length])) > 0)
        {
            length++;
        }

        return length == text.Length || Width(text, size) <= width ? text : text[..length] + "…";
    }

    /// <summary>In ems. A letter that the font lacks is taken to be as wide as an ideograph.</summary>
    public static float Advance(char letter) =>
        GlyphOf(letter) is > 0 and int glyph ? Word(Metrics + (4 * Math.Min(glyph, MetricCount - 1))) / UnitsPerEm : 1;

    /// <summary>The letter's contours as polygons, in ems from the start of its baseline, with y downward.</summary>
    public static List<Vector2[]> Outline(char letter)
    {
        int location = Table("loca"u8) + (2 * GlyphOf(letter));
        int start = 2 * Word(location);
        return start == 2 * Word(location + 2) ? [] : GlyphOutline.Read(Bytes.AsSpan(Table("glyf"u8) + start), 1 / UnitsPerEm);
    }

    private static int GlyphOf(char letter) => letter < Glyphs.Length ? Glyphs[letter] : 0;

    /// <summary>Format 4, in which the glyphs of each run of characters are consecutive.</summary>
    private static int[] ReadCharacterMap()
    {
        int map = Table("cmap"u8) + Offset(Table("cmap"u8) + 8);
        int arrayBytes = Word(map + 6);
        int ends = map + 14, starts = ends + arrayBytes + 2, deltas = starts + arrayBytes;
        int lastRun = arrayBytes - 4;
        var glyphs = new int[Word(ends + lastRun) + 1];
        for (int run = 0; run <= lastRun; run += 2)
        {
            for (int letter = Word(starts + run); letter <= Word(ends + run); letter++)
            {
                glyphs[letter] = (ushort)(letter + Word(deltas + run));
            }
        }

        return glyphs;
    }

    private static int Table(ReadOnlySpan<byte> tag) => Offset(Bytes.AsSpan().IndexOf(tag) + 8);

    private static int Word(int at) => BinaryPrimitives.ReadUInt16BigEndian(Bytes.AsSpan(at));

    private static int Offset(int at) => BinaryPrimitives.ReadInt32BigEndian(Bytes.AsSpan(at));

    private static byte[] Load()
    {
        using Stream resource = typeof(PlotFont).Assembly.GetManifestResourceStream("WpMecSans.ttf")!;
        var bytes = new byte[resource.Length];
        resource.ReadExactly(bytes);
        return bytes;
    }
}
