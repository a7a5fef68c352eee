using WpMec.Formats.Input.Values;
using WpMec.Planning.Sites;

namespace WpMec.Formats.Input.Specs;

/// <summary>A position in a flag: two or three numbers with commas between them, each with a unit or without.</summary>
public static class TypedPosition
{
    /// <summary>In degrees. Bare numbers this near a geographic site's origin were hardly meant as metres.</summary>
    private const double NearOrigin = 0.05;

    private static readonly Measure Latitude = PositionColumns.Degrees with { Min = -90, Max = 90 };

    /// <param name="source">What an error starts with.</param>
    /// <param name="inDegrees">Whether the first two numbers are latitude and longitude.</param>
    /// <returns>In metres, with no height if none was given.</returns>
    public static (double X, double Y, double? Z) Read(string text, string source, GeoOrigin? origin, bool inDegrees)
    {
        string[] parts = text.Split(',');
        if (parts.Length is not (2 or 3))
        {
            throw new InputException($"{source}: a position is {(inDegrees ? "LAT,LON or LAT,LON,Z" : "X,Y or X,Y,Z")}.");
        }

        double? z = parts.Length == 3 ? Part(2, Measure.Coordinate).Value : null;
        if (inDegrees)
        {
            Position place = origin?.ToPosition(Part(0, Latitude).Value, Part(1, PositionColumns.Degrees).Value)
                ?? throw new InputException($"{source}: the site has no latitudes and longitudes, so leave out --degrees.");
            return (place.X, place.Y, z);
        }

        (Reading x, Reading y) = (Part(0, Measure.Coordinate), Part(1, Measure.Coordinate));
        return (x.Unit ?? y.Unit) is null && (IsNearOrigin(x.Value, y.Value) || IsNearOrigin(y.Value, x.Value))
            ? throw new InputException(
                $"{source}: this looks like degrees. Give LAT,LON with --degrees, or write 'm' after a number for metres.")
            : (x.Value, y.Value, z);

        Reading Part(int index, Measure measure)
        {
            Reading reading = measure.Read(parts[index].Trim());
            return reading.Problem is null ? reading : throw new InputException($"{source}: {reading.Problem}");
        }

        bool IsNearOrigin(double latitude, double longitude) =>
            origin is not null && double.Hypot(latitude - origin.Latitude, longitude - origin.Longitude) < NearOrigin;
    }
}
