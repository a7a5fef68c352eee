using WpMec.Formats.Input.Values;

namespace WpMec.Formats.Input.Tables;

/// <summary>Rows of trimmed text, one after another, wherever they come from.</summary>
internal abstract class RowSource : IDisposable
{
    /// <summary>Where the row that was read last begins.</summary>
    public Place Place { get; protected set; }

    /// <summary>The row starts with a # that is not in quotes.</summary>
    public bool StartsWithHash { get; protected set; }

    /// <summary>The row's first cell is in quotes.</summary>
    public bool StartsQuoted { get; protected set; }

    /// <summary>Whether the separator is one that people also write inside numbers.</summary>
    public virtual bool MaySplitNumbers => false;

    /// <summary>Whether an empty cell keeps its place, so that a short row can only lack its last cells.</summary>
    public virtual bool KeepsEmptyCells => true;

    /// <summary>Whether this may be a spreadsheet, with its sums in the last row.</summary>
    public virtual bool MayEndInTotals => true;

    protected virtual bool SkipsBlankRows => true;

    public virtual DecimalMarks CreateMarks() => DecimalMarks.OfTable(expectsComma: false);

    /// <summary>A warning for whoever uses this column's values, if there is one.</summary>
    public virtual string? Doubt(Column column) => null;

    /// <summary>The next row that is not blank; null at the end.</summary>
    public string[]? Next()
    {
        string[]? row;
        do
        {
            row = Read();
        }
        while (SkipsBlankRows && row is not null && Array.TrueForAll(row, cell => cell.Length == 0));

        return row;
    }

    public virtual void Dispose()
    {
    }

    protected abstract string[]? Read();
}
