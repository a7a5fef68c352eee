using System.Globalization;
using System.Text;
using WpMec.Formats.Input;

namespace WpMec.Unit.Input;

public class TableTests
{
    private const string Clean = "id,d_20,n0\nKüche,7.5,1e-10\nb,12,1e-9\n";

    [Theory]
    [InlineData(Clean)]
    [InlineData("id,d_20,n0\r\nKüche,7.5,1e-10\r\nb,12,1e-9")]
    [InlineData("id,d_20,n0\rKüche,7.5,1e-10\rb,12,1e-9\r")]
    [InlineData("id;d_20;n0\nKüche;7,5;1,00E-10\nb;12;1E-09\n")]
    [InlineData("id\td_20\tn0\nKüche\t7,5\t1e-10\nb\t12\t1e-9\n")]
    [InlineData("  id    d_20 (m)   n0\n  Küche  7.5 1e-10  \n  b \t 12   1e-9\n")]
    [InlineData("sep=;\nid;d_20;n0\nKüche;7.5;1e-10\nb;12;1e-9\n")]
    [InlineData("sep=:\nid:d_20:n0\nKüche:7.5:1e-10\nb:12:1e-9\n")]
    [InlineData("Cells by d_20 and n0 and mu,,\nExported 2024-01-02\n\n# in metres, \"roughly\n" + Clean)]
    [InlineData("# id d_20 n0\nKüche 7.5 1e-10\nb 12 1e-9\n")]
    [InlineData("\n\nid,d_20,n0\n,,\nKüche,7.5,1e-10\n  \n# later\nb,12,1e-9\n,,\n\u001A")]
    [InlineData(" ID , D_20 ,N0\u00A0\n Küche , 7.5 , 1e-10 \nb,12,1e-9\n")]
    [InlineData("id,d_20 (cm),N0 [dBm]\nKüche,750,\u221270\nb,12 m,-60\n")]
    [InlineData("Cells by d_20, n0, mu\nid,d_20,n0\n-,cm,[dBm]\nKüche,750,-70\nb,1200,-60\n")]
    [InlineData("id,d_20_m,n0 in dBm\nKüche,7.5,-70\nb,12,-60\n")]
    [InlineData("\"id\",\"d_20\n(m)\",\"n0\"\n\"Küche\",\"7,5\",\"1e-10\"\n\"b\",\"12\",\"1e-9\"\n")]
    [InlineData(",id,d_20,n0,,\n,Küche,7.5,1e-10,,\n,b,12,1e-9,,\n")]
    [InlineData("id,d_20,n0\nKüche,7.5,1e-10\n\uFEFFid,d_20,n0\nb,12,1e-9\n")]
    public void A_table_as_people_save_it_reads_like_the_clean_one(string text) =>
        Locales.InEach(() => AssertClean(SavedTable.Read(text)));

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("windows-1252", false)]
    public void Every_usual_encoding_is_recognised(string name, bool marked)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        Locales.InEach(
            () => AssertClean(SavedTable.Read([.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(Clean)])));
    }

    [Theory]
    [InlineData("d_20\n2,5\n1,125\n", new[] { 2.5, 1.125 })]
    [InlineData("d_20;mu\n1,125;0,7\n", new[] { 1.125 })]
    [InlineData("d_20;mu\n1.125;0.7\n", new[] { 1.125 })]
    [InlineData("d_20;mu\n1.234,5;1\n", new[] { 1234.5 })]
    [InlineData("d_20,mu\n1.125,1\n", new[] { 1.125 })]
    [InlineData("d_20\n4 m\n500 cm\n", new[] { 4.0, 5 })]
    [InlineData("id,d_20\n#1,4\n# 2,5\n5\" pipe,6\n", new[] { 4.0, 6 })]
    [InlineData("id,d_20,d_20_old\nmu,4,5\n", new[] { 4.0 })]
    public void The_rest_of_the_table_settles_what_a_value_means(string text, double[] expected) =>
        Locales.InEach(() => Assert.Equal(expected, SavedTable.Read(text).Values(Parameter.ServerDistance)));

    [Theory]
    [InlineData("bandwidth,mu\n\"1,000\",0.5\n", "line 2: bandwidth: '1,000' is ambiguous")]
    [InlineData("bandwidth;mu\n10.000;0,5\n", "line 2: bandwidth: '10.000' is ambiguous")]
    [InlineData("bandwidth;d_20\n10.000;5\n", "line 2: bandwidth: '10.000' is ambiguous")]
    [InlineData("bandwidth,mu\n1,000,0.5\n", "line 2: the row has 3 cells but the header has 2")]
    [InlineData("d_20 mu\n1 0.5\n0.5\n", "line 3: the row has 1 cell")]
    [InlineData("id,d_20\na,4\nTotal: one row\n", "line 3: the row has 1 cell")]
    [InlineData("id,d_20\na,4\nb,5\nTotal,9\n", "line 4: the last row, 'Total', looks like a sum")]
    [InlineData("id\t\td_20\tmu\na\t\t4\t1\nlonger name\t5\t1\n", "line 3: the row has 3 cells")]
    [InlineData("p0,mu\nMW,-\n3,0.5\n", "line 1: the column 'p0' has the ambiguous unit")]
    [InlineData("P0 (MW),mu\n3,0.5\n", "line 1: the column 'P0 (MW)' has the ambiguous unit")]
    [InlineData("d_20 (old),mu\n3,0.5\n", "line 1: the column 'd_20 (old)' has the unit 'old'")]
    [InlineData("bandwidth (kHz)\n10k\n", "line 2: bandwidth (kHz): '10k' is ambiguous")]
    [InlineData("d_20,D_20 (m)\n3,4\n", "both give d_20")]
    [InlineData("d_20,h2\n3,\n3,1e-6\n", "line 3: d_20 and h2 are both given")]
    [InlineData("w1\n0.5\n2\n", "line 3: w1 is above 1")]
    [InlineData("d_20,mu\n3,1\n#N/A,1\n", "line 3: d_20: '#N/A' is not a number")]
    [InlineData("id,d_20\na,1\n\"b,2\nc,3\n", "line 3: a quote")]
    [InlineData("id,d_20\na,1\n\"b,2\n\"c\",3\n", "line 3: a quote")]
    [InlineData("id,bandwith\na,1\n", "Did you mean 'bandwidth'")]
    [InlineData("1,2\n3,4\n", "needs a header")]
    [InlineData("\n\n", "the file is empty")]
    [InlineData("\0\0\0\0\0\0", "not a text file")]
    public void A_fault_is_named_with_its_line(string text, string message) =>
        Locales.InEach(() => Assert.Contains(message, Assert.Throws<InputException>(() => SavedTable.Read(text)).Message));

    [Fact]
    public void An_empty_cell_takes_the_default_and_a_note_says_so()
    {
        SavedTable table = SavedTable.Read("d_20,mu\n5,0.5\n,0.6\n7\n");

        Assert.Equal([5, 10, 7], table.Values(Parameter.ServerDistance));
        Assert.Equal([0.5, 0.6, 0.7], table.Values(Parameter.Efficiency));
        Assert.Contains("line 3: the cell of d_20 is empty, so it takes the default. Likewise in 1 more place.", table.Notes);
    }

    [Theory]
    [InlineData(3, 3)]
    [InlineData(5000, InputLimits.Problems + 1)]
    public void All_faults_are_reported_at_once_up_to_the_cap(int faults, int lines)
    {
        string text = "mu\n" + string.Concat(Enumerable.Repeat("2\n", faults));
        Assert.Equal(lines, Assert.Throws<InputException>(() => SavedTable.Read(text)).Message.Split('\n').Length);
    }

    [Fact]
    public void An_endless_line_and_too_many_columns_are_refused()
    {
        string longLine = "mu\n1\n" + new string('1', InputLimits.RowCharacters + 1);
        string wide = "mu" + string.Concat(Enumerable.Repeat(",a", InputLimits.Columns)) + "\n1\n";

        Assert.Contains("line 3: the line is longer", Assert.Throws<InputException>(() => SavedTable.Read(longLine)).Message);
        Assert.Contains("1,000 columns", Assert.Throws<InputException>(() => SavedTable.Read(wide)).Message);
    }

    [Fact]
    public void Random_tables_read_back_whatever_their_separator_line_ending_and_labels()
    {
        Random random = new(4);
        for (int trial = 0; trial < 150; trial++)
        {
            (char separator, string ending) = (",;\t| "[trial % 5], new[] { "\n", "\r\n", "\r" }[trial % 3]);
            double[] values =
                [.. Enumerable.Range(0, random.Next(1, trial < 15 ? 3000 : 20)).Select(_ => random.NextDouble() * 100)];
            string[] labels = [.. values.Select(_ => $"<{random.GetString("ab,;\t| \"#\nü", random.Next(8))}>")];
            IEnumerable<string> rows = labels.Zip(values, (label, value) => $"\"{label.Replace("\"", "\"\"")}\"{separator}"
                + value.ToString(CultureInfo.InvariantCulture).Replace('.', separator == ';' ? ',' : '.'));

            SavedTable table = SavedTable.Read(string.Join(ending, rows.Prepend($"note{separator}d_20")));

            Assert.Equal(values, table.Values(Parameter.ServerDistance));
            Assert.Equal(labels, table.Labels);
        }
    }

    [Fact]
    public void Damaged_tables_give_a_message_and_never_a_crash()
    {
        Random random = new(5);
        int refused = 0;
        for (int trial = 0; trial < 500; trial++)
        {
            byte[] bytes = Encoding.UTF8.GetBytes(Clean);
            for (int change = 0; change < 3; change++)
            {
                bytes[random.Next(bytes.Length)] = random.Next(4) == 0
                    ? (byte)random.Next(256)
                    : random.GetItems(",;\"\n #(["u8, 1)[0];
            }

            Exception? error = Record.Exception(() => SavedTable.Read(bytes));
            Assert.True(error is null or InputException, $"{Encoding.UTF8.GetString(bytes)}: {error}");
            refused += error is null ? 0 : 1;
        }

        Assert.InRange(refused, 100, 499);
    }

    private static void AssertClean(SavedTable table)
    {
        Assert.Equal(["Küche", "b"], table.Labels);
        Assert.Equal([7.5, 12], table.Values(Parameter.ServerDistance));
        Assert.Equal([1e-10, 1e-9], table.Values(Parameter.Noise));
    }
}
