using System.Text;
using WpMec.Formats.Input;

namespace WpMec.Unit.Input;

public class HeaderTests
{
    [Theory]
    [InlineData("d_20 (m),rssi (dBm)\n15,-58\n16,-60", null)]
    [InlineData("d_20 [cm];rssi [dBm]\n1500;-58\n1600;-60", null)]
    [InlineData("d_20 (m)\trssi (dBm)\n15\t58\n16\t60", null)]
    [InlineData("d_20 (m) rssi (dBm)\n15 580\n16 600", null)]
    [InlineData("d_20（cm）,备注\n1500,a\n1600,b", null)]
    [InlineData("id，d_20【cm】\na，1500\nb,1600", null)]
    [InlineData("d_20,id\n15，5\n16，6", null)]
    [InlineData("d_20\n（cm）\n1500\n1600", null)]
    [InlineData("\"\",\"d_20\"\n\"1\",15\n\"2\",16", null)]
    [InlineData("\"\" \"d_20\"\n\"1\" 15\n\"2\" 16", null)]
    [InlineData(",d_20\n0,15\n1,16", null)]
    [InlineData("\"d_20\" \"mu\"\n\"3\" 15 0.5\n\"7\" 16 NA", null)]
    [InlineData("\"d_20\"\n\"1\",15\n\"2\",16", null)]
    [InlineData("\"id\",\"d_20\"\n\"1\",\"a\",15\n\"2\",\"b\",16", null)]
    [InlineData("d_20\tmu\nnear\t15\t0.5\nfar\t16\t0.5", null)]
    [InlineData("   d_20   mu\n0    15  0.5\n1    16  0.5", null)]
    [InlineData("15\t0.5\n16\t0.5", "d_20,mu")]
    [InlineData("15,0;0,5\n16,0;0,5", "d_20,mu")]
    [InlineData("# made by hand\na 1500 x\nb 1600 y", "id,d_20 (cm),_")]
    [InlineData("NA,15\n0.5,16", "mu,d_20")]
    [InlineData("#1,15\n#2,16", "id,d_20")]
    [InlineData("Range,Gain\n15,1\n16,1", "d_20,skip")]
    [InlineData("Survey\nRange (cm),Gain\n1500,1\n1600,1", "d_20,-")]
    [InlineData(",0,1\n0,15,0.5\n1,16,0.5", "_,d_20,mu")]
    [InlineData("d_20,Range_cm\n1,1500\n1,1600", "d_20=range_cm")]
    [InlineData("Survey\nid;Range [cm]\na;1500\nb;1600", "d_20=Range")]
    public void The_columns_are_found(string text, string? columns) =>
        Assert.Equal([15, 16], SavedTable.Read(text, columns).Values(Parameter.ServerDistance));

    [Theory]
    [InlineData("15,0.5\n16,0.5", null, "as in {file: cells.csv, columns: [")]
    [InlineData("d_20,mu\n1,5,0.7\n2,5,0.7", null, "line 2: the row has 3 cells")]
    [InlineData("id,d_20\na,1,5\nb,2,5", null, "line 2: the row has 3 cells")]
    [InlineData("d_20 (feat),rssi (dBm)\n15,-58", null, "has the unit 'feat'")]
    [InlineData("asset,seen,shape\n11,,a\n12,mu,b", null, "line 1: no column has a known name")]
    [InlineData("d_20,mu\n#N/A,1", null, "'#N/A' is not a number")]
    [InlineData("1,2,3\n4,5,6", "d_20,d_10", "the row has 3 cells, but 'columns' names 2")]
    [InlineData("1,2\n4,5", "d_20,d_10,mu", "the row has 2 cells, but 'columns' names 3")]
    [InlineData("10,20\n30,40", "d_20", "the row has 2 cells, but 'columns' names 1")]
    [InlineData("l5,0.5\n16,0.5", "d_20,mu", "line 1: d_20: 'l5' is not a number")]
    [InlineData("#N/A,#N/A\n16,0.5", "d_20,mu", "line 1: d_20: '#N/A'")]
    [InlineData("a,b\n1,2", "d_20=c", "no column is headed 'c'")]
    [InlineData("1\n2", "d20x", "Did you mean 'd_20'?")]
    public void A_fault_is_named(string text, string? columns, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => SavedTable.Read(text, columns)).Message);

    [Fact]
    public void A_replaced_header_is_told_of() =>
        Assert.Contains("line 1 ('Range') is taken for a header", SavedTable.Read("Range\n15", "d_20").Notes);

    [Fact]
    public void A_text_file_has_no_variables() => Assert.Contains(
        "no variable or sheet", Assert.Throws<InputException>(() => SavedTable.Read([.. "mu\n1"u8], sheet: "a")).Message);

    [Fact]
    public void Words_for_a_missing_value_are_empty_cells_but_not_empty_labels()
    {
        SavedTable table = SavedTable.Read("id,d_20\nNA,NA\nnull,nan\nc,N/A\nd,NULL\ne,15");
        double usual = new ParameterSet()[Parameter.ServerDistance];

        Assert.Equal([usual, usual, usual, usual, 15], table.Values(Parameter.ServerDistance));
        Assert.Equal(["NA", "null", "c", "d", "e"], table.Labels);
        Assert.EndsWith("line 2: 'NA' under d_20 is read as an empty cell. Likewise in 3 more places.", table.Notes);
        Assert.DoesNotContain('\n', table.Notes);
    }

    [Theory]
    [InlineData("# cells\nid,d_20 (m),mu\n\"a, b\",15,50%\nc,NA,0.5\n", null)]
    [InlineData("\"d_20\" \"mu\"\n\"1\" 15 0.5\n\"2\" 16 NA\n", null)]
    [InlineData("Range (cm);Gain\n1500;0,5\n1600;0,7\n", "d_20,mu")]
    [InlineData("Range (cm)\tGain\n1500\t0.5\n1600\t0.7\n", "d_20=Range,mu=Gain")]
    public Task Any_bytes_give_a_result_or_an_input_error(string text, string? columns) =>
        Mutations.AssertSurvivesAsync(Encoding.UTF8.GetBytes(text), bytes => SavedTable.Read(bytes, columns), rounds: 250);
}
