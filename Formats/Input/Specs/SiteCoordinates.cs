using WpMec.Formats.Input.Documents;
using WpMec.Formats.Input.Geometry;
using WpMec.Planning.Geometry;
using WpMec.Planning.Sites;
using static WpMec.Formats.Input.Geometry.CoordinateSystems;

namespace WpMec.Formats.Input.Specs;

/// <summary>Settles what each table's x and y mean: metres, degrees, Web Mercator, or nothing beside its latitudes.</summary>
internal sealed class SiteCoordinates(SpecContext context, PositionTable[] tables, bool hasOrigin)
{
    public const string Key = "coordinates";

    public void Settle(Entry? setting)
    {
        CoordinateSystem? declared = ReadSetting(context, setting);
        PositionTable[] withBoth = Array.FindAll(tables, table => table.IsGeographic && table.Pairs.Count > 0);
        List<PositionTable> unsettled = [];
        foreach (PositionTable table in tables.Where(table => !table.IsGeographic))
        {
            if (Stated(table, declared) is { } system)
            {
                table.UsePairs(system);
            }
            else if (table.Srid == 0)
            {
                unsettled.Add(table);
            }
        }

        SettleShapes(unsettled);
        Question(unsettled.FindAll(table => !table.IsGeographic));
        ChooseBetweenBoth(withBoth, declared);
        if (tables.Where(table => !table.IsGeographic && table.Srid != 0).DistinctBy(table => table.Srid).ToArray()
            is [var first, var second, ..])
        {
            context.Report(
                second.Entry,
                    $"these are in EPSG:{second.Srid}, but '{first.Entry.Key}' in EPSG:{first.Srid}. Export both in one.");
        }
    }

    private static string Example(PositionTable table) =>
        $"x = {Wording.Number(table.Pairs[0].East)}, y = {Wording.Number(table.Pairs[0].North)}";

    /// <summary>Whether x and y give the distances that the degrees give, to 0.1 % and the degrees' rounding.</summary>
    private static bool IsToScale(PositionTable table)
    {
        GeoOrigin map = new(table.Degrees[0].North, table.Degrees[0].East, MapDistances.Wgs84);
        return table.Degrees.Zip(table.Pairs).All(row =>
        {
            double onEarth = map.Distance(default, map.ToPosition(row.First.North, row.First.East));
            double onPlane = double.Hypot(row.Second.East - table.Pairs[0].East, row.Second.North - table.Pairs[0].North);
            (double longitude, double latitude) = FromWebMercator(row.Second.East, row.Second.North);
            bool isMercator = LookProjected([(row.Second.East, row.Second.North)])
                && double.Hypot(longitude - row.First.East, latitude - row.First.North) < 1e-3;
            return !isMercator && Math.Abs(onEarth - onPlane) <= 1.5 + (1e-3 * onEarth);
        });
    }

    /// <summary>The degrees put devices that x and y tell apart at one place, as when they are those of the building.</summary>
    private static bool HasCoarseDegrees(PositionTable table) => !LookProjected(table.Points) && !LookLikeDegrees(table.Points)
        && table.Degrees.DistinctBy(row => (row.East, row.North)).Count() * 2 <= table.Points.Distinct().Count();

    public static CoordinateSystem? ReadSetting(SpecContext context, Entry? setting)
    {
        string text = setting?.Value.Text ?? "";
        return Spelling.Key(text) is "meters" or "m" ? CoordinateSystem.Metres
            : CodeIn(text) is { } code ? OfCode(code) ?? RefuseCode(context, setting!, code)
            : (CoordinateSystem?)context.Choice(setting, "kind of coordinates", CoordinateSystems.Names);
    }

    public static CoordinateSystem? RefuseCode(SpecContext context, Entry entry, int code)
    {
        context.Report(entry, $"EPSG:{code} is not a coordinate system that is known here. Export the positions in WGS 84 "
            + $"(EPSG:4326), or if they are true metres, say '{Key}: metres'.");
        return null;
    }

