using WpMec.Formats.Input.Documents;
using WpMec.Formats.Input.Geometry;
using WpMec.Formats.Input.Tables;
using WpMec.Formats.Input.Values;
using WpMec.Planning.Sites;

namespace WpMec.Formats.Input.Specs;

/// <summary>A position as it was written: x and y, or longitude and latitude.</summary>
/// <param name="Height">None if it was not given.</param>
/// <param name="Line">Its line or row in its table's source.</param>
internal readonly record struct WrittenPosition(double East, double North, double? Height, int Line)
{
    public bool IsComplete => !double.IsNaN(East + North);
}

/// <summary>The positions that a site gives under one name, before they are put on its map.</summary>
internal sealed class PositionTable
{
    private const string Mixed = "metres and degrees are mixed. Give x and y, or latitude and longitude, in every row.";

    private static readonly string[] Yes = ["1", "1.0", "true", "t", "yes", "y", "x", "blocked", "wahr", "ja"];
    private static readonly string[] No = ["0", "0.0", "false", "f", "no", "n", "direct", "falsch", "nein"];

    /// <summary>The kinds of point in a plan's own GeoJSON, by the setting that wants them.</summary>
    private static readonly Dictionary<string, string> Kinds = new()
    {
        ["devices"] = "device",
        ["edge_servers"] = "edge_server",
        ["energy_nodes"] = "energy_node",
        ["mounts"] = "energy_node",
    };

    private readonly List<(string Id, bool Blocked)> devices = [];
    private readonly Place header;

    private PositionTable(Entry entry, Place header) => (Entry, this.header) = (entry, header);

    public Entry Entry { get; }

    /// <summary>None for an empty list.</summary>
    public PositionColumns? Columns { get; private set; }

    /// <summary>From x and y, or from a geometry; empty unless every row has them.</summary>
    public List<WrittenPosition> Pairs { get; } = [];

    /// <summary>From latitude and longitude; empty unless every row has them.</summary>
    public List<WrittenPosition> Degrees { get; } = [];

    /// <summary>The EPSG code that its geometries give; 0 for none.</summary>
    public int Srid { get; private set; }

    /// <summary>Its x and y carry a unit of length.</summary>
    public bool HasLengths { get; private set; }

    public bool IsGeographic => Degrees.Count > 0;

    public List<WrittenPosition> Rows => IsGeographic ? Degrees : Pairs;

    public IEnumerable<(double X, double Y)> Points => Pairs.Select(row => (row.East, row.North));

    /// <param name="areDevices">The rows have IDs, and may be blocked.</param>
    public static PositionTable? Read(SpecContext context, Entry? entry, bool areDevices = false) =>
        entry is null ? null : context.ReadTable(entry, PositionColumns.Fields, table =>
        {
            PositionTable positions = new(entry, table.HeaderPlace);
            int problemsBefore = context.Problems.Count;
            if (entry.Value.Kind != NodeKind.List || entry.Value.Items.Any())
            {
                positions.ReadRows(context, table, areDevices);
            }

            return context.Problems.Count == problemsBefore ? positions : null;
        },
        "x", "y", "z");

    public Place PlaceOf(WrittenPosition row) => header with { Line = row.Line };

    /// <summary>Takes the positions from <see cref="Pairs"/>, which are in this system.</summary>
    public void UsePairs(CoordinateSystem system)
    {
        Degrees.Clear();
        Degrees.AddRange(system switch
        {
            CoordinateSystem.Degrees => Pairs,
            CoordinateSystem.WebMercator =>
                from row in Pairs
                let place = CoordinateSystems.FromWebMercator(row.East, row.North)
                select row with { East = place.Longitude, North = place.Latitude },
            _ => [],
        });
    }

    public Position[] ToPositions(GeoOrigin? origin) => IsGeographic
        ? [.. Rows.Select(row => origin!.ToPosition(row.North, row.East, row.Height ?? 0))]
        : [.. Rows.Select(row => new Position(row.East, row.North, row.Height ?? 0))];

    public Device[] ToDevices(GeoOrigin? origin) =>
        [.. ToPositions(origin).Zip(devices, (position, device) => new Device(device.Id, position, device.Blocked))];

    private static bool ReadBlocked(Table table, Column? column)
    {
        if (column is null || table.TakesDefault(column))
        {
            return false;
        }

        string word = Spelling.Key(table.Text(column));
        if (!Yes.Contains(word) && !No.Contains(word))
        {
            table.Report(
                $"{column.Title}: {Wording.Quote(table.Text(column))} is neither true nor false. Write one of those, or 1 or 0.");
        }

        return Yes.Contains(word);
    }

