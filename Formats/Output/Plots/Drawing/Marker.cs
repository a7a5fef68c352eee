using System.Numerics;

namespace WpMec.Formats.Output.Plots.Drawing;

internal enum MarkerShape
{
    Circle,
    Square,
    Triangle,
    Diamond,
    InvertedTriangle,
    Star,
}

/// <summary>Hollow unless filled, so that markers at the same place all show.</summary>
internal sealed record Marker(MarkerShape Shape, float Radius, bool Filled = false)
{
    public const float LineWidth = 1.2f;

    /// <summary>The corners around the origin, back to the first.</summary>
    public Vector2[] Outline => Shape switch
    {
        MarkerShape.Square => Corners(4, turn: 0.5f, 1.15f),
        MarkerShape.Triangle => Corners(3, turn: 0, 1.15f),
        MarkerShape.Diamond => Corners(4, turn: 0, 1.15f),
        MarkerShape.InvertedTriangle => Corners(3, turn: 0.5f, 1.15f),
        MarkerShape.Star => Corners(10, turn: 0, 1.3f, everyOther: 0.45f),
        _ => Corners(24, turn: 0, 1),
    };

    /// <param name="turn">From a corner at the top, in steps between corners.</param>
    /// <param name="reach">In radii: pointed shapes reach further to look as large as a circle.</param>
    private Vector2[] Corners(int count, float turn, float reach, float everyOther = 1)
    {
        var corners = new Vector2[count + 1];
        for (int corner = 0; corner <= count; corner++)
        {
            (double sin, double cos) = Math.SinCos(Math.Tau * (corner + turn) / count);
            corners[corner] = new Vector2((float)sin, (float)-cos) * (Radius * reach * (corner % 2 == 0 ? 1 : everyOther));
        }

        return corners;
    }
}
