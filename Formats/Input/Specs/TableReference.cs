using WpMec.Formats.Input.Documents;
using WpMec.Formats.Input.Tables;

namespace WpMec.Formats.Input.Specs;

/// <summary>Reads <c>{file: nodes.txt, columns: [x, y], variable: name}</c>, which may stand wherever a table does.</summary>
internal static class TableReference
{
    public const string File = "file";

    public static readonly string[] Keys = [File, InlineRows.ColumnsKey, "variable", "sheet"];

    /// <summary>Not so for an inline row that has a label called file.</summary>
    public static bool Is(Node node, IReadOnlyList<Field> fields) =>
        node.Has(File) && node.Entries.All(entry => Column.Parse(0, entry.Name, fields).Field is null);

    /// <param name="locate">Gives the path of the file that an entry names.</param>
    public static TableRequest? Read(SpecContext context, Section section, Func<Entry, string> locate)
    {
        int problemsBefore = context.Problems.Count;
        if (section["variable"] is not null)
        {
            section.Refuse("give a sheet or a variable, not both.", "sheet");
        }

        Entry? file = section.Required(File);
        string? variable = context.Text(section["variable"] ?? section["sheet"]);
        ColumnName[]? columns = section[InlineRows.ColumnsKey] is { } names ? ReadColumns(context, names) : null;
        return context.Text(file) is null || context.Problems.Count > problemsBefore
            ? null
            : new(locate(file!), columns, variable);
    }

    private static ColumnName[] ReadColumns(SpecContext context, Entry entry)
    {
        ColumnName[] names = entry.Value.Kind switch
        {
            NodeKind.Value => ColumnName.ParseList(entry.Value.Text),
            NodeKind.Map => [.. entry.Value.Entries.Select(pick => new ColumnName(pick.Name, context.Text(pick) ?? ""))],
            _ =>
            [
                .. SpecContext.Items(entry)
                    .Select(item => new ColumnName(
                        item.Value.Kind is NodeKind.List or NodeKind.Map ? context.Text(item) ?? "" : item.Value.Text)),
            ],
        };
        if (names.Length is 0 or > InputLimits.Columns)
        {
            context.Report(entry, $"give from 1 to {Wording.Count(InputLimits.Columns)} names, as in [x, y].");
        }

        return names;
    }
}
