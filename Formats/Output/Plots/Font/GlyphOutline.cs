using System.Buffers.Binary;
using System.Numerics;

namespace WpMec.Formats.Output.Plots.Font;

/// <summary>Turns a simple TrueType glyph into polygons.</summary>
internal static class GlyphOutline
{
    private const int HeaderBytes = 10;
    private const int StepsPerCurve = 5;
    private const byte OnCurve = 1, ShortX = 2, ShortY = 4, Repeated = 8, SameOrPositiveX = 16, SameOrPositiveY = 32;

    public static List<Vector2[]> Read(ReadOnlySpan<byte> glyph, float scale)
    {
        int contourCount = Word(glyph);
        ReadOnlySpan<byte> contourEnds = glyph.Slice(HeaderBytes, 2 * contourCount);
        ReadOnlySpan<byte> rest = glyph[(HeaderBytes + contourEnds.Length)..];
        rest = rest[(2 + Word(rest))..];

        byte[] flags = ReadFlags(ref rest, Word(contourEnds[^2..]) + 1);
        int[] xs = ReadCoordinates(ref rest, flags, ShortX, SameOrPositiveX);
        int[] ys = ReadCoordinates(ref rest, flags, ShortY, SameOrPositiveY);
        Vector2[] points = [.. xs.Zip(ys, (x, y) => new Vector2(x, -y) * scale)];

        List<Vector2[]> contours = [];
        for (int start = 0; contours.Count < contourCount;)
        {
            int end = Word(contourEnds[(2 * contours.Count)..]) + 1;
            contours.Add(Flatten(points[start..end], flags[start..end]));
            start = end;
        }

        return contours;
    }

    private static byte[] ReadFlags(ref ReadOnlySpan<byte> rest, int pointCount)
    {
        var flags = new byte[pointCount];
        for (int point = 0; point < pointCount;)
        {
            bool repeated = (rest[0] & Repeated) != 0;
            int count = repeated ? rest[1] + 1 : 1;
            flags.AsSpan(point, count).Fill(rest[0]);
            point += count;
            rest = rest[(repeated ? 2 : 1)..];
        }

        return flags;
    }

    private static int[] ReadCoordinates(ref ReadOnlySpan<byte> rest, byte[] flags, byte shortFlag, byte sameOrPositiveFlag)
    {
        var coordinates = new int[flags.Length];
        for (int point = 0, value = 0; point < flags.Length; point++)
        {
            (int step, int length) = ((flags[point] & shortFlag) != 0, (flags[point] & sameOrPositiveFlag) != 0) switch
            {
                (true, true) => (rest[0], 1),
                (true, false) => (-rest[0], 1),
                (false, true) => (0, 0),
                (false, false) => (Word(rest), 2),
            };
            coordinates[point] = value += step;
            rest = rest[length..];
        }

        return coordinates;
    }

    /// <summary>A point off the curve controls a parabola; two in a row imply a point on the curve midway.</summary>
    private static Vector2[] Flatten(Vector2[] points, byte[] flags)
    {
        List<Vector2> polygon = [];
        for (int index = 0; index < points.Length; index++)
        {
            Vector2 point = points[index];
            if ((flags[index] & OnCurve) != 0)
            {
                polygon.Add(point);
                continue;
            }

            Vector2 from = EndToward((index + points.Length - 1) % points.Length), to = EndToward((index + 1) % points.Length);
            for (int step = 0; step < StepsPerCurve; step++)
            {
                float share = (float)step / StepsPerCurve;
                polygon.Add(Vector2.Lerp(Vector2.Lerp(from, point, share), Vector2.Lerp(point, to, share), share));
            }

            Vector2 EndToward(int neighbour) =>
                (flags[neighbour] & OnCurve) != 0 ? points[neighbour] : (points[neighbour] + point) / 2;
        }

        return [.. polygon];
    }

    private static int Word(ReadOnlySpan<byte> bytes) => BinaryPrimitives.ReadInt16BigEndian(bytes);
}