    private void ReadRows(SpecContext context, Table table, bool areDevices)
    {
        int problemsBefore = context.Problems.Count;
        bool hasRow = table.Read();
        PositionColumns columns = Columns = new(table, hasRow);
        if (columns is { Plane: null, Sphere: null, Shape: null })
        {
            throw header.Error($"{Entry.Key}: positions need x and y, latitude and longitude, or WKT points, but the columns are "
                + $"{Wording.List(table.Columns.Select(column => Wording.Quote(column.Title)))}.");
        }

        Column? blocked = areDevices ? table.Find(PositionColumns.Blocked) : null;
        Column? kind = table.Columns.FirstOrDefault(column => columns.IsGeoJson && column.Title == "kind");
        IdColumn ids = new(table);
        TellUnused(context, table, table.Columns.Except([.. columns.Used, blocked, kind, ids.Column]).OfType<Column>());
        HasLengths = hasRow && columns.Plane?.East is { } x && (x.Unit is not null || table.Text(x) is [.., 'm']);
        for (; hasRow; hasRow = table.Read())
        {
            if (kind is not null && Kinds.ContainsValue(
                table.Text(kind)) && table.Text(kind) != Kinds.GetValueOrDefault(Entry.Key))
            {
                continue;
            }

            int points = ReadRow(table, columns);
            if (areDevices)
            {
                (string id, bool isBlocked) = (ids.Read(), ReadBlocked(table, blocked));
                for (int point = 1; point <= points; point++)
                {
                    devices.Add((points == 1 ? id : ids.OfPart(id, point), isBlocked));
                }
            }
        }

        if (context.Problems.Count == problemsBefore)
        {
            KeepComplete(context);
        }

        if (kind is not null && columns.Height is null && Pairs.Count > 0 && table.Columns.Any(
            column => column.Title == "outage"))
        {
            context.Note(
                $"{header.Source}: {Entry.Key}: this plan's GeoJSON has no heights, so they are 0. Its CSV files have them.");
        }
    }

    /// <returns>How many positions the row holds.</returns>
    private int ReadRow(Table table, PositionColumns columns)
    {
        double? z = columns.Height is not { } height || table.TakesDefault(height) ? null : table.Number(height).Value;
        if (columns.Shape is { } shape)
        {
            return ReadShape(table, shape, z);
        }

        Add(Pairs, columns.Plane);
        Add(Degrees, columns.Sphere);
        return 1;

        void Add(List<WrittenPosition> rows, (Column, Column)? pair)
        {
            if (pair is var (east, north))
            {
                rows.Add(new(columns.Read(table, east), columns.Read(table, north), z, table.Place.Line));
            }
        }
    }

    private int ReadShape(Table table, Column column, double? z)
    {
        double most = Measure.Coordinate.Max;
        Shape? shape = Shapes.Read(table.Text(column));
        string? problem = shape is null ? "is not a point such as POINT (-71.2 42.5)."
            : !shape.Points.All(point => Math.Max(Math.Abs(point.X), Math.Abs(point.Y)) <= most && !(Math.Abs(point.Z) > most))
                ? $"is out of range: coordinates must be from {Measure.Coordinate.Range}."
            : Pairs.Count > 0 && shape.Srid != Srid ? "has another SRID than the rows above it."
            : Pairs.Count + shape.Points.Length > InputLimits.TableRows
                ? $"takes the table past the limit of {Wording.Count(InputLimits.TableRows)} rows."
            : null;
        if (problem is not null)
        {
            table.Report($"{Wording.Shorten(column.Title)}: {Wording.Quote(table.Text(column))} {problem}");
            return 0;
        }

        Srid = shape!.Srid;
        Pairs.AddRange(shape.Points.Select(point =>
            new WrittenPosition(point.X, point.Y, z ?? (double.IsNaN(point.Z) ? null : point.Z), table.Place.Line)));
        return shape.Points.Length;
    }

    /// <summary>Of x and y and of degrees, a table that has columns for both keeps what every row gives.</summary>
    private void KeepComplete(SpecContext context)
    {
        bool hasPairs = Pairs.TrueForAll(row => row.IsComplete);
        if (Degrees.FindIndex(row => !row.IsComplete) is >= 0 and int gap)
        {
            if (!hasPairs)
            {
                context.Problems.Add(PlaceOf(Degrees[gap]), Mixed);
                return;
            }

            context.Note($"{PlaceOf(Degrees[gap])}: there is no latitude and longitude here, so x and y are read for all rows.");
            Degrees.Clear();
        }
        else if (!hasPairs)
        {
            Pairs.Clear();
        }
    }

    /// <summary>A file may have been made for other uses too, but what is typed into the site is meant for it.</summary>
    private void TellUnused(SpecContext context, Table table, IEnumerable<Column> unused)
    {
        string[] names = PositionColumns.Names;
        if (table.IsInline)
        {
            foreach (Column column in unused)
            {
                context.Report(Entry, column.Field == PositionColumns.Blocked ? "only a device can be blocked."
                    : column.Field?.Measure is null ? Spelling.Unknown("name", column.Title, names)
                    : Mixed);
            }
        }
        else if (unused.Any())
        {
            IEnumerable<string> described = unused.Select(column => column.Describe(names.Where(name => name.Length > 3)));
            context.Note($"{header.Source}: columns that are not used: {Wording.List(described)}.");
        }
    }
}
