using System.Globalization;
using System.Text;
using WpMec.Formats.Output.Csv;

namespace WpMec.Unit.Output;

public sealed class CsvWriterTests
{
    [Fact]
    public void Numbers_are_written_as_the_runtime_writes_them()
    {
        Random random = new(1);
        IEnumerable<double> values = Enumerable.Range(0, 100_000)
            .Select(_ => Math.Pow(10, (random.NextDouble() * 62) - 44))
            .SelectMany(value =>
                new[] { value, -value, double.Parse(Text(value, "G" + random.Next(1, 17)), CultureInfo.InvariantCulture) })
            .Concat(Enumerable.Range(-45, 65).Select(power => double.Parse("1e" + Text(power), CultureInfo.InvariantCulture)))
            .Concat([0, double.Epsilon, double.MaxValue]);

        AssertSpelledAsByTheRuntime(values);
    }

    [Fact]
    public void So_are_numbers_of_few_bits_whose_last_digit_is_a_tie()
    {
        Random random = new(2);
        AssertSpelledAsByTheRuntime(Enumerable.Range(0, 100_000)
            .Select(_ => Math.ScaleB(random.NextInt64(1L << random.Next(1, 53)) | 3, random.Next(-70, 10))));
    }

    [Fact]
    public void A_row_that_repeats_or_extends_the_last_one_is_written_whole()
    {
        double[][] rows = [[0.1, 2.5, 3], [7], [7], [7, 2.5, 3], [7, 2.5], [7, 2.5, 3, 0]];

        Assert.Equal(["0.1,2.5,3", "7", "7", "7,2.5,3", "7,2.5", "7,2.5,3,0"], Write(rows));
    }

    [Fact]
    public void Powers_of_two_and_their_neighbours_read_back()
    {
        IEnumerable<double> values = Enumerable.Range(-1074, 2098)
            .Select(power => Math.ScaleB(1, power))
            .SelectMany(value => new[] { Math.BitDecrement(value), value, Math.BitIncrement(value), -value });

        Assert.All(values, value => Assert.Equal(value, double.Parse(Write([value])[0], CultureInfo.InvariantCulture)));
    }

    [Theory]
    [InlineData("lab", "lab")]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("  @SUM(A1)", "'  @SUM(A1)")]
    [InlineData("-2+3", "'-2+3")]
    [InlineData("-2.5", "-2.5")]
    [InlineData("a,\"b\"", "\"a,\"\"b\"\"\"")]
    [InlineData("two\nlines", "\"two\nlines\"")]
    public void Text_stays_text(string text, string field) =>
        Assert.Equal(field, Encoding.UTF8.GetString(CsvWriter.Encode(text)));

    [Fact]
    public void A_missing_number_is_an_empty_field()
    {
        using MemoryStream stream = new();
        using (CsvWriter csv = new(stream))
        {
            csv.Row(["a", "b"]);
            csv.Number(double.NaN);
            csv.Number(0.5);
            csv.EndRow();
        }

        Assert.Equal("a,b\n,0.5\n", Encoding.UTF8.GetString(stream.ToArray()));
    }

    private static void AssertSpelledAsByTheRuntime(IEnumerable<double> values)
    {
        double[][] rows = [.. values.Chunk(77)];
        Assert.Equal(rows.Select(row => string.Join(',', row.Select(value => Text(value)))), Write(rows));
    }

    private static string Text(double value, string format = "R") => value.ToString(format, CultureInfo.InvariantCulture);

    private static string[] Write(params double[][] rows)
    {
        using CsvWriter csv = new();
        foreach (double[] row in rows)
        {
            Array.ForEach(row, csv.Number);
            csv.EndRow();
        }

        return Encoding.ASCII.GetString(csv.Written.Span).Split('\n')[..^1];
    }
}
