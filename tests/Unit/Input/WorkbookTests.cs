using System.IO.Compression;
using System.Text;
using WpMec.Formats.Input;
using WpMec.Formats.Input.Tables;
using WpMec.Support;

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
    [InlineData("><f>1+1</f>", "the formula was never calculated")]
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

    [Fact]
    public void Saved_workbooks_are_not_misread()
    {
        Assert.Contains("row 2: d_20: the formula was never calculated. Open", Refusal(Case("uncalculated-formula.xlsx")));
        Assert.Equal([0.005, 0.005], SavedTable.Read(Case("padding-not-percent.xlsx")).Values(Parameter.Efficiency));
    }

    [Theory]
    [InlineData("fullCalcOnLoad='true'")]
    [InlineData("forceFullCalc='1'")]
    [InlineData("calcMode='manual' calcOnSave='0'")]
    [InlineData("calcId='0'")]
    public void A_stored_zero_is_a_fault_only_where_it_is_used(string setting)
    {
        string Under(string title) => Sheet(Row(1, Text("mu"), Text(title)) + Row(2, Number("1"), Formula("0")));
        string settings = $"<calcPr {setting}/>";

        Assert.Contains("never calculated", Refusal(Workbook([Under("d_20")], settings)));
        Assert.Equal([1], SavedTable.Read(Workbook([Under("note"), Under("d_20")], settings)).Values(Parameter.Efficiency));
    }

    [Theory]
    [InlineData("calcId='191029'", 0, 0, false)]
    [InlineData("fullCalcOnLoad='1'", 12, 3, false)]
    [InlineData("fullCalcOnLoad='1'", 12, 0, true)]
    public void Results_that_were_stored_are_read(string setting, int first, int second, bool warns)
    {
        string sheet = Sheet(Row(1, Text("d_20")) + Row(2, Formula($"{first}")) + Row(3, Formula($"{second}")));

        SavedTable table = SavedTable.Read(Workbook([sheet], $"<calcPr {setting}/>"));

        Assert.Equal([first, second], table.Values(Parameter.ServerDistance));
        Assert.Equal(warns, table.Notes.Contains("row 3: the formula under d_20 is stored as 0"));
    }

    [Fact]
    public void Every_cell_of_an_array_formula_counts_as_one()
    {
        string rows = Row(1, Text("note"), Text("d_20")) + Row(2, "><f t='array' ref='A2:B2'>C2:D2</f><v>0</v>", Number("0"));
        Assert.Contains("d_20: the formula was never", Refusal(Workbook([Sheet(rows)], "<calcPr fullCalcOnLoad='1'/>")));
    }

    [Fact]
    public void An_error_is_found_in_a_sheet_without_cell_references()
    {
        string rows = $"<row><c {Text("mu")}</c><c/><c {Text("d_20")}</c></row><row/>"
            + "<row><c><v>1</v></c><c/><c t='e'><v>#N/A</v></c></row>";
        Assert.Contains("row 3: d_20: '#N/A' is not a number", Refusal(Workbook(Sheet(rows))));
    }

    [Theory]
    [InlineData("0.0%", true)]
    [InlineData("%0", true)]
    [InlineData("\"%\" 0%", true)]
    [InlineData("\\\"0%", true)]
    [InlineData("0__%", true)]
    [InlineData("0.0_%", false)]
    [InlineData("0.0*%", false)]
    [InlineData("0.0\\%", false)]
    [InlineData("0.0\" %\"", false)]
    [InlineData("0.0[$%-409]", false)]
    [InlineData("0.0;-0.0%", false)]
    public void Only_a_bare_percent_sign_scales_a_number(string format, bool scales) =>
        Assert.Equal(scales, NumberFormat.ShowsPercent(format, 0.5));

    [Fact]
    public void A_sheet_can_be_chosen_and_its_columns_named()
    {
        byte[] workbook = Workbook(Sheet(Row(1, Number("4"))), Sheet(Row(1, Number("5"))));

        Assert.Equal([5], SavedTable.Read(workbook, "d_20", "sheet2").Values(Parameter.ServerDistance));
        Assert.Contains("'Sheet1', 'Sheet2'", Assert.Throws<InputException>(() => SavedTable.Read(workbook, sheet: "x")).Message);
    }

    [Theory]
    [InlineData("<row r='2000000000'><c><v>1</v></c></row>", "outside the largest sheet")]
    [InlineData("<row r='1048576'><c r='XFD1048576'><v>1</v></c></row>", "nearly all empty")]
    public void A_huge_sheet_is_refused(string row, string cause) =>
        Assert.Contains(cause, Refusal(Workbook(Sheet(Row(1, Text("mu")) + row))));

    [Fact]
    public void A_workbook_that_unpacks_without_end_is_refused() =>
        Assert.Contains("unpacked, the workbook is larger", Refusal(Workbook(Sheet(new(' ', 17_000_000)))));

    [Fact]
    public Task Any_damage_to_the_archive_gives_a_result_or_an_input_error() =>
        Mutations.AssertSurvivesAsync(Case("padding-not-percent.xlsx"), bytes => SavedTable.Read(bytes), rounds: 200);

    [Theory]
    [InlineData("xl/worksheets/sheet1.xml")]
    [InlineData("xl/workbook.xml")]
    [InlineData("xl/styles.xml")]
    public Task Any_damage_to_a_part_gives_a_result_or_an_input_error(string part)
    {
        string[] sheets =
            [Sheet(Row(1, Text("d_20"), Text("mu")) + Row(2, Formula("4"), Number("0.5", PercentStyle)), merged: "B2:B3")];
        byte[] sound = [];
        Workbook(sheets, "<calcPr fullCalcOnLoad='1'/>", (name, xml) => name == part ? sound = xml : xml);
        return Mutations.AssertSurvivesAsync(
            sound, damaged => SavedTable.Read(Workbook(sheets, "", (name, xml) => name == part ? damaged : xml)), rounds: 200);
    }

    private static string Text(string text) => $"""t="inlineStr"><is><t>{text}</t></is>""";

    private static string Number(string digits, string style = "0") => $"""s="{style}"><v>{digits}</v>""";

    private static string Row(int row, params string[] cells) => $"""<row r="{row}">"""
        + string.Concat(cells.Select((cell, column) =>
            cell == "" ? "" : $"""<c r="{(char)('A' + column)}{row}" {cell}</c>""")) + "</row>";

    private static string Sheet(string rows, string? merged = null) =>
        $"""<worksheet xmlns="{Main}"><sheetData>{rows}</sheetData>"""
        + (merged is null ? "" : $"""<mergeCells><mergeCell ref="{merged}"/></mergeCells>""") + "</worksheet>";

    private static string Formula(string stored) => $"><f>A2*2</f><v>{stored}</v>";

    private static string Refusal(byte[] workbook) => Assert.Throws<InputException>(() => SavedTable.Read(workbook)).Message;

    private static byte[] Case(string name) => File.ReadAllBytes(Repository.File("tests/reference/cases/workbooks/" + name));

    private static byte[] Workbook(params string[] sheets) => Workbook(sheets, "");

    /// <param name="change">Takes a part's name and XML, and gives what to write in its place.</param>
    private static byte[] Workbook(string[] sheets, string settings, Func<string, byte[], byte[]>? change = null)
    {
        string Each(Func<int, string> part) => string.Concat(Enumerable.Range(1, sheets.Length).Select(part));

        using MemoryStream bytes = new();
        using (ZipArchive archive = new(bytes, ZipArchiveMode.Create))
        {
            Add("xl/workbook.xml", $"""<workbook xmlns="{Main}" xmlns:r="{Links}"><sheets>"""
                + Each(n => $"""<sheet name="Sheet{n}" sheetId="{n}" r:id="rId{n}"/>""") + $"</sheets>{settings}</workbook>");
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
                using Stream part = archive.CreateEntry(name).Open();
                part.Write(change is null ? Encoding.UTF8.GetBytes(xml) : change(name, Encoding.UTF8.GetBytes(xml)));
            }
        }

        return bytes.ToArray();
    }
}
