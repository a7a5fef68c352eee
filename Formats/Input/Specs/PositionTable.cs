using WpMec.Formats.Input.Documents;
using WpMec.Formats.Input.Tables;
using WpMec.Formats.Input.Values;
using WpMec.Planning.Sites;

namespace WpMec.Formats.Input.Specs;

/// <summary>A position as it was written: x and y in metres, or longitude and latitude in degrees.</summary>
/// <param name="Line">Its line or row in its table's source.</param>
internal readonly record struct WrittenPosition(double East, double North, double Height, int Line);

/// <summary>The positions that a site gives under one name, before they are put on its map.</summary>
internal sealed class PositionTable
{
    /// <summary>Wider than a latitude may be, so that swapped columns can be named as such.</summary>
    public static readonly Measure Degrees = new(Units.Angle, "°", -360, 360);

    private static readonly Field X = Coordinate("x");
    private static readonly Field Y = Coordinate("y");
    private static readonly Field Z = Coordinate("z", "height", "altitude", "alt");
    private static readonly Field Latitude = new("latitude", Degrees, "lat");
    private static readonly Field Longitude = new("longitude", Degrees, "lon", "long", "lng");
    private static readonly Field Blocked = new("blocked", null, "is_blocked");
    private static readonly Field[] Fields = [X, Y, Z, Latitude, Longitude, Blocked];

    private static readonly string[] Yes = ["1", "1.0", "true", "t", "yes", "y", "x", "blocked", "wahr", "ja"];
    private static readonly string[] No = ["0", "0.0", "false", "f", "no", "n", "direct", "falsch", "nein"];

    private readonly List<(string Id, bool Blocked)> devices = [];
    private readonly Place header;

    private PositionTable(Entry entry, Place header) => (Entry, this.header) = (entry, header);

    public static string[] Names => ["id", .. Fields.Select(known => known.Name)];

    public Entry Entry { get; }

    public bool IsGeographic { get; private set; }

    public List<WrittenPosition> Rows { get; } = [];

    /// <param name="areDevices">The rows have IDs, and may be blocked.</param>
    public static PositionTable? Read(SpecContext context, Entry? entry, bool areDevices = false) =>
        entry is null ? null : context.ReadTable(entry, Fields, table =>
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

    public Position[] ToPositions(GeoOrigin? origin) => IsGeographic
        ? [.. Rows.Select(row => origin!.ToPosition(row.North, row.East, row.Height))]
        : [.. Rows.Select(row => new Position(row.East, row.North, row.Height))];

    public Device[] ToDevices(GeoOrigin? origin) =>
        [.. ToPositions(origin).Zip(devices, (position, device) => new Device(device.Id, position, device.Blocked))];

    private static Field Coordinate(string name, params string[] otherNames) => new(name, Measure.Coordinate,
    [
        .. otherNames, name + "_location", name + "_loc", name + "_position", name + "_pos",
        name + "_coordinate", name + "_coord",
        "pos_" + name, "position_" + name, "location_" + name, "loc_" + name,
    ]);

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
        IsGeographic = table.Find(X) is null || table.Find(Y) is null;
        Column? east = table.Find(IsGeographic ? Longitude : X);
        Column? north = table.Find(IsGeographic ? Latitude : Y);
        Column? height = table.Find(Z);
        Column? blocked = areDevices ? table.Find(Blocked) : null;
        IdColumn ids = new(table);
        if (east is null || north is null)
        {
            throw header.Error($"{Entry.Key}: positions need x and y, or latitude and longitude, but the columns are "
                + $"{Wording.List(table.Columns.Select(column => Wording.Quote(column.Title)))}.");
        }

        TellUnused(context, table.Columns.Except([east, north, height, blocked, ids.Column]).OfType<Column>());
        while (table.Read())
        {
            double z = height is null || table.TakesDefault(height) ? 0 : table.Number(height).Value;
            Rows.Add(new(table.Number(east).Value, table.Number(north).Value, z, table.Place.Line));
            if (areDevices)
            {
                devices.Add((ids.Read(), ReadBlocked(table, blocked)));
            }
        }
    }

    /// <summary>A file may have been made for other uses too, but what is typed into the site is meant for it.</summary>
    private void TellUnused(SpecContext context, IEnumerable<Column> unused)
    {
        if (Entry.Value.Kind != NodeKind.Value && !TableReference.Is(Entry.Value, Fields))
        {
            foreach (Column column in unused)
            {
                context.Report(Entry, column.Field is null ? Spelling.Unknown("name", column.Title, Names)
                    : column.Field == Blocked ? "only a device can be blocked."
                    : "metres and degrees are mixed. Give x and y, or latitude and longitude.");
            }
        }
        else if (unused.Any())
        {
            IEnumerable<string> described = unused.Select(column => column.Describe(Names.Where(name => name.Length > 2)));
            context.Note($"{header.Source}: columns that are not used: {Wording.List(described)}.");
        }
    }
}
