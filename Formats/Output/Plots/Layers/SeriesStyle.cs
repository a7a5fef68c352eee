using ScottPlot;

namespace WpMec.Formats.Output.Plots.Layers;

/// <param name="Dashes">The lengths of ink and gap in turn; none for a solid line.</param>
internal sealed record Pen(Color Colour, float Width = 1, float[]? Dashes = null);

internal sealed record Marker(MarkerShape Shape, float Radius);

/// <summary>
/// How a series looks. The standard ones take Okabe and Ito's colour-blind-safe colours, and differ in dashes and hollow
/// markers too, since schemes often coincide and journals print in black and white.
/// </summary>
/// <param name="Pen">None for markers alone.</param>
/// <param name="Marker">None for a line alone.</param>
internal sealed record SeriesStyle(Color Colour, Pen? Pen, Marker? Marker)
{
    /// <summary>The solid line is wider, to show on both sides of dashes that lie on it.</summary>
    private const float SolidWidth = 2f, DashedWidth = 1.4f;

    public static readonly Color Ink = Rgb(0x1f2328);

    private static readonly SeriesStyle[] Standard =
    [
        Of(0x0072b2, null, new(MarkerShape.OpenCircle, 4.6f)),
        Of(0xd55e00, [7, 5], new(MarkerShape.OpenSquare, 2.7f)),
        Of(0x009e73, [6, 6, 0.5f, 6], new(MarkerShape.OpenTriangleUp, 2.8f)),
        Of(0xcc79a7, [3, 4], new(MarkerShape.OpenDiamond, 3.6f)),
        Of(0x555555, [0.5f, 4], new(MarkerShape.OpenTriangleDown, 2.8f)),
        Of(0xe69f00, [13, 5], new(MarkerShape.Eks, 3.2f)),
    ];

    /// <summary>A thin line for a threshold or a bound.</summary>
    public static SeriesStyle Rule { get; } = new(Ink, new(Ink), null);

    public SeriesStyle LineOnly => this with { Marker = null };

    public SeriesStyle MarkersOnly => this with { Pen = null };

    /// <summary>For a cloud of points.</summary>
    public SeriesStyle Dots => new(Colour.WithOpacity(0.7), null, Marker! with { Radius = Marker.Radius / 2 });

    public static Color Rgb(int rgb) => new((byte)(rgb >> 16), (byte)(rgb >> 8), (byte)rgb);

    /// <summary>Past the standard ones, the colours come round again with other dashes and markers.</summary>
    public static SeriesStyle Nth(int index)
    {
        (int round, int place) = Math.DivRem(index, Standard.Length);
        return Standard[place].Like(Standard[(place + round) % Standard.Length]);
    }

    /// <summary>A scheme looks the same in every figure.</summary>
    public static SeriesStyle Of(Scheme scheme) => Nth((int)scheme);

    /// <summary>This colour, with another style's dashes and markers.</summary>
    public SeriesStyle Like(SeriesStyle other) => new(Colour, other.Pen! with { Colour = Colour }, other.Marker);

    private static SeriesStyle Of(int rgb, float[]? dashes, Marker marker) =>
        new(Rgb(rgb), new(Rgb(rgb), dashes is null ? SolidWidth : DashedWidth, dashes), marker);
}
