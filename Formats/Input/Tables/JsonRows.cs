using System.Text.Json;
using WpMec.Formats.Input.Documents;
using WpMec.Formats.Input.Values;

namespace WpMec.Formats.Input.Tables;

/// <summary>JSON records or GeoJSON features as a table: first the names that occur, then a row for each record.</summary>
internal sealed class JsonRows(IEnumerable<(string[] Cells, Place Place)> all) : RowSource
{
    private static readonly JsonReaderOptions Options = new()
    {
        AllowTrailingCommas = true,
        AllowMultipleValues = true,
        CommentHandling = JsonCommentHandling.Skip,
        MaxDepth = InputLimits.Nesting,
    };

    private readonly IEnumerator<(string[] Cells, Place Place)> rows = all.GetEnumerator();

    public override bool MayEndInTotals => false;

    /// <summary>A header such as <c>[id],[x]</c> starts with a bracket too, but does not go on as JSON does.</summary>
    public static bool Recognises(InputFile file) => file.Head()
        .SkipWhile(part => part is 0xEF or 0xBB or 0xBF or 0xFE or 0xFF) // A byte order mark.
        .Where(part => part > ' ').Take(2).Select(part => (char)part).ToArray()
        is ['{', '"' or '}'] or ['[', '{' or '[' or ']'];

    public static TableLayouts Open(InputFile file, TableRequest request, Action<string> note)
    {
        Place whole = new(file.Name);
        if (file.Rewind().Length > InputLimits.SpecificationBytes)
        {
            throw whole.Error($"JSON is read up to {InputLimits.InMegabytes(InputLimits.SpecificationBytes)}. Use CSV for more.");
        }

        string text = file.OpenText(note).ReadToEnd();
        try
        {
            List<JsonElement> values = Parse(text);
            List<JsonRecord> records = GeoJsonFeatures.AreSupported && values.Count > 0 && GeoJsonFeatures.Is(values[0])
                ? GeoJsonFeatures.Read(values, request.WantsLines, whole, note)
                : JsonRecords.Read(values, request.Variable, whole);
            string[] titles =
                [.. records.SelectMany(record => record.Cells).Select(cell => cell.Name).OfType<string>().Distinct()];
            return titles.Length > InputLimits.Columns
                ? throw whole.Error($"the table has more than the limit of {Wording.Count(InputLimits.Columns)} columns.")
                : new([() => new JsonRows(Rows(titles, records, whole))]);
        }
        catch (JsonException error)
        {
            throw JsonTree.Explain(error, text, file.Name);
        }
        catch (InvalidOperationException)
        {
            throw whole.Error("a \\u escape gives only half of a character.");
        }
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

        Place = rows.Current.Place;
        return rows.Current.Cells;
    }

    /// <summary>One value, or one on each line.</summary>
    private static List<JsonElement> Parse(string text)
    {
        Utf8JsonReader reader = new(System.Text.Encoding.UTF8.GetBytes(Spelling.Trim(text).ToString()), Options);
        List<JsonElement> values = [];
        while (reader.Read())
        {
            values.Add(JsonElement.ParseValue(ref reader));
        }

        return values;
    }

    private static IEnumerable<(string[], Place)> Rows(string[] titles, List<JsonRecord> records, Place whole)
    {
        Dictionary<string, int> columnOf = titles.Index().ToDictionary(title => title.Item, title => title.Index);
        yield return (titles, whole with { LineWord = "record" });
        foreach (JsonRecord record in records)
        {
            Place place = new(whole.Source, record.Number, "record");
            string?[] cells = new string?[titles.Length > 0 ? titles.Length : record.Cells.Count];
            foreach ((int index, (string? name, string text)) in record.Cells.Index())
            {
                ref string? cell = ref cells[name is null ? index : columnOf[name]];
                cell = cell is null ? text : throw place.Error($"{Wording.Quote(name)} is given twice in one record.");
            }

            yield return (Array.ConvertAll(cells, cell => cell ?? ""), place);
        }
    }
}
