using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace WpMec.Formats.Input.Tables;

/// <summary>The rows of one sheet of an Excel workbook, as the text that a person would type for each cell.</summary>
internal sealed class WorkbookRows : RowSource
{
    private readonly IExcelDataReader reader;
    private readonly Dictionary<string, string> faults;
    private readonly ILookup<int, CellRange> mergedFromRow;
    private readonly Dictionary<int, (int LastRow, string Text)> mergedDown = [];

    private WorkbookRows(IExcelDataReader reader, string fileName, int sheet, Dictionary<string, string> faults)
    {
        (this.reader, this.faults) = (reader, faults);
        reader.Reset();
        for (int skipped = 0; skipped < sheet; skipped++)
        {
            reader.NextResult();
        }

        mergedFromRow = (reader.MergeCells ?? []).ToLookup(range => range.FromRow);
        Place = new(reader.ResultsCount > 1 ? $"{fileName}, sheet {Wording.Quote(reader.Name)}" : fileName, 0, "row");
    }

    /// <summary>A layout for the sheet that is wanted, or else for each visible one.</summary>
    public static Layouts Open(InputFile file, string? wanted) => Guard(file.Name, () =>
    {
        using ZipArchive archive = new(file.Rewind(), ZipArchiveMode.Read, leaveOpen: true);
        RefuseOversized(archive, file.Name);
        Dictionary<string, Dictionary<string, string>> faults = FaultyCells.Find(archive);
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        IExcelDataReader reader = ExcelReaderFactory.CreateOpenXmlReader(file.Rewind(), new() { LeaveOpen = true });
        List<Func<RowSource>> sheets = [];
        for (int index = 0; index < reader.ResultsCount; index++, reader.NextResult())
        {
            (int sheet, string name) = (index, reader.Name);
            if (wanted is null ? reader.VisibleState is null or "visible" : name.Trim().Equals(
                wanted, StringComparison.OrdinalIgnoreCase))
            {
                sheets.Add(() => Guard(file.Name, () => new WorkbookRows(reader, file.Name, sheet, faults[name])));
            }
        }

        if (wanted is not null && sheets.Count == 0)
        {
            reader.Dispose();
            throw new Place(file.Name).Error(
                $"there is no sheet {Wording.Quote(wanted)}. Choose from "
                + $"{Wording.List(faults.Keys.Select(name => Wording.Quote(name)))}.");
        }

        return new Layouts(sheets, reader, AreSheets: true);
    });

    protected override string[]? Read() => Guard(Place.Source, () =>
    {
        if (!reader.Read())
        {
            return null;
        }

        string[] cells = [.. Enumerable.Range(0, Math.Min(reader.FieldCount, InputLimits.Columns + 1)).Select(CellText)];
        FillMergedCells(cells, Place.Line);
        Place = Place with { Line = Place.Line + 1 };
        StartsWithHash = cells is [['#', ..], ..];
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

    private static void RefuseOversized(ZipArchive archive, string source)
    {
        if (archive.Entries.Sum(entry => (double)entry.Length) > InputLimits.UnpackedBytes)
        {
            throw new Place(source).Error(
                $"unpacked, the workbook is larger than the limit of {InputLimits.InMegabytes(InputLimits.UnpackedBytes)}.");
        }
    }

    private string CellText(int column) => reader.GetValue(column) switch
    {
        null => faults.Count == 0 ? "" : faults.GetValueOrDefault(FaultyCells.Reference(column, Place.Line + 1), ""),
        double share when Math.Abs(share) < 1e9 && ShowsPercent(reader.GetNumberFormatString(column)) =>
            ((decimal)share * 100).ToString("0.############################", CultureInfo.InvariantCulture) + "%",
        DateTime date => date.ToString(date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "s", CultureInfo.InvariantCulture),
        object value => Spelling.Trim(Convert.ToString(value, CultureInfo.InvariantCulture)).ToString(),
    };

    /// <summary>
    /// A cell that shows 70% holds 0.7, which a column headed (%) would divide again. A quoted % is only a label.
    /// </summary>
    private static bool ShowsPercent(string? format) =>
        format?.IndexOf('%') is > 0 and int sign && format[sign - 1] != '\\' && format.AsSpan(0, sign).Count('"') % 2 == 0;

    /// <summary>A cell merged down a column shows its value in every row, but only the first holds it.</summary>
    private void FillMergedCells(string[] cells, int row)
    {
        foreach (CellRange range in mergedFromRow[row].Where(range => range.FromColumn < cells.Length))
        {
            mergedDown[range.FromColumn] = (range.ToRow, cells[range.FromColumn]);
        }

        foreach ((int column, (int lastRow, string text)) in mergedDown)
        {
            cells[column] = row <= lastRow ? text : cells[column];
        }
    }
}
