using System.Globalization;
using System.Xml;

namespace WpMec.Formats.Input.Tables;

/// <summary>
/// A sheet's extent, and its cells that hold an error or a formula that was never calculated.
/// ExcelDataReader gives those as empty or as 0. Rows and columns count from 1.
/// </summary>
internal sealed class SheetSurvey
{
    public const string NotCalculated = "#UNCALCULATED!";

    private const int MostRows = 1 << 20;
    private const int MostColumns = 1 << 14;

    private readonly Dictionary<(int Row, int Column), string> faults = [];
    private readonly List<(int Row, int Column)> zeroFormulas = [];
    private readonly HashSet<int> calculatedColumns = [];
    private readonly Dictionary<int, int> doubtfulRowOf = [];

    /// <summary>For each column, the last row of an array formula, which only the first of its cells holds.</summary>
    private readonly Dictionary<int, int> arrayEnd = [];
    private int row;
    private int column;
    private int widest;
    private long filled;

    public SheetSurvey(XmlReader xml, StoredValues stored)
    {
        while (xml.Read())
        {
            switch (xml.NodeType == XmlNodeType.Element ? xml.LocalName : "")
            {
                case "row" when xml.Depth == 2:
                    MoveTo(xml.GetAttribute("r") is { } number ? int.Parse(number, CultureInfo.InvariantCulture) : row + 1, 0);
                    break;
                case "c" when xml.Depth == 3:
                    MoveTo(row, xml.GetAttribute("r") is { } reference ? Locate(reference).Column : column + 1);
                    ReadCell(xml);
                    break;
                case "sheetCalcPr" when xml.GetAttribute("fullCalcOnLoad") is "1" or "true":
                    stored = StoredValues.MayBePlaceholders;
                    break;
            }
        }

        JudgeZeros(stored);
    }

    /// <summary>The last that has a value.</summary>
    public int LastRow { get; private set; }

    /// <summary>The last that has a value.</summary>
    public int LastColumn { get; private set; }

    /// <summary>A few cells span so many empty ones that reading them all would take minutes.</summary>
    public bool IsMostlyEmpty => (long)LastRow * widest > 20_000_000 + (1000 * filled);

    /// <summary>What the cell shows, if it is faulty.</summary>
    public string? Fault(int atRow, int atColumn) => faults.Count == 0 ? null : faults.GetValueOrDefault((atRow, atColumn));

    /// <summary>The first row in which a formula's stored 0 may or may not be its result.</summary>
    public int? DoubtfulRow(int atColumn) => doubtfulRowOf.TryGetValue(atColumn, out int first) ? first : null;

    private static (int Row, int Column) Locate(ReadOnlySpan<char> reference)
    {
        int letters = reference.IndexOfAnyInRange('0', '9');
        int number = 0;
        foreach (char letter in letters is >= 1 and <= 3 ? reference[..letters] : throw new InvalidDataException(
            "a cell has no place"))
        {
            number = (26 * number) + char.ToUpperInvariant(letter) - 'A' + 1;
        }

        return (int.Parse(reference[letters..], CultureInfo.InvariantCulture), number);
    }

    private void MoveTo(int newRow, int newColumn)
    {
        if (newRow is < 1 or > MostRows || newColumn is < 0 or > MostColumns)
        {
            throw new InvalidDataException("a cell lies outside the largest sheet that there can be");
        }

        (row, column, widest) = (newRow, newColumn, Math.Max(widest, newColumn));
    }

    private void ReadCell(XmlReader xml)
    {
        string? type = xml.GetAttribute("t");
        (bool isFormula, string value, string element) = (arrayEnd.GetValueOrDefault(column) >= row, "", "");
        for (bool hasContent = !xml.IsEmptyElement; hasContent && xml.Read() && xml.Depth > 3;)
        {
            element = xml.NodeType == XmlNodeType.Element ? xml.LocalName : element;
            if (xml.NodeType == XmlNodeType.Element && element == "f")
            {
                isFormula = true;
                NoteArray(xml.GetAttribute("t") == "array" ? xml.GetAttribute("ref") : null);
            }
            else if (xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA && element is "v" or "t")
            {
                value = xml.Value;
            }
        }

        if (isFormula || value.Length > 0 || type == "e")
        {
            (LastRow, LastColumn, filled) = (Math.Max(LastRow, row), Math.Max(LastColumn, column), filled + 1);
            Record(type, isFormula, value);
        }
    }

    private void NoteArray(string? range)
    {
        if (range?.Split(':') is [_, string corner] && Locate(corner) is var (lastRow, lastColumn))
        {
            for (int each = column; each <= Math.Min(lastColumn, InputLimits.Columns); each++)
            {
                arrayEnd[each] = lastRow;
            }
        }
    }

    private void Record(string? type, bool isFormula, string value)
    {
        if (isFormula && value.Length == 0 && type != "str")
        {
            faults[(row, column)] = NotCalculated;
        }
        else if (type == "e")
        {
            faults[(row, column)] = value.StartsWith('#') ? value : "#N/A";
        }
        else if (isFormula && type != "s" && value.AsSpan().Trim("0.").IsEmpty)
        {
            zeroFormulas.Add((row, column));
        }
        else if (isFormula)
        {
            calculatedColumns.Add(column);
        }
    }

    /// <summary>A 0 is a placeholder if the workbook asks to be calculated and no formula near it has another result.</summary>
    private void JudgeZeros(StoredValues stored)
    {
        foreach ((int Row, int Column) cell in stored == StoredValues.Calculated ? [] : zeroFormulas)
        {
            bool othersAreCalculated =
                stored == StoredValues.MayBePlaceholders ? calculatedColumns.Contains(cell.Column) : calculatedColumns.Count > 0;
            if (!othersAreCalculated && stored != StoredValues.Unknown)
            {
                faults[cell] = NotCalculated;
            }
            else if (!othersAreCalculated || stored == StoredValues.MayBePlaceholders)
            {
                doubtfulRowOf.TryAdd(cell.Column, cell.Row);
            }
        }
    }
}
