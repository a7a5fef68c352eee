using SkiaSharp;

namespace WpMec.Formats.Output.Plots.Font;

/// <summary>Measures text in the embedded font.</summary>
internal static class Lettering
{
    private const float MeasuredSize = 1000;
    private const int LongestText = 1000;

    public static SKTypeface Typeface { get; } = SKTypeface.FromData(SKData.CreateCopy(PlotFont.Bytes));

    public static bool Has(string text)
    {
        using SKFont font = new(Typeface);
        return !text.Any(char.IsSurrogate) && font.ContainsGlyphs(text);
    }

    public static float Width(string text, float size)
    {
        using SKFont font = new(Typeface, MeasuredSize);
        return font.MeasureText(Measurable(text)) * size / MeasuredSize;
    }

    /// <summary>The text, cut short with an ellipsis if it is wider than <paramref name="width"/>.</summary>
    public static string Fit(string text, float size, float width)
    {
        using SKFont font = new(Typeface, size);
        text = text[..Math.Min(text.Length, LongestText)];
        return Width(text, size) <= width ? text : text[..font.BreakText(Measurable(text), Math.Max(1, width - size))] + "…";
    }

    /// <summary>Skia gives no width at all to a text with half of a surrogate pair in it.</summary>
    private static string Measurable(string text) =>
        string.Concat(text.Select(letter => char.IsSurrogate(letter) ? 'n' : letter));
}
