using WpMec.Formats.Input.Arrays;

namespace WpMec.Formats.Input.Tables;

/// <summary>What the columns of a NumPy or MATLAB table are called: as the user says, or else as their variables are.</summary>
internal sealed class ArrayNames(string file, TableRequest request, IReadOnlyList<Field> fields, Action<string> note)
{
    public ColumnName[] InOrder { get; } = [.. request.Columns?.Where(name => name.Title is null) ?? []];

    public ColumnName[] ByTitle { get; } = [.. request.Columns?.Where(name => name.Title is not null) ?? []];

    public void Check()
    {
        if (InOrder.Length > 0 && ByTitle.Length > 0)
        {
            throw new Place(file).Error("columns: name them all in their order, or all by their titles.");
        }

        if (request.Columns is [var first, ..] && request.Columns.All(name => Parse(name).Field is null))
        {
            throw new Place(file).Error(
                "columns: " + Spelling.Unknown("name", first.Name, [.. fields.Select(field => field.Name)]));
        }
    }

    public bool IsKnown(NamedArray variable) => (NewName(variable) is { } name ? Parse(name) : Own(variable)).Field is not null;

    /// <summary>A name without a unit keeps the variable's, as in x_km.</summary>
    public Column Named(ColumnName name, NamedArray variable) =>
        new NamedColumns([], fields, note).WithUnitOf(Parse(name), variable.Name, new(file));

    public Column Titled(NamedArray variable) => NewName(variable) is { } name ? Named(name, variable) : Own(variable);

    /// <summary>How this user would ask for the variable.</summary>
    public string Example(NamedArray variable, string path)
    {
        string[] gains = [.. Parameter.Links.Select(link => link.Gain.Name).Where(name => Field.Find(fields, name) is not null)];
        IEnumerable<string> likely = gains.Length > 0 ? gains : fields.Select(field => field.Name).Take(2);
        long width = variable.Extents.Length == 2 ? Math.Min(variable.Extents.Min(), 12) : 1;
        string[] names = [.. likely.Concat(Enumerable.Repeat("_", 12)).Take((int)width)];
        string columns = variable.OpenFields is not null ? ""
            : request.FromFlags ? " " + request.ColumnsExample(names)
            : $", columns: [{string.Join(", ", names)}]";
        return path == "" ? request.ColumnsExample(names)
            : request.FromFlags ? $"--variable {path}{columns}"
            : $"{{file: {Path.GetFileName(file)}, variable: {path}{columns}}}";
    }

    private ColumnName? NewName(NamedArray variable) => Array.Find(ByTitle, name => name.Title == variable.Name);

    private Column Parse(ColumnName name) => name.Skips ? new(0, "") { IsSkipped = true } : Column.Parse(0, name.Name, fields);

    /// <summary>A variable that already has one of the new names gives way.</summary>
    private Column Own(NamedArray variable) =>
        Column.Parse(0, variable.Name, fields) is var own && !ByTitle.Any(name => Parse(name).Field == own.Field)
            ? own
            : new(0, variable.Name);
}
