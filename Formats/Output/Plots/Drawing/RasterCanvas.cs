using System.Numerics;
using WpMec.Formats.Output.Plots.Font;

namespace WpMec.Formats.Output.Plots.Drawing;

/// <summary>Draws on a bitmap by turning lines, markers and letters into polygons.</summary>
/// <param name="zoom">The bitmap's pixels for each of the canvas's.</param>
internal sealed class RasterCanvas(Bitmap bitmap, float zoom) : Canvas
{
    public override void Fill(IReadOnlyList<Vector2[]> polygons, Colour colour) =>
        bitmap.Fill(polygons.Select(polygon => Array.ConvertAll(polygon, corner => corner * zoom)), colour);

    public override void Stroke(IReadOnlyList<Vector2[]> lines, Pen pen)
    {
        IEnumerable<Vector2[]> pieces = pen.Dashes is null ? lines : lines.SelectMany(line => Dash(line, pen.Dashes));
        Fill([.. pieces.SelectMany(piece => Widen(piece, pen.Width / 2))], pen.Colour);
    }

    public override void Mark(IReadOnlyList<Vector2> centres, Marker marker, Colour colour)
    {
        Vector2[] shape = marker.Outline;
        Vector2[][] outlines = [.. centres.Select(centre => Moved(shape, centre))];
        if (marker.Filled)
        {
            Fill(outlines, colour);
        }

        Stroke(outlines, new(colour, Marker.LineWidth));
    }

    public override void Text(string text, Vector2 at, TextStyle style)
    {
        Matrix3x2 place = Matrix3x2.CreateScale(style.Size)
            * Matrix3x2.CreateRotation(style.Upward ? -MathF.PI / 2 : 0)
            * Matrix3x2.CreateTranslation(at);
        float start = style.StartOf(text);
        List<Vector2[]> contours = [];
        foreach (char letter in text)
        {
            Matrix3x2 transform = Matrix3x2.CreateTranslation(start, 0) * place;
            contours.AddRange(PlotFont.Outline(letter).Select(contour => Transformed(contour, transform)));
            start += PlotFont.Advance(letter);
        }

        Fill(contours, Colour.Ink);
    }

    public override void Image(Colour[] pixels, int columns, Rectangle box)
    {
        int left = Nearest(box.Left), width = Nearest(box.Right) - left;
        int top = Nearest(box.Top), height = Nearest(box.Bottom) - top;
        int rows = pixels.Length / columns;
        for (int y = 0; y < height; y++)
        {
            for (int x = 0; x < width; x++)
            {
                bitmap.Blend(left + x, top + y, pixels[(y * rows / height * columns) + (x * columns / width)]);
            }
        }

        int Nearest(float position) => (int)MathF.Round(position * zoom);
    }

    /// <summary>A disc at each corner and a strip between them, all wound the same way so that overlaps stay filled.</summary>
    private static IEnumerable<Vector2[]> Widen(Vector2[] line, float radius)
    {
        Vector2[] disc = new Marker(MarkerShape.Circle, radius).Outline;
        for (int corner = 0; corner < line.Length; corner++)
        {
            Vector2 from = line[Math.Max(corner - 1, 0)], to = line[corner];
            yield return Moved(disc, to);
            if (from != to)
            {
                Vector2 along = Vector2.Normalize(to - from) * radius, aside = new(along.Y, -along.X);
                yield return [from + aside, to + aside, to - aside, from - aside];
            }
        }
    }

    private static IEnumerable<Vector2[]> Dash(Vector2[] line, float[] dashes)
    {
        List<Vector2> piece = [line[0]];
        int dash = 0;
        float left = dashes[0];
        foreach (Vector2 corner in line.Skip(1))
        {
            while (Vector2.Distance(piece[^1], corner) > left)
            {
                piece.Add(piece[^1] + (Vector2.Normalize(corner - piece[^1]) * left));
                if (dash % 2 == 0)
                {
                    yield return [.. piece];
                }

                piece = [piece[^1]];
                left = dashes[++dash % dashes.Length];
            }

            left -= Vector2.Distance(piece[^1], corner);
            piece.Add(corner);
        }

        if (dash % 2 == 0)
        {
            yield return [.. piece];
        }
    }

    private static Vector2[] Moved(Vector2[] shape, Vector2 offset) => Array.ConvertAll(shape, corner => corner + offset);

    private static Vector2[] Transformed(Vector2[] shape, Matrix3x2 transform) =>
        Array.ConvertAll(shape, corner => Vector2.Transform(corner, transform));
}
