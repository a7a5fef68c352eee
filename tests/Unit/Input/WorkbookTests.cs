using System.IO.Compression;
using WpMec.Formats.Input;

namespace WpMec.Unit.Input;

public class WorkbookTests
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private const string PercentStyle = "1";
    private const string DateStyle = "2";

    [Fact]
    public void The_first_sheet_with_a_table_is_read_as_it_is_shown() => Locales.InEach(() =>
    {
        string cells = Row(1, Text("Cells")) + Row(3, Text("id"), Text("D_20 (m)"), Text("mu (%)"))
            + Row(4, Text("a"), Number("7.125"), Number("0.65", PercentStyle)) + Row(5, Number("2"), "", Number("50"));

        SavedTable table = SavedTable.Read(Workbook(Sheet(Row(1, Text("Read me"))), Sheet(cells, merged: "B4:B5")));

        Assert.Equal(["a", "2"], table.Labels);
        Assert.Equal([7.125, 7.125], table.Values(Parameter.ServerDistance));
        Assert.Equal([0.65, 0.5], table.Values(Parameter.Efficiency));
        Assert.Contains("sheet 'Sheet2' is read", table.Notes);
    });

    [Theory]
    [InlineData("""t="e"><v>#DIV/0!</v>""", "'#DIV/0!' is not a number")]
    [InlineData("><f>1+1</f>", "'#UNCALCULATED!' is not a number")]
    [InlineData($"""s="{DateStyle}"><v>45414</v>""", "'2024-05-02' is not a number")]
    public void An_error_or_a_date_is_never_taken_for_a_number_or_an_empty_cell(string cell, string cause)
    {
        byte[] workbook = Workbook(Sheet(Row(1, Text("mu"), Text("d_20")) + Row(2, Number("1"), cell)));
        Assert.Contains("row 2: d_20: " + cause, Assert.Throws<InputException>(() => SavedTable.Read(workbook)).Message);
    }

    [Fact]
    public void A_damaged_workbook_is_refused()
    {
        byte[] cut = Workbook(Sheet(Row(1, Text("mu"))))[..300];
        Assert.Contains("not an .xlsx workbook", Assert.Throws<InputException>(() => SavedTable.Read(cut)).Message);
    }

    private static string Text(string text) => $"""t="inlineStr"><is><t>{text}</t></is>""";

    private static string Number(string digits, string style = "0") => $"""s="{style}"><v>{digits}</v>""";

    private static string Row(int row, params string[] cells) => $"""<row r="{row}">"""
        + string.Concat(cells.Select((cell, column) =>
            cell == "" ? "" : $"""<c r="{(char)('A' + column)}{row}" {cell}</c>""")) + "</row>";

    private static string Sheet(string rows, string? merged = null) =>
        $"""<worksheet xmlns="{Main}"><sheetData>{rows}</sheetData>"""
        + (merged is null ? "" : $"""<mergeCells><mergeCell ref="{merged}"/></mergeCells>""") + "</worksheet>";

    private static byte[] Workbook(params string[] sheets)
    {
        string Each(Func<int, string> part) => string.Concat(Enumerable.Range(1, sheets.Length).Select(part));

        using MemoryStream bytes = new();
        using (ZipArchive archive = new(bytes, ZipArchiveMode.Create))
        {
            Add("xl/workbook.xml", $"""<workbook xmlns="{Main}" xmlns:r="{Links}"><sheets>"""
                + Each(n => $"""<sheet name="Sheet{n}" sheetId="{n}" r:id="rId{n}"/>""") + "</sheets></workbook>");
            Add("xl/_rels/workbook.xml.rels",
                """<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">"""
                + Each(n => $"""<Relationship Id="rId{n}" Type="{Links}/worksheet" Target="worksheets/sheet{n}.xml"/>""")
                + $"""<Relationship Id="styles" Type="{Links}/styles" Target="styles.xml"/></Relationships>""");
            Add("xl/styles.xml",
                $"""<styleSheet xmlns="{Main}">"""
                + """<cellXfs><xf numFmtId="0"/><xf numFmtId="9"/><xf numFmtId="14"/></cellXfs></styleSheet>""");
            foreach ((int index, string sheet) in sheets.Index())
            {
                Add($"xl/worksheets/sheet{index + 1}.xml", sheet);
            }

            void Add(string name, string xml)
            {
                using StreamWriter part = new(archive.CreateEntry(name).Open());
                part.Write(xml);
            }
        }

        return bytes.ToArray();
    }
}
