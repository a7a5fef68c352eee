using WpMec.Fading;
using WpMec.Formats.Input.Documents;
using WpMec.Formats.Input.Tables;

namespace WpMec.Formats.Input.Specs;

/// <summary>Reads a table of the user's own frames.</summary>
internal static class TraceReader
{
    public const string Key = "trace";

    private static readonly Field[] Fields = [.. Parameter.Links.Select(link => ParameterColumns.Fields[link.Gain.Index])];

    public static ChannelTrace? Read(SpecContext context, Entry entry) => context.ReadTable(entry, Fields, table =>
    {
        Column?[] columns = Array.ConvertAll(Fields, table.Find);
        if (Array.TrueForAll(columns, column => column is null))
        {
            throw table.HeaderPlace.Error("a trace needs at least one of the columns g1, g2, h1 and h2. "
                + "For a file with other names or none, write 'trace: {file: ..., columns: [g1, g2, h1, h2]}'.");
        }

        List<double>?[] gains = Array.ConvertAll(columns, column => column is null ? null : new List<double>());
        while (table.Read())
        {
            for (int link = 0; link < gains.Length; link++)
            {
                gains[link]?.Add(table.Number(columns[link]!).Value);
            }
        }

        string[] unused = [.. Fields.Where(field => table.Find(field) is null).Select(field => field.Name)];
        string[] others = [.. table.Columns.Where(column => column.Field is null).Select(column => column.Describe(unused))];
        if (others.Length > 0)
        {
            context.Note($"{table.HeaderPlace.Source}: columns that are not gains, and not used: {string.Join(", ", others)}.");
        }

        return table.Rows > 0
            ? new ChannelTrace([.. gains.Select(column => column?.ToArray())])
            : throw entry.Place.Error("trace: the table has no rows that can be read.");
    });
}
