using WpMec.Formats.Input.Values;

namespace WpMec.Formats.Input.Tables;

/// <summary>The one reader of users' tables: a row at a time, with each fault reported at its line.</summary>
internal sealed class Table : IDisposable
{
    /// <summary>How far ahead numbers are looked at to learn the decimal mark.</summary>
    private const int RowsAhead = 1000;

    private const string NeverCalculated =
        "the formula was never calculated. Open the workbook in a spreadsheet program, recalculate it and save it.";

    private static readonly string[] WordsForTotal = ["total", "totals", "grand_total", "sum", "summe", "gesamt", "toplam"];

    private readonly RowSource source;
    private readonly Problems problems;
    private readonly Action<string> note;
    private readonly DecimalMarks marks;
    private readonly Column[] columns;
    private readonly Queue<(string[] Cells, Place Place)> ahead = new();
    private readonly FirstOfMany emptyCells = new();
    private readonly FirstOfMany missingValues = new();
    private readonly FirstOfMany commentedRows = new();
    private readonly FirstOfMany hashRows = new();
    private string[] cells = [];

    public Table(RowSource source, Place header, Column[] columns, Problems problems, Action<string> note)
    {
        (this.source, this.columns, this.problems, this.note) = (source, columns, problems, note);
        HeaderPlace = Place = header;
        marks = source.CreateMarks();
        CheckHeader();
        LookAhead();

        // Spreadsheets pad a table with columns that have neither a title nor values.
        bool seenAll = ahead.Count < RowsAhead;
        Columns =
        [
            .. columns.Where(column => !column.IsSkipped
                && (column.Title.Length > 0 || !seenAll || ahead.Any(row => column.In(row.Cells) != ""))),
        ];
    }

    public IReadOnlyList<Column> Columns { get; }

    /// <summary>It was typed into a specification, and is not a file.</summary>
    public bool IsInline => source is InlineRows;

    public Place HeaderPlace { get; }

    /// <summary>Of the current row.</summary>
    public Place Place { get; private set; }

    /// <summary>The rows read so far, the current one included.</summary>
    public long Rows { get; private set; }

    public long MaxRows { get; set; } = InputLimits.TableRows;

    public Column? Find(Field field) => Array.Find(columns, column => ReferenceEquals(column.Field, field));

    public bool Read()
    {
        while ((ahead.Count > 0 ? ahead.Dequeue() : NextDataRow()) is var (row, place))
        {
            (cells, Place) = (row, place);
            if (ShapeProblem() is { } problem)
            {
                Report(problem);
                continue;
            }

            if (++Rows > MaxRows)
            {
                throw Place.Error($"the table has more than the limit of {Wording.Count(MaxRows)} rows.");
            }

            NoteMissingValues();
            return true;
        }

        Finish();
        return false;
    }

    /// <summary>In a known column, NA and the like are empty. In any other they may be a name.</summary>
    public string Text(Column column) => IsMissing(column) ? "" : column.In(cells);

    /// <summary>Whether the cell is empty, and so takes its default. A note at the end says that some did.</summary>
    public bool TakesDefault(Column column)
    {
        bool empty = Text(column).Length == 0;
        if (empty && !IsInline && !IsMissing(column))
        {
            emptyCells.Add(Place, $"the cell of {column.Title} is empty, so it takes the default.");
        }

        return empty;
    }

    /// <summary>The cell's value; NaN, with the problem reported, if it has none.</summary>
    public Reading Number(Column column)
    {
        string text = Text(column);
        if (column.Problem is not null)
        {
            return new(double.NaN, null);
        }

        Reading reading = text.Length == 0 ? new(double.NaN, null, $"the cell is {Emptiness(column)}, and there is no default.")
            : text == SheetSurvey.NotCalculated ? new(double.NaN, null, NeverCalculated)
            : column.Field!.Measure!.Read(text, column.Unit, marks);
        if (reading.Problem is not null)
        {
            Report($"{Wording.Shorten(column.Title)}: {reading.Problem}");
        }

        return reading;
    }

    public void Report(string cause) => problems.Add(Place, cause);

    public void Dispose() => source.Dispose();

    private bool IsMissing(Column column) => column.Field is not null && MissingValue.Is(column.In(cells));

