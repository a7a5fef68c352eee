using System.Diagnostics.CodeAnalysis;
using WpMec.Planning.Sites;
using static WpMec.Planning.Sites.GeoOrigin;

namespace WpMec.Planning.Geometry;

/// <summary>
/// Between a site's map, where x and y are on the ground and z is a height, and the Cartesian space in which distances are
/// measured. On a flat site the two are the same. On WGS 84, space is Earth-centred, with x through the origin's meridian.
/// </summary>
[Experimental("WPMEC")]
public static class Earth
{
    public static bool IsCurved([NotNullWhen(true)] this GeoOrigin? map) => map is { Distances: MapDistances.Wgs84 };

    /// <summary>A straight line, which is shorter than the geodesic by d²/24R²: 1e-5 at 100 km.</summary>
    public static double Distance(this GeoOrigin? map, Position a, Position b) => map.InSpace(a).DistanceTo(map.InSpace(b));

    public static Position InSpace(this GeoOrigin? map, Position place) => map.IsCurved() ? Geocentric(map, place) : place;

    public static Position[] InSpace(this GeoOrigin? map, IEnumerable<Position> places) =>
        map.IsCurved() ? [.. places.Select(place => Geocentric(map, place))] : places as Position[] ?? [.. places];

    public static Position OnMap(this GeoOrigin? map, Position point)
    {
        if (!map.IsCurved())
        {
            return point;
        }

        // The start is exact on the ellipsoid, and each step multiplies the error by about e² = 0.007.
        double fromAxis = double.Hypot(point.X, point.Y);
        double latitude = Math.Atan2(point.Z, fromAxis * (1 - EccentricitySquared));
        (double sin, double cos) = Math.SinCos(latitude);
        for (int step = 0; step < 5; step++)
        {
            latitude = Math.Atan2(point.Z + (EccentricitySquared * NormalRadius(sin) * sin), fromAxis);
            (sin, cos) = Math.SinCos(latitude);
        }

        return map.ToPosition(
            double.RadiansToDegrees(latitude),
            map.Longitude + double.RadiansToDegrees(Math.Atan2(point.Y, point.X)),
            (fromAxis * cos) + (point.Z * sin) - (EquatorialRadius * EquatorialRadius / NormalRadius(sin)));
    }

    private static Position Geocentric(GeoOrigin map, Position place)
    {
        (double latitude, double east) = map.Unwrapped(place);
        (double sin, double cos) = double.SinCosPi(latitude / 180);
        (double sinEast, double cosEast) = double.SinCosPi(east / 180);
        double normal = NormalRadius(sin);
        double fromAxis = (normal + place.Z) * cos;
        return new(fromAxis * cosEast, fromAxis * sinEast, ((normal * (1 - EccentricitySquared)) + place.Z) * sin);
    }

    /// <summary>The radius of curvature in the prime vertical, N.</summary>
    private static double NormalRadius(double sinLatitude) =>
        EquatorialRadius / Math.Sqrt(1 - (EccentricitySquared * sinLatitude * sinLatitude));
}
