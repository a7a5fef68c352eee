namespace WpMec.Formats.Input.Tables;

/// <summary>A text or Excel file in which a table has been found. It can be read again and again.</summary>
internal sealed class TableFile : IDisposable
{
    private readonly InputFile file;
    private readonly IDisposable? workbook;
    private readonly Func<RowSource> openRows;
    private readonly Header header;

    /// <param name="fields">The header is the row that names some of these.</param>
    public TableFile(string path, long maxBytes, IReadOnlyList<Field> fields, Action<string> note)
    {
        file = InputFile.Open(path, maxBytes);
        try
        {
            (List<Func<RowSource>> layouts, workbook) = file.IsWorkbook ? WorkbookRows.Open(file) : (TextLayouts(note), null);
            (openRows, header) = Choose(layouts, fields, note);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>Starts at the first row. Only the table that was opened last may be read.</summary>
    public Table Open(Problems problems, Action<string> note)
    {
        RowSource rows = openRows();
        for (int row = 0; row < header.Height; row++)
        {
            rows.Next();
        }

        return new(rows, header.Place, header.Columns, problems, note);
    }

    public void Dispose()
    {
        workbook?.Dispose();
        file.Dispose();
    }

    private static Header? FindHeader(Func<RowSource> layout, IReadOnlyList<Field> fields)
    {
        using RowSource rows = layout();
        return Header.Find(rows, fields);
    }

    private static InputException NoHeader(Header firstRow, IReadOnlyList<Field> fields)
    {
        string[] names = [.. fields.Where(field => field.Measure is not null).Select(field => field.Name)];
        string advice = firstRow.Columns
            .Select(column => (column.Title, Nearest: Spelling.Nearest(column.Stem(), names)))
            .Where(slip => slip.Nearest is not null && char.IsLetter(slip.Title[0]))
            .Select(slip => $"Did you mean '{slip.Nearest}' for {Wording.Quote(slip.Title)}?")
            .FirstOrDefault($"The table needs a header with names such as {string.Join(", ", names.Take(5))}.");
        return firstRow.Place.Error($"no column has a known name: {Wording.List(firstRow.Columns.Select(
            column => Wording.Quote(column.Title)))}. {advice}");
    }

    private List<Func<RowSource>> TextLayouts(Action<string> note)
    {
        using LineReader lines = new(file.OpenText(note), file.Name);
        lines.Next(out ReadOnlySpan<char> first);
        first = first.Trim("\"\uFEFF");
        bool hinted = first.Length > 4 && first.StartsWith("sep=", StringComparison.OrdinalIgnoreCase);
        char[] separators = hinted ? [first[4], .. DelimitedRows.Separators] : DelimitedRows.Separators;
        return [.. separators.Select(Layout)];

        Func<RowSource> Layout(char separator) => () => new DelimitedRows(file.OpenText(note), file.Name, separator);
    }

    private (Func<RowSource>, Header) Choose(List<Func<RowSource>> layouts, IReadOnlyList<Field> fields, Action<string> note)
    {
        var found = layouts.Select(layout => (Layout: layout, Header: FindHeader(layout, fields)!))
            .Where(candidate => candidate.Header is not null).ToList();
        if (found.Count == 0)
        {
            throw new Place(file.Name).Error("the file is empty.");
        }

        // Of a workbook's sheets, the first with a table; of a text's separators, the one that gives the likeliest header.
        var best = workbook is not null && found.Exists(sheet => sheet.Header.OverData)
            ? found.Find(sheet => sheet.Header.OverData)
            : found.MaxBy(candidate => candidate.Header.Likelihood);
        if (best.Header.Known == 0)
        {
            throw NoHeader(found.Select(candidate => candidate.Header).MaxBy(header => header.Columns.Length)!, fields);
        }

        if (workbook is not null && found.Count > 1)
        {
            note($"{best.Header.Place.Source} is read; the workbook's other sheets are not.");
        }

        if (best.Header.UnderTitle)
        {
            note($"{best.Header.Place} is the header; the text above it is skipped.");
        }

        return best;
    }
}
