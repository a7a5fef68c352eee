namespace WpMec.Formats.Input.Tables;

/// <summary>A row that could be a table's header, among the titles and comments that people put above it.</summary>
/// <param name="Height">How many rows that are not blank come before the data.</param>
/// <param name="OverData">The next row that says anything has a number under one of its known columns.</param>
/// <param name="UnderTitle">Some row above it is not marked as a comment.</param>
internal sealed record Header(Place Place, Column[] Columns, int Height, bool OverData, bool UnderTitle)
{
    public int Known => Columns.Count(column => column.Field is not null);

    /// <summary>A first column has been added, for the labels that start each row.</summary>
    public bool HasRowLabels { get; private init; }

    /// <summary>
    /// Higher is likelier: the first row of known names over numbers, or else the one with the most known names.
    /// </summary>
    public (bool, int, int, int, int) Likelihood =>
        (OverData, OverData ? -Place.Line : 0, Known, -Columns.Count(column => column.Problem is not null), SplitMerit);

    /// <summary>Decides between separators that give the same names.</summary>
    private int SplitMerit { get; init; }

    /// <summary>The likeliest header among the first rows, even if it has no known name; null if there is no row.</summary>
    public static Header? Find(List<FirstRow> rows, IReadOnlyList<Field> fields)
    {
        Header? best = null;
        Header? fullRow = null;
        for (int index = 0; index < rows.Count && best is not { OverData: true }; index++)
        {
            // A comment is the header only right above the data, as NumPy writes it.
            FirstRow row = rows[index];
            Header header = At(rows, index, titles => [.. titles.Select((title, place) => Column.Parse(place, title, fields))]);
            if ((header.OverData || !row.IsComment) && !header.IsDataUnder(fullRow)
                && (best is null || header.Likelihood.CompareTo(best.Likelihood) > 0))
            {
                best = header;
            }

            if (!row.IsComment && row.Cells.Skip(1).DefaultIfEmpty("").All(cell => cell != "") && !row.Cells.Any(IsValue))
            {
                fullRow = fullRow?.Columns.Length >= header.Columns.Length && fullRow.Known >= header.Known ? fullRow : header;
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

        bool hasLabels = Array.Exists(columns, column => column.Field is not null)
            && RowLabels.Lead([.. rows.Skip(height).Where(below => !below.IsComment)], columns);
        if (hasLabels)
        {
            columns = [new(0, ""), .. columns.Select(column => column with { Index = column.Index + 1 })];
        }

        FirstRow? next = rows.Skip(height).Where(below => row.IsComment || !HasOnlyGaps(columns, below))
            .FirstOrDefault(below => row.IsComment || !below.IsComment || HasNumber(columns, below));

        // Spaces separate the columns only if nothing else does.
        bool isSplitWell = !row.IsSpaced || !Array.Exists(row.Cells, cell => cell.AsSpan().ContainsAny(",;，"));
        bool underTitle = rows.Take(index).Any(above => !above.IsComment && !above.IsSeparatorHint);
        return new(row.Place, columns, height, isSplitWell && next is not null && HasNumber(columns, next), underTitle)
        {
            HasRowLabels = hasLabels,
            SplitMerit = next is null ? 0 : MeritOfSplit(columns, next, hasLabels),
        };
    }

    private static int MeritOfSplit(Column[] columns, FirstRow next, bool hasLabels)
    {
        // One column of labelled values would otherwise be read whole. Only a bare "1 500" may be one number.
        bool partsLabel = hasLabels && columns.Length == 2 && (next.StartsQuoted || !next.IsSpaced);
        bool missesComma = next.Cells.Length < columns.Length && next.Cells.Any(cell => cell.Contains('，'));
        bool joinsTitles = columns is [{ Problem: not null }];
        return partsLabel ? 1 : missesComma || joinsTitles ? -1 : 0;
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
            string symbol = column.Field?.Measure is null ? "" : Column.Narrow(column.In(row.Cells)).Trim('(', ')', '[', ']');
            return symbol is "" or "-" ? column : column.WithUnit(column.Field!, symbol);
        });
        var changed = columns.Zip(withUnits).Where(pair => !ReferenceEquals(pair.First, pair.Second)).ToList();
        bool allFit =
            changed.TrueForAll(pair => pair.Second.Unit is { IsPrefix: false } unit && (pair.First.Unit ?? unit) == unit);
        return changed.Count > 0 && allFit ? withUnits : null;
    }

    private static bool HasNumber(Column[] columns, FirstRow row) => Array.Exists(columns, column =>
        column.Field?.Measure is not null && FirstRow.StartsAsNumber(column.In(row.Cells)));

    /// <summary>A whole row with nothing in its numeric columns, which says nothing for or against the header.</summary>
    private static bool HasOnlyGaps(Column[] columns, FirstRow row) => row.Cells.Length == columns.Length
        && Array.TrueForAll(columns, column => column.Field?.Measure is null || FirstRow.IsGap(column.In(row.Cells)));

    /// <summary>A number, or coordinates in brackets.</summary>
    private static bool IsValue(string cell) => FirstRow.IsNumber(cell)
        || (cell.IndexOf('(') is >= 0 and int bracket && cell.AsSpan(
            bracket).Trim("() ") is ['-' or (>= '0' and <= '9'), .., >= '0' and <= '9']);

    /// <summary>A row with values, below one that is all titles, is data even if a tick mark in it reads as x.</summary>
    private bool IsDataUnder(Header? above) => above is not null && above.Columns.Length >= Columns.Length
        && (!OverData || above.Known > 0) && Array.Exists(Columns, column => column.Field is null && IsValue(column.Title));
}
