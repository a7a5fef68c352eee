using WpMec.Formats.Input.Arrays;

namespace WpMec.Formats.Input.Tables;

/// <summary>A file in which a table has been found. It can be read again and again.</summary>
internal sealed class TableFile : IDisposable
{
    private const int LongestExample = 12;

    /// <summary>The first that recognises a file reads it.</summary>
    private static readonly TableFormat[] Formats =
    [
        new(ArrayFile.Recognises, ArrayChoice.Open, HasVariables: true),
        new(file => file.IsWorkbook, (file, request, _) => WorkbookRows.Open(file, request.Variable), HasVariables: true),
        new(JsonRows.Recognises, JsonRows.Open, HasVariables: true),
        new(_ => true, (file, _, note) => DelimitedRows.Open(file, note)),
    ];

    private readonly InputFile file;
    private readonly TableLayouts? layouts;
    private readonly Func<RowSource> openRows;
    private readonly Header header;

    /// <param name="fields">The header is the row that names some of these.</param>
    public TableFile(TableRequest request, long maxBytes, IReadOnlyList<Field> fields, Action<string> note)
    {
        file = InputFile.Open(request.Path, maxBytes, request.Uploads);
        try
        {
            TableFormat format = Formats.First(each => each.Recognises(file));
            if (request.Variable is not null && !format.HasVariables)
            {
                throw new Place(file.Name).Error("this file holds one table, so there is no variable or sheet to choose.");
            }

            bool wantsLines = fields.Any(field => ReferenceEquals(field, GeoJsonFeatures.Lines));
            layouts = format.Open(file, request with { WantsLines = wantsLines }, note);
            (openRows, header) = layouts.Find is { } find ? find(fields)
                : request.Columns is { } names ? new NamedColumns(names, fields, note).Choose(layouts, new(file.Name))
                : Choose(layouts, request, fields);
            if (layouts is { AreSheets: true, Each.Count: > 1 })
            {
                note($"{header.Place.Source} is read; the workbook's other sheets are not.");
            }

            if (header.HasRowLabels)
            {
                note($"{header.Place} has one title fewer than the rows have cells, "
                    + "so each row's first cell is taken for its label.");
            }

            if (header.UnderTitle)
            {
                note($"{header.Place} is the header; the text above it is skipped.");
            }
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
        layouts?.Owner?.Dispose();
        file.Dispose();
    }

    private static InputException NoHeader(List<FirstRow> rows, TableRequest request, IReadOnlyList<Field> fields)
    {
        FirstRow first = rows.Find(row => !row.IsComment && !row.IsSeparatorHint) ?? rows[0];
        string[] names = [.. fields.Where(field => field.Measure is not null).Select(field => field.Name)];
        string example = request.ColumnsExample(fields.Where(field => field.Measure is not null)
            .Select(field => field.Measure!.Symbol == "dBm" ? field.Name + "_dbm" : field.Name)
            .Concat(Enumerable.Repeat("_", LongestExample)).Take(Math.Min(first.Cells.Length, LongestExample)));
        string advice = first.Titles
            .Select(title => (Title: title, Nearest: Spelling.Nearest(new Column(0, title).Stem(), names)))
            .Where(slip => slip.Nearest is not null && char.IsLetter(slip.Title[0]))
            .Select(slip => $"Did you mean '{slip.Nearest}' for {Wording.Quote(slip.Title)}?")
            .FirstOrDefault($"The table needs a header with names such as {string.Join(", ", names.Take(5))}.");
        return first.Place.Error(
            $"no column has a known name: {Wording.List(first.Titles.Select(title => Wording.Quote(title)))}. "
            + $"{advice} Or name its columns in their order, as in {example}");
    }

    private (Func<RowSource>, Header) Choose(TableLayouts all, TableRequest request, IReadOnlyList<Field> fields)
    {
        var read = all.Each.Select(layout => (Layout: layout, Rows: FirstRow.Read(layout))).ToList();
        var found = read.Select(each => (each.Layout, Header: Header.Find(each.Rows, fields)!))
            .Where(candidate => candidate.Header is not null).ToList();
        if (found.Count == 0)
        {
            throw new Place(file.Name).Error("the file is empty.");
        }

        // Of a workbook's sheets, the first with a table; of a text's separators, the one that gives the likeliest header.
        var best = all.AreSheets && found.Exists(sheet => sheet.Header.OverData)
            ? found.Find(sheet => sheet.Header.OverData)
            : found.MaxBy(candidate => candidate.Header.Likelihood);
        return best.Header.Known > 0 ? best : throw NoHeader(
            read.MaxBy(each => each.Rows.Find(row => !row.IsComment && !row.IsSeparatorHint)?.Cells.Length ?? 0).Rows,
            request,
            fields);
    }
}
