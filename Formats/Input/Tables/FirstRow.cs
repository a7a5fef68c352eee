using WpMec.Formats.Input.Values;

namespace WpMec.Formats.Input.Tables;

/// <summary>One of the rows at the top of a file, among which its header is looked for.</summary>
/// <param name="IsSpaced">Its cells are set apart by spaces, so that none can be empty.</param>
internal sealed record FirstRow(string[] Cells, Place Place, bool IsComment, bool IsSpaced)
{
    public bool StartsQuoted { get; private init; }

    public bool MaySplitNumbers { get; private init; }

    /// <summary>Excel's <c>sep=;</c> line.</summary>
    public bool IsSeparatorHint => Cells[0].StartsWith("sep=", StringComparison.OrdinalIgnoreCase);

    /// <summary>Its cells if it is the header, without a comment's #.</summary>
    public IEnumerable<string> Titles
    {
        get
        {
            string first = IsComment ? Cells[0].TrimStart('#').TrimStart() : Cells[0];
            IEnumerable<string> others = Cells.Skip(1);
            return first.Length > 0 ? others.Prepend(first) : IsSpaced && IsComment ? others : others.Prepend(Cells[0]);
        }
    }

    /// <summary>Perhaps with a unit, and perhaps a faulty one.</summary>
    public static bool IsNumber(string cell) =>
        Numeral.Read(cell, DecimalMarks.OfTable(expectsComma: false)) is { Problem: not Numeral.NotANumber } numeral
        && (string.IsNullOrEmpty(numeral.Suffix) || char.IsLetter(numeral.Suffix[0]) || numeral.Suffix[0] is '%' or '°');

    public static bool StartsAsNumber(string cell) => Numeral.Read(cell, DecimalMarks.PointOnly()).Problem != Numeral.NotANumber;

    /// <summary>What a numeric column may hold in place of a number: nothing, a spreadsheet's error, or no limit.</summary>
    public static bool IsGap(string cell) => cell is "" or "#N/A" or ['#', .., '!' or '?'] || MissingValue.Is(cell)
        || (cell.Length <= 9 && Spelling.Key(cell) is "inf" or "infinity" or "∞" or "none" or "unlimited");

    public static List<FirstRow> Read(Func<RowSource> layout)
    {
        using RowSource source = layout();
        List<FirstRow> rows = [];
        try
        {
            while (rows.Count < InputLimits.LinesAboveHeader + 2 && source.Next() is { } cells)
            {
                string[] kept = cells.Length > InputLimits.Columns ? cells[..(InputLimits.Columns + 1)] : cells;
                rows.Add(new(kept, source.Place, source.StartsWithHash, !source.KeepsEmptyCells)
                {
                    StartsQuoted = source.StartsQuoted,
                    MaySplitNumbers = source.MaySplitNumbers,
                });
            }
        }
        catch (InputException) when (rows.Count > 0)
        {
            // This may be the wrong separator. If it is the right one, reading the table meets the error again.
        }

        return rows;
    }
}
