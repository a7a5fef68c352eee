namespace WpMec.Benchmarks;

/// <summary>
/// A table that reads well in a terminal and pastes into the docs. Every column but the first is aligned right.
/// </summary>
internal sealed class MarkdownTable(params string[] header)
{
    private readonly List<string[]> rows = [];

    public void Add(params string[] cells) => rows.Add(cells);

    public void Print()
    {
        int[] widths = [.. header.Select((_, column) => rows.Append(header).Max(row => Math.Max(row[column].Length, 3)))];
        string[] rule = [.. widths.Select((width, column) => new string('-', width - 1) + (column == 0 ? '-' : ':'))];
        foreach (string[] row in (string[][])[header, rule, .. rows])
        {
            IEnumerable<string> cells =
                row.Select((cell, column) => column == 0 ? cell.PadRight(widths[0]) : cell.PadLeft(widths[column]));
            Console.WriteLine($"| {string.Join(" | ", cells)} |");
        }

        Console.WriteLine();
    }

    /// <summary>Prints a target's verdict and returns it.</summary>
    public static bool Verdict(string target, bool met)
    {
        Console.WriteLine($"- {target}: {(met ? "met" : "MISSED")}");
        return met;
    }
}