    /// <summary>What the table says of itself, or else what the site says.</summary>
    private CoordinateSystem? Stated(PositionTable table, CoordinateSystem? declared)
    {
        if (table.Srid != 0)
        {
            return OfCode(table.Srid) ?? declared ?? RefuseCode(context, table.Entry, table.Srid);
        }

        // GeoJSON is in degrees by its standard, though floor plans are drawn in it too.
        if (table.Columns!.IsGeoJson && (declared is null || (FitDegrees(table.Points) && !IsFloorPlan())))
        {
            return CoordinateSystem.Degrees;
        }

        return table.HasLengths && declared != CoordinateSystem.WebMercator && !LookProjected(table.Points)
            ? CoordinateSystem.Metres
            : declared;

        bool IsFloorPlan() => declared == CoordinateSystem.Metres && !hasOrigin;
    }

    /// <summary>WKT without an SRID is in degrees if its numbers look so, or if the rest of the site is.</summary>
    private void SettleShapes(List<PositionTable> unsettled)
    {
        PositionTable[] shapes = [.. unsettled.Where(table => table.Columns!.Shape is not null)];
        IEnumerable<(double X, double Y)> points = shapes.SelectMany(table => table.Points);
        bool areDegrees = FitDegrees(points) && (LookLikeDegrees(points)
            || (!hasOrigin && tables.Any(table => table.IsGeographic))
            || (AreFine(points) && points.Distinct().Count() == 1));
        foreach (PositionTable table in shapes)
        {
            table.UsePairs(areDegrees ? CoordinateSystem.Degrees : CoordinateSystem.Metres);
            context.Note($"{table.Entry.Key}: the points have no SRID, and are read as " + (areDegrees
                ? $"longitude and latitude. If they are metres, say '{Key}: metres'."
                : $"metres. If they are longitude and latitude, say '{Key}: degrees'."));
        }
    }

    /// <summary>These tables are about to be read as metres, although nothing says that they are.</summary>
    private void Question(List<PositionTable> assumed)
    {
        bool besideDegrees = !hasOrigin && tables.Any(table => table.IsGeographic);
        PositionTable? inDegrees = LookLikeDegrees(assumed.SelectMany(table => table.Points)) ? assumed[0] : assumed.Find(table =>
            (table.Pairs.Count > 2 && AreFine(table.Points) && LookLikeDegrees(table.Points))
            || (besideDegrees && FitDegrees(table.Points) && AreFine(table.Points)));
        if (inDegrees is not null)
        {
            context.Report(inDegrees.Entry, $"{Example(inDegrees)} and the rest look like degrees, not metres. If x is the "
                + $"longitude and y the latitude, add '{Key}: degrees' to the site. If they are metres, add '{Key}: metres'.");
        }
        else if (assumed.Find(table => LookProjected(table.Points) && !FitsGrid(table)) is { } projected)
        {
            double latitude = FromWebMercator(0, projected.Pairs[0].North).Latitude;
            string stretch = Wording.Number(Math.Round(1 / Math.Cos(double.DegreesToRadians(latitude)), 2));
            context.Warn(
                $"{projected.Entry.Key}: {Example(projected)} look projected, and are read as true metres, as UTM's are. "
                + $"If they are Web Mercator, distances are {stretch} times too long: add '{Key}: web_mercator' to the site. "
                + $"If not, add '{Key}: metres'.");
        }

        static bool FitsGrid(PositionTable table) =>
            table.Columns!.IsGrid && table.Points.All(point => point is ( > 0 and < 1e6, > 0 and <= 1e7));
    }

    /// <summary>Latitude and longitude win, unless the site needs a local x and y and these do no harm.</summary>
    private void ChooseBetweenBoth(PositionTable[] withBoth, CoordinateSystem? declared)
    {
        bool allHaveMetres = !tables.Except(withBoth).Any(table => table.IsGeographic);
        bool needsMetres = !hasOrigin && tables.Any(table => !table.IsGeographic);
        bool usesPairs = allHaveMetres && (withBoth.Any(HasCoarseDegrees)
            || (declared == CoordinateSystem.Metres && (needsMetres || !withBoth.Any(table => LookProjected(table.Points))))
            || (needsMetres && withBoth.All(IsToScale)));
        foreach (PositionTable table in withBoth)
        {
            if (usesPairs)
            {
                table.UsePairs(CoordinateSystem.Metres);
            }

            context.Note($"{table.Entry.Key}: " + (usesPairs
                ? "x and y are read as metres; latitude and longitude are not used."
                : "latitude and longitude are read; x and y are not used."));
        }
    }
}
