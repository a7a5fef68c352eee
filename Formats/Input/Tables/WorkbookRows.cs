using System.Globalization;
using System.Text;
using ExcelDataReader;

namespace WpMec.Formats.Input.Tables;

/// <summary>The rows of one sheet of an Excel workbook, as the text that a person would type for each cell.</summary>
internal sealed class WorkbookRows : RowSource
{
    private readonly IExcelDataReader reader;
    private readonly SheetSurvey survey;
    private readonly ILookup<int, CellRange> mergedFromRow;
    private readonly Dictionary<int, (int LastRow, string Text)> mergedDown = [];

    private WorkbookRows(IExcelDataReader reader, string fileName, int sheet, SheetSurvey survey)
    {
        (this.reader, this.survey) = (reader, survey);
        reader.Reset();
        for (int skipped = 0; skipped < sheet; skipped++)
        {
            reader.NextResult();
        }

        mergedFromRow = (reader.MergeCells ?? []).ToLookup(range => range.FromRow);
        Place = new(reader.ResultsCount > 1 ? $"{fileName}, sheet {Wording.Quote(reader.Name)}" : fileName, 0, "row");
        if (survey.IsMostlyEmpty)
        {
            throw Place.Error($"the sheet reaches to row {Wording.Count(survey.LastRow)} and is nearly all empty. "
                + "Delete the stray cells, or copy the table to a new workbook.");
        }
    }

    /// <summary>A layout for the sheet that is wanted, or else for each visible one.</summary>
    public static TableLayouts Open(InputFile file, string? wanted) => Guard(file.Name, () =>
    {
        Dictionary<string, SheetSurvey> surveys = WorkbookSurvey.Of(file);
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        IExcelDataReader reader = ExcelReaderFactory.CreateOpenXmlReader(file.Rewind(), new() { LeaveOpen = true });
        List<Func<RowSource>> sheets = [];
        for (int index = 0; index < reader.ResultsCount; index++, reader.NextResult())
        {
            (int sheet, string name) = (index, reader.Name);
            if (wanted is null ? reader.VisibleState is null or "visible" : name.Trim().Equals(
                wanted, StringComparison.OrdinalIgnoreCase))
            {
                sheets.Add(() => Guard(file.Name, () => new WorkbookRows(reader, file.Name, sheet, surveys[name])));
            }
        }

        if (wanted is not null && sheets.Count == 0)
        {
            reader.Dispose();
            throw new Place(file.Name).Error(
                $"there is no sheet {Wording.Quote(wanted)}. Choose from "
                + $"{Wording.List(surveys.Keys.Select(name => Wording.Quote(name)))}.");
        }

        return new TableLayouts(sheets, reader, AreSheets: true);
    });

    public override string? Doubt(Column column) => survey.DoubtfulRow(column.Index + 1) is { } row
        ? $"{Place with { Line = row }}: the formula under {column.Title} is stored as 0 or as empty, and may never have been "
            + "calculated. To be sure, open the workbook, recalculate it and save it."
        : null;

    protected override string[]? Read() => Guard(Place.Source, () =>
    {
        if (Place.Line >= survey.LastRow || !reader.Read())
        {
            return null;
        }

        int width = Math.Min(survey.LastColumn, InputLimits.Columns + 1);
        string[] cells = [.. Enumerable.Range(0, width).Select(CellText)];
        FillMergedCells(cells, Place.Line);
        Place = Place with { Line = Place.Line + 1 };
        StartsWithHash = cells is [['#', ..], ..] && survey.Fault(Place.Line, 1) is null;
        return cells;
    });

    /// <summary>The library lets through whatever its zip and XML readers throw at a damaged file.</summary>
    private static T Guard<T>(string source, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not (InputException or OutOfMemoryException))
        {
            throw new Place(source).Error(
                $"this is not an .xlsx workbook that can be read ({error.Message}). Save it as .xlsx or CSV.");
        }
    }

    private string CellText(int column) =>
        survey.Fault(Place.Line + 1, column + 1) ?? (column < reader.FieldCount ? ValueText(column) : "");

    /// <summary>A cell that shows 70% holds 0.7, which a column headed (%) would divide again.</summary>
    private string ValueText(int column) => reader.GetValue(column) switch
    {
        null => "",
        double share when Math.Abs(share) < 1e9 && NumberFormat.ShowsPercent(reader.GetNumberFormatString(column), share) =>
            ((decimal)share * 100).ToString("0.############################", CultureInfo.InvariantCulture) + "%",
        DateTime date => date.ToString(date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "s", CultureInfo.InvariantCulture),
        object value => Spelling.Trim(Convert.ToString(value, CultureInfo.InvariantCulture)).ToString(),
    };

    /// <summary>A cell merged down a column shows its value in every row, but only the first holds it.</summary>
    private void FillMergedCells(string[] cells, int row)
    {
        foreach (CellRange range in mergedFromRow[row].Where(range => (uint)range.FromColumn < cells.Length))
        {
            mergedDown[range.FromColumn] = (range.ToRow, cells[range.FromColumn]);
        }

        foreach ((int column, (int lastRow, string text)) in mergedDown)
        {
            cells[column] = row <= lastRow ? text : cells[column];
        }
    }
}
