using System.Text.Json;

namespace WpMec.Formats.Input.Tables;

/// <param name="Number">Counted from 1.</param>
/// <param name="Cells">They have no names if the record is a bare list.</param>
internal sealed record JsonRecord(int Number, List<(string? Name, string Text)> Cells);

/// <summary>
/// Finds the records in JSON: a list of them, one on each line, a list under a name, or a list for each column.
/// </summary>
internal static class JsonRecords
{
    /// <param name="variable">The name of the list, where there are several.</param>
    public static List<JsonRecord> Read(List<JsonElement> values, string? variable, Place whole)
    {
        if (values is [{ ValueKind: JsonValueKind.Object } root])
        {
            JsonProperty[] lists = [.. root.EnumerateObject().Where(member => IsTable(member.Value))];
            JsonProperty[] wanted = Array.FindAll(lists, list => variable is null || list.Name == variable);
            if (wanted.Length > 1 || (wanted.Length == 0 && variable is not null))
            {
                throw whole.Error(
                    $"choose one of its lists with 'variable': {Wording.List(lists.Select(list => Wording.Quote(list.Name)))}.");
            }

            if (wanted is [])
            {
                return ByColumn(root, whole) ?? [new(1, Cells(root))];
            }

            values = [wanted[0].Value];
        }
        else if (variable is not null)
        {
            throw whole.Error("this file holds one table, so there is no variable to choose.");
        }

        JsonElement[] items = values is [{ ValueKind: JsonValueKind.Array } only] ? [.. only.EnumerateArray()] : [.. values];
        return [.. items.Select(
            (item, index) => new JsonRecord(index + 1, (item.ValueKind == items[0].ValueKind, item.ValueKind) switch
        {
            (true, JsonValueKind.Object) => Cells(item),
            (true, JsonValueKind.Array) => [.. item.EnumerateArray().Select(cell => ((string?)null, Text(cell)))],
            _ => throw new Place(whole.Source, index + 1, "record")
                    .Error("""each record must be written alike, as in {"x": 1}."""),
        }))];
    }

    /// <summary>A nested value goes by its own name, as x does in {"position": {"x": 1}}, unless that is taken.</summary>
    public static List<(string? Name, string Text)> Cells(JsonElement record)
    {
        List<(string? Name, string Text)> cells = [];
        HashSet<string> taken = [];
        Add(record, null);
        return cells;

        void Add(JsonElement map, string? parent)
        {
            foreach (JsonProperty member in map.EnumerateObject().OrderBy(member => IsMap(member.Value)))
            {
                string name = taken.Add(member.Name) || parent is null ? member.Name : $"{Wording.Shorten(parent)}.{member.Name}";
                if (IsMap(member.Value))
                {
                    Add(member.Value, name);
                }
                else
                {
                    cells.Add((name, Text(member.Value)));
                }
            }
        }
    }

    public static string Text(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.String => Spelling.Trim(value.GetString()).ToString(),
        JsonValueKind.Null or JsonValueKind.Undefined => "",
        _ => value.GetRawText(),
    };

    private static bool IsMap(JsonElement value) => value.ValueKind == JsonValueKind.Object;

    private static bool IsTable(JsonElement value) => value.ValueKind == JsonValueKind.Array
        && value.EnumerateArray().FirstOrDefault().ValueKind is JsonValueKind.Object or JsonValueKind.Array;

    /// <summary>{"x": [1, 2]}, or {"x": {"0": 1, "1": 2}} as pandas writes it; null for anything else.</summary>
    private static List<JsonRecord>? ByColumn(JsonElement root, Place whole)
    {
        (string Name, JsonElement[]? Values)[] columns =
            [.. root.EnumerateObject().Select(member => (member.Name, Column(member.Value)))];
        if (columns.Length == 0 || columns.Any(column => column.Values is null))
        {
            return null;
        }

        int rows = columns[0].Values!.Length;
        return columns.Any(column => column.Values!.Length != rows)
            ? throw whole.Error("its columns differ in length.")
            : [.. Enumerable.Range(0, rows).Select(row =>
                new JsonRecord(row + 1, [.. columns.Select(column => ((string?)column.Name, Text(column.Values![row])))]))];

        static JsonElement[]? Column(JsonElement value) => value.ValueKind == JsonValueKind.Array ? [.. value.EnumerateArray()]
            : IsMap(value)
                && value.EnumerateObject().Index().All(cell => int.TryParse(cell.Item.Name, out int row) && row == cell.Index)
                ? [.. value.EnumerateObject().Select(cell => cell.Value)]
            : null;
    }
}
