using System.Diagnostics.CodeAnalysis;

namespace WpMec.Planning.Sites;

/// <summary>How distances follow from positions on a site's map.</summary>
[Experimental("WPMEC")]
public enum MapDistances
{
    /// <summary>The positions were given in metres, and the origin only says where they are.</summary>
    Flat,

    /// <summary>Straight lines between places on and above the WGS 84 ellipsoid.</summary>
    Wgs84,

    /// <summary>Flat, in a stored plan that does not say whether its positions were given in degrees.</summary>
    Earlier,
}

/// <summary>
/// The centre, in degrees, of a site's map. The map is equirectangular: x is linear in longitude and y in latitude, both
/// scaled as the ellipsoid is at the centre. Elsewhere x is not to scale, so distances come from <c>Earth</c>.
/// </summary>
[Experimental("WPMEC")]
public sealed record GeoOrigin(double Latitude, double Longitude, MapDistances Distances = MapDistances.Flat)
{
    public const double EquatorialRadius = 6378137;
    internal const double EccentricitySquared = 6.69437999014e-3;

    private readonly double metresPerDegreeNorth =
        double.DegreesToRadians(EquatorialRadius * (1 - EccentricitySquared) / Math.Pow(Flattening(Latitude), 1.5));

    private readonly double metresPerDegreeEast =
        double.DegreesToRadians(EquatorialRadius * Math.Cos(double.DegreesToRadians(Latitude)) / Math.Sqrt(Flattening(Latitude)));

    public double Latitude { get; } = Latitude;

    public Position ToPosition(double latitude, double longitude, double height = 0) =>
        new(
            Math.IEEERemainder(longitude - Longitude, 360) * metresPerDegreeEast,
            (latitude - Latitude) * metresPerDegreeNorth,
            height);

    public (double Latitude, double Longitude) ToDegrees(Position position)
    {
        (double latitude, double east) = Unwrapped(position);

        // Going north over the pole leads south again, on the opposite meridian.
        latitude = Math.IEEERemainder(latitude, 360);
        return Math.Abs(latitude) <= 90
            ? (latitude, Math.IEEERemainder(Longitude + east, 360))
            : (Math.CopySign(180, latitude) - latitude, Math.IEEERemainder(Longitude + east + 180, 360));
    }

    /// <summary>The latitude, and the degrees east of the origin, in no particular range.</summary>
    internal (double Latitude, double East) Unwrapped(Position position) =>
        (Latitude + (position.Y / metresPerDegreeNorth), position.X / metresPerDegreeEast);

    private static double Flattening(double latitude) =>
        1 - (EccentricitySquared * Math.Pow(Math.Sin(double.DegreesToRadians(latitude)), 2));
}
