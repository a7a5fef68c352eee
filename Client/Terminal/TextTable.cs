namespace WpMec.Client.Terminal;

internal static class TextTable
{
    /// <summary>Prints aligned columns on standard output.</summary>
    public static void Print(IReadOnlyList<string[]> rows, bool alignRight = false)
    {
        int[] widths = [.. Enumerable.Range(0, rows[0].Length).Select(column => rows.Max(row => row[column].Length))];
        foreach (string[] row in rows)
        {
            IEnumerable<string> cells = row.Zip(widths, (text, width) => alignRight ? text.PadLeft(width) : text.PadRight(width));
            Console.WriteLine(Messages.Printable(string.Join("  ", cells).ReplaceLineEndings(" ").TrimEnd()));
        }
    }
}
