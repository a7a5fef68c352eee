using WpMec.Formats.Input.Geometry;
using WpMec.Formats.Input.Tables;
using WpMec.Formats.Input.Values;

namespace WpMec.Formats.Input.Specs;

/// <summary>The columns of a table that say where its walls are. It is made at the first row.</summary>
internal sealed class WallColumns
{
    public static readonly Field Loss =
        new("loss", Measure.Of(Parameter.Shadowing) with { Max = 1000 }, "attenuation", "wall_loss");

    public static readonly Field DataLoss = new("data_loss", Loss.Measure);
    public static readonly Field Material = new("material", null);
    public static readonly Field Bottom = new("z_min", Measure.Coordinate, "zmin", "min_z");
    public static readonly Field Top = new("z_max", Measure.Coordinate, "zmax", "max_z");

    private static readonly Field[] PlaneEnds = Ends(Measure.Coordinate, ["x"], ["y"]);
    private static readonly Field[] SphereEnds = Ends(PositionColumns.Degrees, ["lon", "longitude", "lng"], ["lat", "latitude"]);

    private readonly Column[] ends;

    public WallColumns(Table table)
    {
        Column[] plane = All(PlaneEnds), sphere = All(SphereEnds);
        AreDegrees = sphere.Length > 0;
        ends = AreDegrees ? sphere : plane;
        Shape = table.Find(GeoJsonFeatures.Lines) ?? (ends.Length > 0 ? null
            : table.Columns.FirstOrDefault(column => ShapeText.IsShape(table.Text(column)))
                ?? table.Columns.FirstOrDefault(column => PositionColumns.ShapeNames.Contains(column.Field?.Name)));
        if (Shape is not null)
        {
            (ends, AreDegrees) = ([], false);
        }
        else if (ends.Length == 0)
        {
            throw table.HeaderPlace.Error(
                "walls need x1, y1, x2 and y2, or lat1, lon1, lat2 and lon2, or WKT lines, but the columns are "
                + $"{Wording.List(table.Columns.Select(column => Wording.Quote(column.Title)))}.");
        }

        HasLengths = ends is [var x, ..] && !AreDegrees && (x.Unit is not null || table.Text(x) is [.., 'm']);

        Column[] All(Field[] fields) => fields.Select(table.Find).OfType<Column>().ToArray() is { Length: 4 } all ? all : [];
    }

    public static Field[] Fields { get; } =
    [
        .. PlaneEnds, Loss, Material, Bottom, Top, DataLoss, .. SphereEnds, GeoJsonFeatures.Lines,
        .. PositionColumns.ShapeNames.Except([GeoJsonFeatures.Title]).Select(name => new Field(name, null)),
    ];

    /// <summary>What the values of a row mean when it is a bare list.</summary>
    public static string[] Unnamed => [.. PlaneEnds.Select(end => end.Name), Loss.Name, Bottom.Name, Top.Name];

    public Column? Shape { get; }

    public bool AreDegrees { get; }

    /// <summary>Its x and y carry a unit of length.</summary>
    public bool HasLengths { get; }

    public bool IsGeoJson => Shape?.Title == GeoJsonFeatures.Title;

    public bool IsUsed(Column column) =>
        column == Shape || ends.Contains(column) || new[] { Loss, DataLoss, Material, Bottom, Top }.Contains(column.Field);

    /// <summary>The current row's lines; null, with the problem reported, if it has none.</summary>
    public Outline? Read(Table table)
    {
        if (Shape is null)
        {
            double[] at = [.. ends.Select((column, index) => ReadEnd(table, column, isNorth: index % 2 == 1))];
            return double.IsNaN(at.Sum()) ? null : new([[(at[0], at[1], double.NaN), (at[2], at[3], double.NaN)]], 0);
        }

        double most = Measure.Coordinate.Max;
        Outline? outline = Shapes.ReadLines(table.Text(Shape));
        if (outline?.Lines.SelectMany(line => line).All(point => Math.Abs(point.X) <= most && Math.Abs(point.Y) <= most) == true)
        {
            return outline;
        }

        table.Report($"{Wording.Shorten(Shape.Title)}: {Wording.Quote(table.Text(Shape))} " + (outline is null
            ? "is not a line such as LINESTRING (0 0, 5 0), nor a closed polygon."
            : $"is out of range: coordinates must be from {Measure.Coordinate.Range}."));
        return null;
    }

    private static Field[] Ends(Measure measure, string[] east, string[] north) =>
    [
        .. from end in new[] { (Number: "1", Word: "start", Other: "from"), (Number: "2", Word: "end", Other: "to") }
           from names in new[] { east, north }
           select new Field(names[0] + end.Number, measure, [.. names.SelectMany(name => (string[])
           [
               name + end.Number, $"{name}_{end.Number}", $"{name}_{end.Word}", $"{end.Word}_{name}", $"{end.Other}_{name}",
           ])]),
    ];

    private double ReadEnd(Table table, Column column, bool isNorth) =>
        AreDegrees ? PositionColumns.ReadAngle(table, column, isLatitude: isNorth) : table.Number(column).Value;
}
