namespace WpMec.Formats.Input.Tables;

/// <summary>
/// What R, pandas, MATLAB and databases write for an empty cell. A spreadsheet's #N/A is an error, and is not one.
/// </summary>
internal static class MissingValue
{
    private static readonly HashSet<string> Words =
        new(["NA", "NaN", "-NaN", "N/A", "null", "<NA>"], StringComparer.OrdinalIgnoreCase);

    public static bool Is(string cell) => cell is [not (>= '0' and <= '9'), ..] and { Length: <= 4 } && Words.Contains(cell);
}
