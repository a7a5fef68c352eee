namespace WpMec.Formats.Input.Tables;

/// <summary>A table's file, and what the user has said about how to read it.</summary>
/// <param name="Columns">None if the file's header names them.</param>
/// <param name="Variable">The array or the sheet, in a file that can hold several.</param>
public sealed record TableRequest(string Path, IReadOnlyList<ColumnName>? Columns = null, string? Variable = null)
{
    /// <summary>It came from flags and not from a specification, which matters to the advice in a message.</summary>
    public bool FromFlags { get; init; }

    /// <summary>Of GeoJSON, its lines and outlines are read instead of its points.</summary>
    internal bool WantsLines { get; init; }

    /// <summary>If given, the path is the name of one of these.</summary>
    internal UploadedFiles? Uploads { get; init; }

    /// <summary>How this user would write <c>columns</c>.</summary>
    internal string ColumnsExample(IEnumerable<string> names) => FromFlags
        ? $"--columns {string.Join(',', names)}"
        : $"{{file: {System.IO.Path.GetFileName(Path)}, columns: [{string.Join(", ", names)}]}}";
}

/// <summary>The name that a user gives a column, perhaps with a unit.</summary>
/// <param name="Title">What the file's header calls it; none if the columns are named in their order.</param>
public sealed record ColumnName(string Name, string? Title = null)
{
    internal bool Skips => Name is "-" || Spelling.Key(Name) is "" or "_" or "~" or "skip" or "null";

    /// <summary>From <c>x,y</c> or <c>x=Easting,y=Northing</c>.</summary>
    public static ColumnName[] ParseList(string text) =>
    [
        .. text.Trim('[', ' ').Split(',', '，')
            .Select(item => item.EndsWith(']') && !item.Contains('[') ? item[..^1] : item)
            .Select(item => item.Split('=', 2, StringSplitOptions.TrimEntries))
            .Select(parts => new ColumnName(parts[0], parts.ElementAtOrDefault(1))),
    ];
}
