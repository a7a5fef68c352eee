using System.Globalization;
using WpMec.Formats.Input.Tables;

namespace WpMec.Formats.Input.Specs;

/// <summary>Gives each row of a table its ID: from the likeliest column, or else the row's number, counted from 1.</summary>
internal sealed class IdColumn
{
    /// <summary>The likeliest first, without underscores. A first column that ends in _id ranks between the two lists.</summary>
    private static readonly string[] Certain =
        ["id", "deviceid", "nodeid", "moteid", "sensorid", "userid", "cellid", "siteid", "mac"];
    private static readonly string[] Possible = ["name", "device", "node", "mote", "sensor", "user", "cell", "label", "serial"];

    private readonly Table table;
    private readonly Dictionary<string, int> lineOf = [];

    public IdColumn(Table table)
    {
        this.table = table;
        Column = table.Columns.Where(column => column.Field is null && Rank(column) >= 0).MinBy(Rank);
    }

    public Column? Column { get; }

    /// <summary>The current row's ID. One that an earlier row had is reported.</summary>
    public string Read()
    {
        string id = Column is null || table.TakesDefault(Column)
            ? table.Rows.ToString(CultureInfo.InvariantCulture)
            : table.Text(Column);
        if (Column is not null && !lineOf.TryAdd(id, table.Place.Line))
        {
            table.Report($"duplicate ID {Wording.Quote(id)} in the column {Wording.Quote(Column.Title)}: "
                + $"{table.Place.LineWord} {lineOf[id]} has it too.");
        }

        return id;
    }

    /// <summary>The ID of one point of the current row's multipoint, counted from 1.</summary>
    public string OfPart(string id, int part)
    {
        string partId = FormattableString.Invariant($"{Wording.Shorten(id)}/{part}");
        if (!lineOf.TryAdd(partId, table.Place.Line))
        {
            table.Report($"duplicate ID {Wording.Quote(partId)}: {table.Place.LineWord} {lineOf[partId]} has it too.");
        }

        return partId;
    }

    /// <summary>
    /// Negative for a column that is no ID. Past the first column, room_id and the like refer to something else.
    /// </summary>
    private static int Rank(Column column)
    {
        string key = Spelling.Key(column.Stem());
        return Array.IndexOf(Certain, key.Replace("_", "", StringComparison.Ordinal)) is >= 0 and int certain ? certain
            : column.Index == 0 && key.EndsWith("_id", StringComparison.Ordinal) ? Certain.Length
            : Array.IndexOf(Possible, key) is >= 0 and int possible ? Certain.Length + 1 + possible
            : -1;
    }
}
