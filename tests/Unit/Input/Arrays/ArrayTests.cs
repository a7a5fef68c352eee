using System.Text;
using WpMec.Support;
using static WpMec.Unit.Input.Arrays.ArrayFiles;

namespace WpMec.Unit.Input.Arrays;

public class ArrayTests
{
    [Theory]
    [InlineData("matrix.npy", null, "g1,g2", "")]
    [InlineData("fortran-big-endian-2.0.npy", null, "g1,g2", "")]
    [InlineData("squeezed-3.0.npy", null, "g1,g2", "")]
    [InlineData("records.npy", null, null, "")]
    [InlineData("records.npy", null, "_,_,g1,g2", "")]
    [InlineData("kinds.npz", "wide", "g1,g2", "is read transposed, as 3 rows")]
    [InlineData("vectors.npz", null, null, "ignored: other (2x2)")]
    [InlineData("kinds.mat", "H", "g1,g2", "")]
    [InlineData("kinds.mat", "s", null, "")]
    [InlineData("kinds-compressed.mat", "H", "g1,g2", "")]
    [InlineData("kinds-compressed.mat", "s", null, "")]
    [InlineData("vectors.mat", null, null, "every row takes the one value of mu")]
    public void Every_layout_gives_the_stored_bits(string file, string? variable, string? columns, string note) =>
        Locales.InEach(() =>
        {
            SavedTable table = Read(file, variable, columns);
            Assert.Equal([1.125e-3, 1.0 / 3, 5e-5], table.Values(Parameter.EnergyGain1));
            Assert.Equal([0.1 + 0.2, 2.5e-7, 0.75], table.Values(Parameter.EnergyGain2));
            Assert.Contains(note, table.Notes, StringComparison.Ordinal);
        });

    [Theory]
    [InlineData("kinds.npz", "half", "d_20", new[] { 1.125, 0.0999755859375 })]
    [InlineData("kinds.npz", "single", "d_20", new[] { 1.125, 0.1f })]
    [InlineData("kinds.mat", "single", "d_20", new[] { 1.125, 0.1f })]
    [InlineData("kinds.npz", "byte", "d_20", new[] { 200.0, 1 })]
    [InlineData("kinds.npz", "byte", "d_20,_", new[] { 200.0 })]
    [InlineData("kinds.npz", "scalar", "d_20", new[] { 7.5 })]
    [InlineData("kinds.npz", "flags", "w1", new[] { 1.0, 0 })]
    [InlineData("kinds.mat", "flags", "w1", new[] { 1.0, 0 })]
    [InlineData("kinds.npz", "short", "h1 (dB)", new[] { 1e-7, 1e-6 })]
    [InlineData("kinds.mat", "short", "h1 (dB)", new[] { 1e-7, 1e-6 })]
    [InlineData("kinds.npz", "channel", "h1", new[] { 0.3125, 0.015625, 0.25 })]
    [InlineData("kinds.mat", "channel", "h1", new[] { 0.3125, 0.015625, 0.25 })]
    [InlineData("kinds.npz", "square", "h1,_", new[] { 1.125e-3, 1.0 / 3 })]
    [InlineData("kinds.mat", "s.g2", "h1", new[] { 0.1 + 0.2, 2.5e-7, 0.75 })]
    [InlineData("vectors.npz", null, "h1=g2", new[] { 0.1 + 0.2, 2.5e-7, 0.75 })]
    [InlineData("units.npz", null, "d_20", new[] { 500.0, 1125 })]
    [InlineData("vectors.npz", null, "mu=mu", new[] { 0.5, 0.5, 0.5 })]
    public void Every_kind_of_number_is_exact(string file, string? variable, string columns, double[] expected)
    {
        SavedTable table = Read(file, variable, columns);
        Assert.Equal(expected, table.Values(Parameter.Find(columns.Split(',', ' ', '=')[0])!));
        Assert.Equal(variable == "channel", table.Notes.Contains("squared magnitudes", StringComparison.Ordinal));
    }

    [Fact]
    public void A_row_of_NaN_keeps_its_place_and_takes_the_defaults() => Assert.Equal(
        [new ParameterSet()[Parameter.ServerDistance], 4], Read("kinds.npz", "gaps", "d_20").Values(Parameter.ServerDistance));

