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

/// <summary>Reads points from WKT, WKB and GeoJSON with NetTopologySuite.</summary>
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
                && text.EndsWith(')') && text.Count('(') == text.Count(')') && IsOneShape(text) ? new WKTReader().Read(text)
            : null;
        return geometry is null or { IsEmpty: true } ? null
            : new Shape([.. geometry.Coordinates.Select(point => (point.X, point.Y, point.Z))], Math.Max(0, geometry.SRID));
    });

    /// <summary>A GeoJSON point or multipoint as WKT; null if it is not valid.</summary>
    public static string? ToWkt(JsonElement geometry) => Guard(() =>
        geometry.Deserialize<Nts.Geometry>(GeoJson) is { IsEmpty: false, Coordinates: var points }
            ? $"MULTIPOINT ({string.Join(", ", points.Select(Written))})"
            : null);

    private static string Written(Nts.Coordinate point) => double.IsNaN(point.Z)
        ? string.Create(CultureInfo.InvariantCulture, $"({point.X:R} {point.Y:R})")
        : string.Create(CultureInfo.InvariantCulture, $"({point.X:R} {point.Y:R} {point.Z:R})");

    /// <summary>The reader would ignore whatever follows the bracket that closes the first one.</summary>
    private static bool IsOneShape(string text)
    {
        int depth = 0;
        return !text[..^1].Any(letter => letter == '(' ? ++depth > 2 : letter == ')' && --depth == 0);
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
