namespace WpMec.Formats.Input;

/// <summary>A row that could be a table's header, among the titles and comments that people put above it.</summary>
/// <param name="Row">How many rows that are not blank come before it.</param>
/// <param name="OverData">The next row has a number under one of its known columns.</param>
internal sealed record Header(int Row, Place Place, Column[] Columns, bool OverData)
{
    /// <summary>The rows above it that are not marked as comments.</summary>
    public int TitleRows { get; private init; }

    public int Known => Columns.Count(column => column.Field is not null);

    /// <summary>Higher is likelier: the first row of known names over numbers, or else the row with the most known names.</summary>
    public (bool, int, int) Likelihood => (OverData, OverData ? -Place.Line : 0, Known);

    /// <summary>The likeliest header among the first rows, even if it has no known name; null if there is no row.</summary>
    public static Header? Find(RowSource source, IReadOnlyList<Field> fields)
    {
        List<(string[] Cells, Place Place, bool IsComment)> rows = FirstRows(source);
        Header? best = null;
        for (int index = 0; index < rows.Count && best is not { OverData: true }; index++)
        {
            (string[] cells, Place place, bool isComment) = rows[index];
            Column[] columns = [.. Titles(cells, isComment, source).Select((title, at) => Column.Parse(at, title, fields))];

            // A comment is the header only right above the data, as NumPy writes it.
            bool overData = rows.Skip(index + 1).SkipWhile(row => row.IsComment && !isComment && !HasNumber(columns, row.Cells))
                .Take(1).Any(row => HasNumber(columns, row.Cells));
            Header header = new(index, place, columns, overData && (source.KeepsEmptyCells || IsSpaced(cells)))
            {
                TitleRows = rows.Take(index).Count(row => !row.IsComment && !IsSeparatorHint(row.Cells)),
            };
            if ((header.OverData || !isComment) && (best is null || header.Likelihood.CompareTo(best.Likelihood) > 0))
            {
                best = header;
            }
        }

        return best;
    }

    private static List<(string[] Cells, Place Place, bool IsComment)> FirstRows(RowSource source)
    {
        List<(string[], Place, bool)> rows = [];
        try
        {
            while (rows.Count < InputLimits.LinesAboveHeader + 2 && source.Next() is { } cells)
            {
                rows.Add((cells, source.Place, source.StartsWithHash));
            }
        }
        catch (InputException) when (rows.Count > 0)
        {
            // This may be the wrong separator. If it is the right one, reading the table meets the error again.
        }

        return rows;
    }

    private static IEnumerable<string> Titles(string[] cells, bool isComment, RowSource source)
    {
        string first = isComment ? cells[0].TrimStart('#').TrimStart() : cells[0];
        IEnumerable<string> others = cells.Skip(1).Take(InputLimits.Columns);
        return first.Length > 0 ? others.Prepend(first) : source.KeepsEmptyCells ? others.Prepend(cells[0]) : others;
    }

    private static bool HasNumber(Column[] columns, string[] cells) => columns.Any(column =>
        column.Field?.Measure is not null && column.Index < cells.Length && StartsLikeNumber(cells[column.Index]));

    private static bool StartsLikeNumber(string cell) =>
        Numeral.Read(cell, DecimalMarks.PointOnly()).Problem != Numeral.NotANumber;

    /// <summary>Spaces separate the columns only if nothing else does.</summary>
    private static bool IsSpaced(string[] cells) => !cells.Any(cell => cell.AsSpan().ContainsAny(',', ';'));

    /// <summary>Excel's <c>sep=;</c> line.</summary>
    private static bool IsSeparatorHint(string[] cells) => cells[0].StartsWith("sep=", StringComparison.OrdinalIgnoreCase);
}