    [Theory]
    [InlineData("records.npy", null, "Küche|a #2|bb total|c")]
    [InlineData("vectors.npz", null, "9223372036854775809 2 3")]
    [InlineData("kinds.mat", "s", "Küche|ab b|cd c|ef")]
    public void Text_and_long_integers_are_carried_through(string file, string? variable, string labels) =>
        Assert.Equal(labels, string.Join(' ', Read(file, variable).Labels));

    [Theory]
    [InlineData("matrix.npy", null, null, "as in --columns g1,g2")]
    [InlineData("matrix.npy", null, "g1", "(3x2) has 2 columns, but 'columns' names 1")]
    [InlineData("matrix.npy", "H", "g1,g2", "no variable to choose")]
    [InlineData("pickle.npy", null, "g1", "Pickles are never loaded")]
    [InlineData("kinds.npz", "cube", "g1,g2", "(2x3x4) has more than two dimensions")]
    [InlineData("kinds.npz", "empty", "g1,g2", "(0x2) is empty")]
    [InlineData("kinds.npz", "byte", "mu", "arrays, variable byte, row 1: mu: '200' is out of range")]
    [InlineData("kinds.npz", "channel", "p0", "variable channel, row 1: p0: 0.5+0.25j is complex")]
    [InlineData("kinds.npz", "channel", "h1 (dB)", "is complex")]
    [InlineData("kinds.mat", null, null, "several variables: H (3x2), s (1x1 struct), channel (1x3 complex)")]
    [InlineData("kinds.mat", null, null, "--variable H --columns g1,g2")]
    [InlineData("kinds.mat", "h", "g1,g2", "no variable 'h'. It holds H (3x2)")]
    [InlineData("kinds.mat", "thin", "g1,g2,h1", "full(...)")]
    [InlineData("kinds.mat", "mixed", "g1", "cell2mat(...)")]
    [InlineData("kinds.mat", "uneven", null, "differ in length: g1 (1x3), g2 (1x2)")]
    [InlineData("level4.mat", null, null, "level 4, which is not read. Load it and save it again with save('file.mat', '-v7')")]
    public void A_refusal_says_what_to_do(string file, string? variable, string? columns, string expected) =>
        Assert.Contains(expected, Refusal(Bytes(file), variable, columns), StringComparison.Ordinal);

    [Theory]
    [InlineData("MATLAB 7.3 MAT-file, Platform: GLNXA64")]
    [InlineData("# Created by Octave 9.2.0\n# name: H\n# type: matrix\n# rows: 1\n# columns: 2\n 1 2\n")]
    public void Another_format_of_MATLAB_or_Octave_is_named(string start) =>
        Assert.Contains("'-v7'", Refusal(Encoding.ASCII.GetBytes(start)), StringComparison.Ordinal);

    /// <summary>SciPy writes none of these: big-endian, doubles stored as bytes, and a MATLAB table before them.</summary>
    [Fact]
    public void What_only_MATLAB_writes_is_read()
    {
        byte[] file =
        [
            .. new byte[124], 1, 0, .. "MI"u8,
            .. Convert.FromHexString("0000000E00000030" + "00000006000000080000001100000000" + "0001000154000000"
                + "000400014D434F53" + "00000001000000057461626C65000000"),
            .. Convert.FromHexString("0000000E00000030" + "00000006000000080000000600000000"
                + "00000005000000080000000200000001" + "00040001645F3230" + "0002000207C80000"),
        ];
        Assert.Equal([7.0, 200], Read(file).Values(Parameter.ServerDistance));
        Assert.Contains("table2struct", Refusal(file, "T"), StringComparison.Ordinal);
    }

    [SkippableFact]
    public void A_public_file_of_channels_has_the_values_that_SciPy_reads()
    {
        Skip.IfNot(Repository.HasSharedData, Repository.NoSharedData);
        SavedTable table = Read(File.ReadAllBytes(Repository.Shared("data/droo-data_5.mat")), "input_h", "g1,g2,h1,h2,_");
        Assert.Equal(10_000, table.Rows.Count);
        Assert.Equal(8.503830075109449e-07, table.Rows[0][Parameter.EnergyGain1]);
        Assert.Equal(2.3725792768363736e-06, table.Rows[^1][Parameter.ServerGain]);
        Assert.Equal(0x29b64c395f29320UL, Parameter.Links.SelectMany(link => table.Values(link.Gain))
            .Aggregate(0UL, (sum, gain) => sum ^ BitConverter.DoubleToUInt64Bits(gain)));
    }
}
