using WpMec.Formats.Input.Documents;
using WpMec.Formats.Input.Geometry;
using WpMec.Planning.Geometry;
using WpMec.Planning.Sites;
using static WpMec.Formats.Input.Geometry.CoordinateSystems;

namespace WpMec.Formats.Input.Specs;

/// <summary>Puts walls on the map that a site's positions have settled, and catches those that cannot belong on it.</summary>
internal sealed class WallMap(SpecContext context, WallTable table, SiteSpec site)
{
    public const string NoLength = "the wall has no length: its two ends are the same.";

    private const string SayOrigin = "say where x = y = 0 is with 'origin: {latitude: ..., longitude: ...}'.";

    private readonly (double X, double Y)[] points =
        [.. table.Rows.SelectMany(row => new[] { (row.Wall.X1, row.Wall.Y1), (row.Wall.X2, row.Wall.Y2) })];

    /// <param name="setting">The site's <c>coordinates</c>.</param>
    /// <param name="hasOrigin">The site gives its origin, so that metres and degrees can be mixed.</param>
    /// <param name="isCanonical">The text is as <see cref="SiteWriter"/> writes it, so plain x and y are not doubted.</param>
    public Wall[] Place(Entry? setting, bool hasOrigin, bool isCanonical)
    {
        CoordinateSystem? system = Stated(SiteCoordinates.ReadSetting(context, setting), hasOrigin) ?? Guessed(isCanonical);
        if (system is null || context.Problems.Count > 0)
        {
            return [];
        }

        bool areMetres = system == CoordinateSystem.Metres;
        if (areMetres ? site.Origin is not null && !hasOrigin : site.Origin is null)
        {
            context.Problems.Add(table.Rows[0].Place, $"the walls are in {(areMetres ? "metres" : "degrees")}, but the positions "
                + $"in {(areMetres ? "degrees" : "metres")}. Give all in one form, or {SayOrigin}");
            return [];
        }

        Wall[] walls = [.. table.Rows.Select(row => areMetres ? row.Wall : FromEarth(row.Wall, row.Place, system.Value))];
        if (context.Problems.Count == 0 && !isCanonical)
        {
            WarnIfElsewhere(walls);
        }

        return walls;
    }

    private CoordinateSystem? Stated(CoordinateSystem? declared, bool hasOrigin) => table switch
    {
        { Columns.AreDegrees: true } => CoordinateSystem.Degrees,
        { Srid: not 0 } => OfCode(table.Srid) ?? declared ?? SiteCoordinates.RefuseCode(context, table.Entry, table.Srid),

        // GeoJSON is in degrees by its standard, though floor plans are drawn in it too.
        { Columns.IsGeoJson: true } when site.Origin is not null && (AreNearAsDegrees() || (declared is null && !hasOrigin)) =>
            CoordinateSystem.Degrees,
        { Columns.HasLengths: true } when declared != CoordinateSystem.WebMercator => CoordinateSystem.Metres,
        _ => declared,
    };

    private CoordinateSystem? Guessed(bool isCanonical)
    {
        bool isShape = table.Columns!.Shape is not null;
        if (isShape && AreNearAsDegrees())
        {
            context.Note($"{WallTable.Key}: the lines have no SRID, and are read as longitude and latitude.");
            return CoordinateSystem.Degrees;
        }

        // Walls may well have ends that nearly meet, so only their lengths tell.
        bool areSpecks = table.Rows.TrueForAll(row => row.Wall.Length < 0.01)
            && (FitDegrees(points) || FitDegrees(points.Select(point => (point.Y, point.X))));
        if (areSpecks && (isShape || !isCanonical))
        {
            context.Problems.Add(table.Rows[0].Place, "every wall is shorter than 1 cm, so the ends look like degrees. If they "
                + "are, give them as lat1, lon1, lat2 and lon2 or as lines with the longitude first, and if the positions are "
                + $"in metres, {SayOrigin} If they are metres, add '{SiteCoordinates.Key}: metres' to the site.");
            return null;
        }

        return CoordinateSystem.Metres;
    }

    private bool AreNearAsDegrees() => points.All(point => IsNear(point.X, point.Y));

    private bool IsNear(double longitude, double latitude) => site.Origin is { } origin && FitDegrees([(longitude, latitude)])
        && origin.Distance(default, origin.ToPosition(latitude, longitude)) <= SiteMap.UsualRadius;

    private Wall FromEarth(Wall wall, Place place, CoordinateSystem system)
    {
        int problemsBefore = context.Problems.Count;
        (Position first, Position second) = (End(wall.X1, wall.Y1), End(wall.X2, wall.Y2));
        if (first == second && context.Problems.Count == problemsBefore)
        {
            context.Problems.Add(place, NoLength);
        }

        return wall with { X1 = first.X, Y1 = first.Y, X2 = second.X, Y2 = second.Y };

        Position End(double x, double y)
        {
            (double longitude, double latitude) = system == CoordinateSystem.WebMercator ? FromWebMercator(x, y) : (x, y);
            string? fault =
                !IsNear(longitude, latitude) && IsNear(latitude, longitude) ? "is far from the site. The two look swapped."
                : Math.Abs(latitude) > 90 || Math.Abs(longitude) > 360 ? "is not a place on Earth."
                : null;
            if (fault is not null && context.Problems.Count == problemsBefore)
            {
                context.Problems.Add(
                    place, $"latitude {Wording.Number(latitude)}, longitude {Wording.Number(longitude)} {fault}");
            }

            return site.Origin!.ToPosition(latitude, longitude);
        }
    }

    /// <summary>Walls in another unit or frame would be crossed by nothing, and the plan would look as good as without.</summary>
    private void WarnIfElsewhere(Wall[] walls)
    {
        BoundingBox used =
            BoundingBox.Around([.. site.Devices.Select(device => device.Position), .. site.EdgeServers, .. site.EnergyNodes]);
        if (!Array.Exists(walls, wall => Math.Max(wall.X1, wall.X2) >= used.Min.X && Math.Min(wall.X1, wall.X2) <= used.Max.X
            && Math.Max(wall.Y1, wall.Y2) >= used.Min.Y && Math.Min(wall.Y1, wall.Y2) <= used.Max.Y))
        {
            context.Warn($"{table.Entry.Place}: no wall stands among the site's positions. Check their unit and their origin.");
        }
    }
}
