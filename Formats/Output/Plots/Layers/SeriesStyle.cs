using WpMec.Formats.Output.Plots.Drawing;

namespace WpMec.Formats.Output.Plots.Layers;

/// <summary>
/// How a series looks. The standard ones take Okabe and Ito's colour-blind-safe colours, and differ in dashes and
/// markers too, since schemes often coincide.
/// </summary>
/// <param name="Pen">None for markers alone.</param>
/// <param name="Marker">None for a line alone.</param>
internal sealed record SeriesStyle(Colour Colour, Pen? Pen, Marker? Marker)
{
    /// <summary>The solid line is wider, to show on both sides of dashes that lie on it.</summary>
    private const float SolidWidth = 2.2f, DashedWidth = 1.5f;

    private static readonly SeriesStyle[] Standard =
    [
        Of(0x0072b2, null, new(MarkerShape.Circle, 5)),
        Of(0xd55e00, [7, 5], new(MarkerShape.Square, 3.2f)),
        Of(0x009e73, [6, 6, 0.5f, 6], new(MarkerShape.Triangle, 2.8f)),
        Of(0xcc79a7, [3, 4], new(MarkerShape.Diamond, 3.2f)),
        Of(0x555555, [0.5f, 4], new(MarkerShape.InvertedTriangle, 2.8f)),
        Of(0xe69f00, [13, 5], new(MarkerShape.Star, 3.2f)),
    ];

    /// <summary>A thin line for a threshold or a bound.</summary>
    public static SeriesStyle Rule { get; } = new(Colour.Ink, new(Colour.Ink), null);

    public SeriesStyle LineOnly => this with { Marker = null };

    public SeriesStyle MarkersOnly => this with { Pen = null };

    public static SeriesStyle Nth(int index) => Standard[index % Standard.Length];

    /// <summary>A scheme looks the same in every figure.</summary>
    public static SeriesStyle Of(Scheme scheme) => Nth((int)scheme);

    private static SeriesStyle Of(int rgb, float[]? dashes, Marker marker) =>
        new(Colour.Of(rgb), new(Colour.Of(rgb), dashes is null ? SolidWidth : DashedWidth, dashes), marker);
}
