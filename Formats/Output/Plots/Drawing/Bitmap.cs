using System.Numerics;

namespace WpMec.Formats.Output.Plots.Drawing;

/// <summary>White pixels on which polygons are painted with smooth edges.</summary>
internal sealed class Bitmap
{
    private const int ScanLinesPerRow = 4;

    private readonly float[] coverage;

    public Bitmap(int width, int height)
    {
        (Width, Height) = (width, height);
        Pixels = new Colour[width * height];
        Array.Fill(Pixels, Colour.White);
        coverage = new float[width + 1];
    }

    public int Width { get; }

    public int Height { get; }

    public Colour[] Pixels { get; }

    public void Blend(int x, int y, Colour colour, float share = 1)
    {
        ref Colour pixel = ref Pixels[(y * Width) + x];
        pixel = pixel.Toward(colour, share * colour.Opacity);
    }

    /// <summary>Fills by the non-zero winding rule, a row at a time.</summary>
    public void Fill(IEnumerable<Vector2[]> polygons, Colour colour)
    {
        List<Crossing> crossings = FindCrossings(polygons);
        crossings.Sort((a, b) => a.ScanLine != b.ScanLine ? a.ScanLine - b.ScanLine : a.X.CompareTo(b.X));
        for (int next = 0; next < crossings.Count;)
        {
            int row = crossings[next].ScanLine / ScanLinesPerRow;
            for (int winding = 0; next < crossings.Count && crossings[next].ScanLine / ScanLinesPerRow == row; next++)
            {
                winding += crossings[next].Direction;
                if (winding != 0)
                {
                    Cover(crossings[next].X, crossings[next + 1].X);
                }
            }

            PaintCovered(row, colour);
        }
    }

    private List<Crossing> FindCrossings(IEnumerable<Vector2[]> polygons)
    {
        List<Crossing> crossings = [];
        foreach (Vector2[] polygon in polygons)
        {
            for (int corner = 0; corner < polygon.Length; corner++)
            {
                Vector2 from = polygon[corner], to = polygon[(corner + 1) % polygon.Length];
                int end = FirstScanLineBelow(Math.Max(from.Y, to.Y));
                for (int line = FirstScanLineBelow(Math.Min(from.Y, to.Y)); line < end; line++)
                {
                    float share = (((line + 0.5f) / ScanLinesPerRow) - from.Y) / (to.Y - from.Y);
                    crossings.Add(new(line, Math.Clamp(float.Lerp(from.X, to.X, share), 0, Width), to.Y > from.Y ? 1 : -1));
                }
            }
        }

        return crossings;
    }

    private int FirstScanLineBelow(float y) =>
        Math.Clamp((int)MathF.Ceiling((y * ScanLinesPerRow) - 0.5f), 0, Height * ScanLinesPerRow);

    private void Cover(float left, float right)
    {
        for (int x = (int)left; x <= (int)right; x++)
        {
            coverage[x] += (Math.Min(right, x + 1) - Math.Max(left, x)) / ScanLinesPerRow;
        }
    }

    private void PaintCovered(int row, Colour colour)
    {
        for (int x = 0; x < Width; x++)
        {
            if (coverage[x] > 0)
            {
                Blend(x, row, colour, Math.Min(coverage[x], 1));
                coverage[x] = 0;
            }
        }
    }

    private readonly record struct Crossing(int ScanLine, float X, int Direction);
}
