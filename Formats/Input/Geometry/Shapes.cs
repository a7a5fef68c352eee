using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using NetTopologySuite.IO;
using NetTopologySuite.IO.Converters;
using Nts = NetTopologySuite.Geometries;

namespace WpMec.Formats.Input.Geometry;

/// <summary>The points of one geometry.</summary>
/// <param name="Points">Z is NaN where there is none.</param>
/// <param name="Srid">The EPSG code of their coordinate system; 0 if none is given.</param>
internal sealed record Shape((double X, double Y, double Z)[] Points, int Srid);

/// <summary>The lines of one geometry, or the rings of its polygons, each as its points in order.</summary>
/// <param name="Srid">As for a <see cref="Shape"/>.</param>
internal sealed record Outline((double X, double Y, double Z)[][] Lines, int Srid);

/// <summary>Recognises geometry in a cell, without loading the library that <see cref="Shapes"/> reads it with.</summary>
internal static partial class ShapeText
{
    public static bool IsShape(string text) => Wkt().IsMatch(text) || WkbPoint().IsMatch(text);

    [GeneratedRegex(@"^(SRID=\d+;\s*)?((MULTI)?(POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION)\s*Z?M?\s*(\(|EMPTY$)",
        RegexOptions.IgnoreCase)]
    public static partial Regex Wkt();

    /// <summary>As PostGIS exports a point. Other types hold counts, which the library would believe.</summary>
    [GeneratedRegex("^01(0100|E903)00[02468ACE]0([0-9A-F]{8}){4,9}$", RegexOptions.IgnoreCase)]
    public static partial Regex WkbPoint();
}

/// <summary>Reads points and lines from WKT, WKB and GeoJSON with NetTopologySuite.</summary>
internal static class Shapes
{
    private static readonly JsonSerializerOptions GeoJson = new()
    {
        Converters = { new GeoJsonConverterFactory() },
        AllowTrailingCommas = true,
        ReadCommentHandling = JsonCommentHandling.Skip,
    };

    /// <summary>Null unless the text is a point or a multipoint, and is not empty.</summary>
    public static Shape? Read(string text) => Guard(() =>
    {
        // Collections are never parsed: the reader recurses into them without a limit.
        Nts.Geometry? geometry = ShapeText.WkbPoint().IsMatch(text) ? new WKBReader().Read(Convert.FromHexString(text))
            : ShapeText.Wkt().Match(text).Groups[4].Value.Equals("point", StringComparison.OrdinalIgnoreCase)
                && IsOneShape(text, deepest: 2) ? new WKTReader().Read(text)
            : null;
        return geometry is null or { IsEmpty: true } ? null
            : new Shape([.. geometry.Coordinates.Select(point => (point.X, point.Y, point.Z))], Math.Max(0, geometry.SRID));
    });

    /// <summary>Null unless the text is the WKT of lines or polygons, and is not empty.</summary>
    public static Outline? ReadLines(string text) => Guard(() =>
        ShapeText.Wkt().Match(text).Groups[4].Value.ToUpperInvariant() is "LINESTRING" or "POLYGON"
        && IsOneShape(text, deepest: 3) && new WKTReader().Read(text) is { IsEmpty: false } geometry
            ? new Outline(
                [.. Lines(geometry).Select(line => line.Select(point => (point.X, point.Y, point.Z)).ToArray())],
                Math.Max(0, geometry.SRID))
            : null);

    /// <summary>A GeoJSON geometry as the WKT of its points or its lines; null if it is not valid.</summary>
    public static string? ToWkt(JsonElement geometry) => Guard(() =>
        geometry.Deserialize<Nts.Geometry>(GeoJson) switch
        {
            null or { IsEmpty: true } => null,
            { Dimension: Nts.Dimension.Point } points =>
                $"MULTIPOINT {Listed(points.Coordinates.Select(point => $"({Written(point)})"))}",
            var lines => $"MULTILINESTRING {Listed(Lines(lines).Select(line => Listed(line.Select(Written))))}",
        });

    private static IEnumerable<Nts.Coordinate[]> Lines(Nts.Geometry geometry) =>
        Nts.Utilities.LinearComponentExtracter.GetLines(geometry).Where(line => !line.IsEmpty).Select(line => line.Coordinates);

    private static string Listed(IEnumerable<string> parts) => $"({string.Join(", ", parts)})";

    private static string Written(Nts.Coordinate point) => double.IsNaN(point.Z)
        ? string.Create(CultureInfo.InvariantCulture, $"{point.X:R} {point.Y:R}")
        : string.Create(CultureInfo.InvariantCulture, $"{point.X:R} {point.Y:R} {point.Z:R}");

    /// <summary>The reader would ignore whatever follows the bracket that closes the first one.</summary>
    private static bool IsOneShape(string text, int deepest)
    {
        int depth = 0;
        return text.EndsWith(')') && text.Count('(') == text.Count(')')
            && !text[..^1].Any(letter => letter == '(' ? ++depth > deepest : letter == ')' && --depth == 0);
    }

    private static T? Guard<T>(Func<T?> read)
        where T : class
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // The library reports bad input with many kinds of exception, its failed assertions among them.
            return null;
        }
    }
}
