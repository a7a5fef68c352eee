using System.Globalization;
using WpMec.Formats.Input.Documents;
using WpMec.Formats.Input.Tables;
using WpMec.Formats.Input.Values;

namespace WpMec.Formats.Input.Specs;

/// <summary>
/// One reading of one specification. Its methods report what is wrong and return null, so that reading goes on.
/// </summary>
/// <param name="directory">Where the files that it names are looked for; null if it may name none on the disk.</param>
internal sealed class SpecContext(ReadOptions options, string? directory)
{
    public Problems Problems { get; } = new();

    public ReadOptions Options => options;

    /// <summary>The one unit that all of a swept parameter's values carry, if there is one.</summary>
    public Dictionary<Parameter, Unit?> WrittenUnits { get; } = [];

    public static SpecContext OfFile(string path, ReadOptions options) => new(options, Path.GetDirectoryName(path) ?? "");

    public void Note(string text) => options.Note(text);

    public void Warn(string text) => options.Note("warning: " + text);

    public void Report(Entry entry, string cause) => Problems.Add(entry.Place, $"{Wording.Shorten(entry.Name)}: {cause}");

    public string? Text(Entry? entry)
    {
        if (entry is null || entry.Value.Text.Length > 0)
        {
            return entry?.Value.Text;
        }

        bool isNested = entry.Value.Kind is NodeKind.List or NodeKind.Map;
        Report(entry, isNested ? "give one value, not a list or a map." : "the value is missing.");
        return null;
    }

    public Reading? Reading(Entry? entry, Measure measure)
    {
        Reading? reading = Text(entry) is { } text ? measure.Read(text) : null;
        if (reading?.Problem is { } problem)
        {
            Report(entry!, problem);
            return null;
        }

        return reading;
    }

    public double? Number(Entry? entry, Measure measure) => Reading(entry, measure)?.Value;

    public long? Count(Entry? entry, long min, long max)
    {
        double? count = Number(entry, Measure.Count(min, max));
        if (count is { } value && !double.IsInteger(value))
        {
            Report(entry!, $"{Wording.Quote(entry!.Value.Text)} is not a whole number.");
            return null;
        }

        return (long?)count;
    }

    /// <summary>1 if none is given.</summary>
    public ulong Seed(Entry? entry) =>
        ulong.TryParse(entry?.Value.Text, NumberStyles.None, CultureInfo.InvariantCulture, out ulong seed)
            ? seed
            : (ulong)(Count(entry, 0, 1L << 53) ?? 1);

    /// <returns>The word's position in <paramref name="words"/>.</returns>
    public int? Choice(Entry? entry, string kind, string[] words)
    {
        if (Text(entry) is not { } text)
        {
            return null;
        }

        int index = Array.IndexOf(words, Spelling.Key(text));
        if (index < 0)
        {
            Problems.Add(entry!.Place, Spelling.Unknown(kind, text, words));
        }

        return index < 0 ? null : index;
    }

    /// <summary>A list's items as entries under its name; a single value counts as a list of one.</summary>
    public static IEnumerable<Entry> Items(Entry entry) => entry.Value.Kind is NodeKind.List or NodeKind.Empty
        ? entry.Value.Items.Select(item => entry with { Place = item.Place, Value = item })
        : [entry];

    /// <summary>Reads the table that an entry holds, or the file that it names.</summary>
    public T? ReadTable<T>(Entry entry, IReadOnlyList<Field> fields, Func<Table, T?> read, params string[] unnamedColumns)
        where T : class => Problems.Attempt(() =>
    {
        if (TableReference.Is(entry.Value, fields))
        {
            return ReadFile(new Section(this, entry, TableReference.Keys), fields, read);
        }

        if (entry.Value.Kind is NodeKind.List or NodeKind.Map)
        {
            using Table inline = InlineRows.Open(entry.Value, fields, unnamedColumns, Problems, Note);
            return read(inline);
        }

        return Text(entry) is null ? null : ReadFile(new TableRequest(Locate(entry)), fields, read);
    });

    /// <summary>Reads the table that a section names with <see cref="TableReference.Keys"/>.</summary>
    public T? ReadFile<T>(Section section, IReadOnlyList<Field> fields, Func<Table, T?> read)
        where T : class =>
        Problems.Attempt(
            () => TableReference.Read(this, section, entry => Locate(entry)) is { } request
                ? ReadFile(request, fields, read)
                : null);

    /// <summary>The path of the file that an entry names, or its name among the uploads.</summary>
    /// <param name="contents">What a message calls that which the file holds.</param>
    public string Locate(Entry entry, string contents = "rows")
    {
        string name = entry.Value.Text;
        if (options.Uploads is { } uploads)
        {
            return uploads.Find(name, cause => entry.Place.Error($"{entry.Key}: {cause}"));
        }

        if (directory is null)
        {
            throw entry.Place.Error($"{entry.Key}: a specification that is submitted alone cannot name a file. "
                + $"Write its {contents} inline, or send both as a form.");
        }

        string start = entry.Value is FlagValue ? "the working directory" : "the file that names it";

        // A path written on Windows works elsewhere too.
        string path = Path.Combine(directory, name);
        return Array.Find([path, path.Replace('\\', '/')], File.Exists) ?? throw entry.Place.Error(
            $"{entry.Key}: there is no file '{path.ReplaceLineEndings(" ")}'. " + (Wording.CurlyQuotesHint(name)
                ?? (name.Any(char.IsControl) ? Wording.BackslashHint : $"A path is relative to {start}.")));
    }

    private T? ReadFile<T>(TableRequest request, IReadOnlyList<Field> fields, Func<Table, T?> read)
    {
        using TableFile file = new(request with { Uploads = options.Uploads }, InputLimits.SpecificationBytes, fields, Note);
        using Table table = file.Open(Problems, Note);
        return read(table);
    }
}
