using System.Numerics;
using WpMec.Formats.Output.Plots.Font;

namespace WpMec.Formats.Output.Plots.Drawing;

/// <summary>Which part of a text lies at its position.</summary>
internal enum Anchor
{
    Start,
    Middle,
    End,
}

/// <summary>Lines have round ends and joins.</summary>
/// <param name="Dashes">The lengths of ink and gap in turn; none for a solid line.</param>
internal sealed record Pen(Colour Colour, float Width = 1, float[]? Dashes = null);

/// <param name="Upward">Whether it reads from bottom to top, as the title of a vertical axis does.</param>
internal sealed record TextStyle(float Size, Anchor Anchor, bool Upward = false)
{
    /// <summary>Where the text starts, in ems from its position.</summary>
    public float StartOf(string text) =>
        -PlotFont.Width(text, 1) * Anchor switch { Anchor.Middle => 0.5f, Anchor.End => 1, _ => 0 };
}

internal sealed record Rectangle(float Left, float Top, float Right, float Bottom)
{
    public float Width => Right - Left;

    public float Height => Bottom - Top;

    public Vector2 Centre => new((Left + Right) / 2, (Top + Bottom) / 2);

    /// <summary>The corners, back to the first.</summary>
    public Vector2[] Outline => [new(Left, Top), new(Right, Top), new(Right, Bottom), new(Left, Bottom), new(Left, Top)];
}

/// <summary>What figures are drawn with, in CSS pixels from the top left.</summary>
internal abstract class Canvas
{
    /// <summary>Fills by the non-zero winding rule.</summary>
    public abstract void Fill(IReadOnlyList<Vector2[]> polygons, Colour colour);

    public abstract void Stroke(IReadOnlyList<Vector2[]> lines, Pen pen);

    public abstract void Mark(IReadOnlyList<Vector2> centres, Marker marker, Colour colour);

    /// <param name="at">On the baseline.</param>
    public abstract void Text(string text, Vector2 at, TextStyle style);

    /// <summary>Stretches pixels, top row first, over a box without smoothing them.</summary>
    public abstract void Image(Colour[] pixels, int columns, Rectangle box);

    public void Line(Vector2 from, Vector2 to, Pen pen) => Stroke([[from, to]], pen);
}
