using WpMec.Formats.Input.Values;

namespace WpMec.Formats.Input.Tables;

/// <summary>A row that could be a table's header, among the titles and comments that people put above it.</summary>
/// <param name="Height">How many rows that are not blank come before the data.</param>
/// <param name="OverData">The next row has a number under one of its known columns.</param>
/// <param name="UnderTitle">Some row above it is not marked as a comment.</param>
internal sealed record Header(Place Place, Column[] Columns, int Height, bool OverData, bool UnderTitle)
{
    public int Known => Columns.Count(column => column.Field is not null);

    /// <summary>
    /// Higher is likelier: the first row of known names over numbers, or else the one with the most known names.
    /// </summary>
    public (bool, int, int) Likelihood => (OverData, OverData ? -Place.Line : 0, Known);

    /// <summary>The likeliest header among the first rows, even if it has no known name; null if there is no row.</summary>
    public static Header? Find(List<FirstRow> rows, IReadOnlyList<Field> fields)
    {
        Header? best = null;
        for (int index = 0; index < rows.Count && best is not { OverData: true }; index++)
        {
            // A comment is the header only right above the data, as NumPy writes it.
            Header header = At(rows, index, titles => [.. titles.Select((title, place) => Column.Parse(place, title, fields))]);
            if ((header.OverData || !rows[index].IsComment) && (best is null || header.Likelihood.CompareTo(best.Likelihood) > 0))
            {
                best = header;
            }
        }

        return best;
    }

    /// <param name="parse">Makes columns of the titles.</param>
    public static Header At(List<FirstRow> rows, int index, Func<string[], Column[]> parse)
    {
        FirstRow row = rows[index];
        Column[] columns = parse([.. row.Titles]);
        int height = index + 1;
        if (height < rows.Count && WithUnits(columns, rows[height]) is { } withUnits)
        {
            (columns, height) = (withUnits, height + 1);
        }

        FirstRow? next =
            rows.Skip(height).FirstOrDefault(below => row.IsComment || !below.IsComment || HasNumber(columns, below));

        // Spaces separate the columns only if nothing else does.
        bool isSplitWell = !row.IsSpaced || !Array.Exists(row.Cells, cell => cell.AsSpan().ContainsAny(',', ';'));
        bool underTitle = rows.Take(index).Any(above => !above.IsComment && !above.IsSeparatorHint);
        return new(row.Place, columns, height, isSplitWell && next is not null && HasNumber(columns, next), underTitle);
    }

    /// <summary>The columns with the units of a row below their names; null if that row is anything else.</summary>
    private static Column[]? WithUnits(Column[] columns, FirstRow row)
    {
        if (row.IsComment || (row.IsSpaced && row.Cells.Length != columns.Length))
        {
            return null;
        }

        Column[] withUnits = Array.ConvertAll(columns, column =>
        {
            string symbol = column.In(row.Cells).Trim('(', ')', '[', ']');
            return column.Field?.Measure is null || symbol is "" or "-" ? column : column.WithUnit(column.Field, symbol);
        });
        var changed = columns.Zip(withUnits).Where(pair => !ReferenceEquals(pair.First, pair.Second)).ToList();
        bool allFit =
            changed.TrueForAll(pair => pair.Second.Unit is { IsPrefix: false } unit && (pair.First.Unit ?? unit) == unit);
        return changed.Count > 0 && allFit ? withUnits : null;
    }

    private static bool HasNumber(Column[] columns, FirstRow row) => Array.Exists(columns, column =>
        column.Field?.Measure is not null
        && Numeral.Read(column.In(row.Cells), DecimalMarks.PointOnly()).Problem != Numeral.NotANumber);
}
