using System.Diagnostics.CodeAnalysis;

namespace WpMec.Planning.Sites;

/// <summary>The centre, in degrees, of a flat map of a site, scaled as the WGS 84 ellipsoid is there.</summary>
[Experimental("WPMEC")]
public sealed record GeoOrigin(double Latitude, double Longitude)
{
    private const double EquatorialRadius = 6378137;
    private const double EccentricitySquared = 6.69437999014e-3;

    private double Flattening => 1 - (EccentricitySquared * Math.Pow(Math.Sin(double.DegreesToRadians(Latitude)), 2));

    private double MetresPerDegreeNorth =>
        double.DegreesToRadians(EquatorialRadius * (1 - EccentricitySquared) / Math.Pow(Flattening, 1.5));

    private double MetresPerDegreeEast =>
        double.DegreesToRadians(EquatorialRadius * Math.Cos(double.DegreesToRadians(Latitude)) / Math.Sqrt(Flattening));

    public Position ToPosition(double latitude, double longitude, double height = 0) =>
        new(
            Math.IEEERemainder(longitude - Longitude, 360) * MetresPerDegreeEast,
            (latitude - Latitude) * MetresPerDegreeNorth,
            height);

    public (double Latitude, double Longitude) ToDegrees(Position position) =>
        (Latitude + (position.Y / MetresPerDegreeNorth), Math.IEEERemainder(Longitude + (position.X / MetresPerDegreeEast), 360));
}
