using WpMec.Formats.Input.Geometry;
using WpMec.Formats.Input.Tables;
using WpMec.Formats.Input.Values;

namespace WpMec.Formats.Input.Specs;

/// <summary>The columns of a table that say where its rows are. It is made at the first row, where there is one.</summary>
internal sealed class PositionColumns
{
    /// <summary>Wider than a latitude may be, so that swapped columns can be named as such.</summary>
    public static readonly Measure Degrees = new(Units.Angle, "°", -360, 360);

    public static readonly Field Blocked = new("blocked", null, "is_blocked");

    private static readonly Field X = Coordinate("x");
    private static readonly Field Y = Coordinate("y");
    private static readonly Field Z = Coordinate("z", "height", "altitude", "alt");
    private static readonly Field Easting = new("easting", Measure.Coordinate, "eastings", "utm_easting", "utm_e", "utm_x");
    private static readonly Field Northing = new("northing", Measure.Coordinate, "northings", "utm_northing", "utm_n", "utm_y");
    private static readonly Field Latitude = new("latitude", Degrees, "lat");
    private static readonly Field Longitude = new("longitude", Degrees, "lon", "long", "lng");

    /// <summary>These only mark a header. Each is a field of its own, as one may hold WKT and another a description.</summary>
    public static readonly string[] ShapeNames =
    [
        "wkt", "geometry", "geom", "the_geom", "wkt_geom", "wkb_geometry", "geog", "shape", "location", "position",
        "st_astext", "st_asewkt", GeoJsonFeatures.Title,
    ];

    public PositionColumns(Table table, bool hasRow)
    {
        Plane = Both(X, Y) ?? Both(Easting, Northing);
        Sphere = Both(Longitude, Latitude);
        Height = table.Find(Z);
        Shape = table.Columns.FirstOrDefault(column => column.Title == GeoJsonFeatures.Title);
        if (Shape is not null)
        {
            (Plane, Sphere) = (null, null);
        }
        else if (Sphere is null)
        {
            // A table can hold outlines too, so the column with a point comes first.
            Shape = table.Columns.Where(column => hasRow && ShapeText.IsShape(table.Text(column)))
                .OrderBy(column => !table.Text(column).Contains("point", StringComparison.OrdinalIgnoreCase)).FirstOrDefault()
                ?? table.Columns.FirstOrDefault(column => Plane is null && ShapeNames.Contains(column.Field?.Name));
            (Plane, Shape) =
                Shape is not null && (Plane is null || SaysMoreThanPlane(table)) ? (null, Shape) : (Plane, (Column?)null);
        }

        (Column, Column)? Both(Field east, Field north) =>
            (table.Find(east), table.Find(north)) is ({ } first, { } second) ? (first, second) : null;
    }

    public static Field[] Fields { get; } =
        [X, Y, Z, Latitude, Longitude, Blocked, Easting, Northing, .. ShapeNames.Select(name => new Field(name, null))];

    public static string[] Names => ["id", .. Fields.Select(known => known.Name).Except(ShapeNames.Skip(1))];

    public (Column East, Column North)? Plane { get; }

    public (Column East, Column North)? Sphere { get; }

    public Column? Shape { get; }

    public Column? Height { get; }

    public bool IsGeoJson => Shape?.Title == GeoJsonFeatures.Title;

    public bool IsGrid => Plane?.East.Field == Easting;

    public IEnumerable<Column?> Used => [Plane?.East, Plane?.North, Sphere?.East, Sphere?.North, Shape, Height];

    /// <summary>NaN for an empty cell, if the row has another way to say where it is.</summary>
    public double Read(Table table, Column column)
    {
        string text = table.Text(column);
        if (text.Length == 0 && Plane is not null && Sphere is not null)
        {
            return double.NaN;
        }

        bool isLatitude = column == Sphere?.North;
        return isLatitude || column == Sphere?.East ? ReadAngle(table, column, isLatitude) : table.Number(column).Value;
    }

    /// <summary>In decimal degrees, or in degrees, minutes and seconds.</summary>
    public static double ReadAngle(Table table, Column column, bool isLatitude)
    {
        string text = table.Text(column);
        if (Angles.Read(text, isLatitude, out string? problem) is not { } degrees)
        {
            return table.Number(column).Value;
        }

        if (problem is not null)
        {
            table.Report($"{Wording.Shorten(column.Title)}: {Wording.Quote(text)} {problem}");
        }

        return degrees;
    }

    private static Field Coordinate(string name, params string[] otherNames) => new(name, Measure.Coordinate,
    [
        .. otherNames, name + "_location", name + "_loc", name + "_position", name + "_pos",
        name + "_coordinate", name + "_coord",
        "pos_" + name, "position_" + name, "location_" + name, "loc_" + name,
    ]);

    /// <summary>The point names its coordinate system, or is in degrees beside a projected x and y.</summary>
    private bool SaysMoreThanPlane(Table table) => Shapes.Read(table.Text(Shape!)) is { Points: [var point] } shape
        && (CoordinateSystems.OfCode(shape.Srid) is not null
            || (CoordinateSystems.FitDegrees([(point.X, point.Y)])
                && CoordinateSystems.LookProjected([(Value(table, Plane!.Value.East), Value(table, Plane.Value.North))])));

    private static double Value(Table table, Column column) => table.Text(column) == "" ? 0 : table.Number(column).Value;
}
