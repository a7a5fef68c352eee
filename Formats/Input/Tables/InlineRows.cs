using WpMec.Formats.Input.Documents;
using WpMec.Formats.Input.Values;

namespace WpMec.Formats.Input.Tables;

/// <summary>
/// A table written inside a specification: a list of maps, one map, or <c>{columns: [...], rows: [[...], ...]}</c>.
/// </summary>
internal sealed class InlineRows : RowSource
{
    public const string ColumnsKey = "columns";
    public const string RowsKey = "rows";

    private readonly IEnumerator<Node> rows;
    private readonly Dictionary<string, int> columnOf = [];
    private readonly List<string> titles = [];

    private InlineRows(Node node, string[] unnamedColumns)
    {
        Place = node.Place;
        Node? Part(string key) => node.Entries.FirstOrDefault(entry => entry.Key == key)?.Value;
        if (Part(ColumnsKey) is { Kind: NodeKind.List } columns)
        {
            titles.AddRange(columns.Items.Select(title => title.Text));
            rows = Part(RowsKey) is { Kind: NodeKind.List } listed && node.Entries.Count() == 2
                ? listed.Items.GetEnumerator()
                : throw Place.Error("a table with 'columns' needs a list of 'rows', and nothing else.");
            return;
        }

        IEnumerable<Node> items = node.Kind == NodeKind.Map ? [node] : node.Items;
        if (items.FirstOrDefault() is { Kind: NodeKind.List } firstRow)
        {
            titles.AddRange(unnamedColumns.Take(firstRow.Items.Count()));
        }

        foreach (Entry entry in items.SelectMany(item => item.Entries).TakeWhile(_ => titles.Count <= InputLimits.Columns))
        {
            if (columnOf.TryAdd(entry.Key, titles.Count))
            {
                titles.Add(Spelling.Trim(entry.Name).ToString());
            }
        }

        rows = items.GetEnumerator();
    }

    public override bool KeepsEmptyCells => false;

    public override bool MayEndInTotals => false;

    /// <param name="unnamedColumns">What the values of a row mean when it is a bare list, such as x, y and z.</param>
    public static Table Open(
        Node node, IReadOnlyList<Field> fields, string[] unnamedColumns, Problems problems, Action<string> note)
    {
        InlineRows rows = new(node, unnamedColumns);
        return new(
            rows, node.Place, [.. rows.titles.Select((title, index) => Column.Parse(index, title, fields))], problems, note);
    }

    public override DecimalMarks CreateMarks() => DecimalMarks.PointOnly();

    public override void Dispose()
    {
        rows.Dispose();
        base.Dispose();
    }

    protected override string[]? Read()
    {
        if (!rows.MoveNext())
        {
            return null;
        }

        Node row = rows.Current;
        Place = row.Place;
        return row.Kind switch
        {
            NodeKind.List when columnOf.Count == 0 && titles.Count > 0 => [.. row.Items.Select(CellText)],
            NodeKind.Map when columnOf.Count == titles.Count && titles.Count > 0 => ReadNamed(row),
            _ => throw Place.Error("each row must be written alike, with a name for each value, as in {id: a, x: 1}."),
        };
    }

    private static string CellText(Node cell) => cell.Kind is NodeKind.List or NodeKind.Map
        ? throw cell.Place.Error("a cell of a table holds one value, not a list or a map.")
        : cell.Text;

    private string[] ReadNamed(Node row)
    {
        string?[] cells = new string?[titles.Count];
        foreach (Entry entry in row.Entries)
        {
            ref string? cell = ref cells[columnOf[entry.Key]];
            if (cell is not null)
            {
                throw entry.Place.Error($"{Wording.Quote(entry.Name)} is given twice in one row.");
            }

            // {x: 1,5} and {x:1} are both read by YAML as a name without a value.
            cell = entry.Value.Kind == NodeKind.Empty && (entry.Name is [>= '0' and <= '9', ..] || entry.Name.Contains(':'))
                ? throw entry.Place.Error(Spelling.Unknown("name", entry.Name, titles))
                : CellText(entry.Value);
        }

        return Array.ConvertAll(cells, cell => cell ?? "");
    }
}