    private string Emptiness(Column column) => IsMissing(column) ? $"empty ({Wording.Quote(column.In(cells))})" : "empty";

    private void NoteMissingValues()
    {
        foreach (Column column in columns)
        {
            if (IsMissing(column))
            {
                missingValues.Add(Place, $"{Wording.Quote(column.In(cells))} under {column.Title} is read as an empty cell.");
            }
        }
    }

    private void CheckHeader()
    {
        if (columns.Length > InputLimits.Columns)
        {
            throw Place.Error($"the table has more than the limit of {Wording.Count(InputLimits.Columns)} columns.");
        }

        foreach (Column column in columns.Where(column => column.Field is not null))
        {
            if (column.Problem is not null)
            {
                Report($"the column {Wording.Quote(column.Title)} {column.Problem}");
            }

            if (source.Doubt(column) is { } doubt)
            {
                note("warning: " + doubt);
            }

            if (Find(column.Field!) is { } first && first.Index != column.Index)
            {
                Report($"{Wording.Quote(first.Title)} and {Wording.Quote(column.Title)} both give {column.Field!.Name}.");
            }
        }
    }

    private void LookAhead()
    {
        Column[] numeric = Array.FindAll(columns, column => column is { Field.Measure: not null, Problem: null });
        while (ahead.Count < RowsAhead && NextDataRow() is { } row)
        {
            ahead.Enqueue(row);
            foreach (Column column in numeric)
            {
                column.Field!.Measure!.Read(column.In(row.Cells), column.Unit, marks);
            }
        }
    }

    private (string[] Cells, Place Place)? NextDataRow()
    {
        while (source.Next() is { } row)
        {
            if (!(source.StartsWithHash && IsComment(row)) && !RepeatsHeader(row))
            {
                return (row, source.Place);
            }
        }

        return null;
    }

    /// <summary>An ID such as #12 and a spreadsheet's #N/A start with a hash too, and must not vanish as comments.</summary>
    private bool IsComment(string[] row)
    {
        string first = row[0];
        if (first is "#N/A" or [.., '!' or '?'] && !first.Contains(' '))
        {
            return false;
        }

        bool looksLikeRow = row.Length >= columns.Length && row.Skip(1).Any(cell => cell.Any(char.IsAsciiDigit));
        bool isData = looksLikeRow && columns[0].Field?.Measure is null && first is [_, not (' ' or '#'), ..];
        if (looksLikeRow)
        {
            (isData ? hashRows : commentedRows).Add(source.Place, isData
                ? "this row is read despite its #. To make it a comment, put a space after the #."
                : "this row starts with #, so it is skipped as a comment.");
        }

        return !isData;
    }

    /// <summary>Files that were joined end to end repeat their header.</summary>
    private bool RepeatsHeader(string[] row) => row[0] == columns[0].Title
        && Array.Exists(columns, column => column.Field?.Measure is not null)
        && Array.TrueForAll(columns, column => column.In(row) == column.Title);

    private string? ShapeProblem()
    {
        bool tooLong = cells.Length > columns.Length && cells.Skip(columns.Length).Any(cell => cell.Length > 0);
        bool tooShort = cells.Length < columns.Length && !LacksOnlyEmptyCells();
        return !tooLong && !tooShort ? null
            : $"the row has {Wording.Count(cells.Length, "cell")} but the header has {columns.Length}."
            + (tooLong ? " A separator inside a value, as in 1,000 or 0,7, splits it in two." : "");
    }

    /// <summary>Not so for a footnote, which has no numbers, nor where tabs pad the header and shift a row's values.</summary>
    private bool LacksOnlyEmptyCells() => source.KeepsEmptyCells
        && columns.Any(column => column.Field?.Measure is not null && column.In(cells) != "")
        && !columns.Skip(1).Any(column => column.Title == "" && Text(column) != "");

    private void Finish()
    {
        if (source.MayEndInTotals && Rows > 1 && Array.Find(cells, cell => cell.Length > 0) is { } label
            && WordsForTotal.Contains(Spelling.Key(label.TrimEnd(':'))))
        {
            Report($"the last row, {Wording.Quote(label)}, looks like a sum of the others. Delete it, or give it another name.");
        }

        emptyCells.Tell(note);
        missingValues.Tell(note);
        commentedRows.Tell(note);
        hashRows.Tell(note);
    }
}
