using System.Globalization;
using System.Text.RegularExpressions;
using WpMec.Planning.Sites;

namespace WpMec.Formats.Input.Geometry;

/// <summary>What a pair of numbers x and y means.</summary>
internal enum CoordinateSystem
{
    Metres,

    /// <summary>x is the longitude and y the latitude.</summary>
    Degrees,
    WebMercator,
}

/// <summary>Tells coordinate systems by their codes, or by the look of their numbers.</summary>
internal static partial class CoordinateSystems
{
    /// <summary>Indexed by <see cref="CoordinateSystem"/>.</summary>
    public static readonly string[] Names = ["metres", "degrees", "web_mercator"];

    private const double MercatorEdge = Math.PI * GeoOrigin.EquatorialRadius;

    /// <summary>The EPSG code in a name such as EPSG:3857 or urn:ogc:def:crs:OGC:1.3:CRS84; null if there is none.</summary>
    public static int? CodeIn(string name) => name.EndsWith("CRS84", StringComparison.OrdinalIgnoreCase) ? 4326
        : Code().Match(name) is { Success: true } match ? int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture)
        : null;

    /// <summary>Null for a system that may be in feet, or not to scale.</summary>
    public static CoordinateSystem? OfCode(int epsg) => epsg switch
    {
        // WGS 84, and the national datums whose ellipsoids are all but the same.
        4326 or 4979 or 4269 or 4258 or 4283 or 7844 or 4167 or 4171 or 4490 or 4612 or 4617 or 4674 or 6318 or 6668
            => CoordinateSystem.Degrees,
        3857 or 3785 or 900913 or 102100 or 102113 => CoordinateSystem.WebMercator,

        // UTM zones, and the British, Dutch and Swiss grids.
        (>= 32601 and <= 32660) or (>= 32701 and <= 32760) or (>= 25828 and <= 25838) or (>= 26901 and <= 26923)
            or (>= 28348 and <= 28358) or (>= 7846 and <= 7859) or 27700 or 28992 or 2056 or 21781 => CoordinateSystem.Metres,
        _ => null,
    };

    public static (double Longitude, double Latitude) FromWebMercator(double x, double y) => (
        double.RadiansToDegrees(x / GeoOrigin.EquatorialRadius),
        double.RadiansToDegrees(Math.Atan(Math.Sinh(y / GeoOrigin.EquatorialRadius))));

    public static bool FitDegrees(IEnumerable<(double X, double Y)> points) =>
        points.All(point => point.X is >= -180 and <= 360 && Math.Abs(point.Y) <= 90);

    /// <summary>Finer than a millimetre, if they were metres.</summary>
    public static bool AreFine(IEnumerable<(double X, double Y)> points) => points.Any(point =>
        Math.Abs(point.X - Math.Round(point.X, 3)) > 1e-9 || Math.Abs(point.Y - Math.Round(point.Y, 3)) > 1e-9);

    /// <summary>Over 100 km from zero, as only a map projection's numbers are.</summary>
    public static bool LookProjected(IEnumerable<(double X, double Y)> points) =>
        points.All(point => Math.Max(Math.Abs(point.X), Math.Abs(point.Y)) is > 1e5 and <= MercatorEdge);

    /// <summary>As metres, they would be a speck far from zero, or specks far from each other.</summary>
    public static bool LookLikeDegrees(IEnumerable<(double X, double Y)> all)
    {
        const int Sampled = 25;
        if (!FitDegrees(all) && !FitDegrees(all.Select(point => (point.Y, point.X))))
        {
            return false;
        }

        (double X, double Y)[] points = [.. all.Distinct()];
        if (points.Length < 2)
        {
            return false;
        }

        double extent = Math.Max(
            points.Max(point => point.X) - points.Min(point => point.X),
            points.Max(point => point.Y) - points.Min(point => point.Y));
        double offset = double.Hypot(points[0].X, points[0].Y);
        bool areFine = AreFine(points);
        if (extent < (areFine ? 0.5 : 0.02) && offset > 20 * extent)
        {
            return true;
        }

        double[] gaps = [.. points.Where((_, index) => index % ((points.Length / Sampled) + 1) == 0).Select(Gap).Order()];
        double evenSpacing = extent / Math.Sqrt(points.Length);
        return areFine && gaps[(gaps.Length - 1) / 2] < Math.Min(0.002, evenSpacing / 200);

        double Gap((double X, double Y) from) =>
            points.Where(to => to != from).Min(to => Math.Abs(to.X - from.X) + Math.Abs(to.Y - from.Y));
    }

    [GeneratedRegex("(?:EPSG|ESRI).{0,20}[:/]([0-9]{4,6})$", RegexOptions.IgnoreCase)]
    private static partial Regex Code();
}
