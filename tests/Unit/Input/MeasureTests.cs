using System.Globalization;
using WpMec.Formats.Input.Values;

namespace WpMec.Unit.Input;

public class MeasureTests
{
    private static readonly Measure Anything = new([], "", double.MinValue, double.MaxValue);

    [Theory]
    [InlineData("n0", "1E-10", 1e-10)]
    [InlineData("n0", "1e\u221210", 1e-10)]
    [InlineData("n0", "10^-10", 1e-10)]
    [InlineData("n0", "2.5 × 10^-10 W", 2.5e-10)]
    [InlineData("n0", "-70 dBm", 1e-10)]
    [InlineData("n0", "\u221270\u00A0DBM", 1e-10)]
    [InlineData("p0", "300 mW", 0.3)]
    [InlineData("p0", "7µW", 7e-6)]
    [InlineData("g1", "-50 dB", 1e-5)]
    [InlineData("antenna_gain", "10 DBİ", 10)]
    [InlineData("bandwidth", "10k", 1e4)]
    [InlineData("bandwidth", " 10 KHZ ", 1e4)]
    [InlineData("bandwidth", "1,000,000", 1e6)]
    [InlineData("bandwidth", "1,234.5", 1234.5)]
    [InlineData("bandwidth", "10 000 Hz", 1e4)]
    [InlineData("bandwidth", "10_000", 1e4)]
    [InlineData("carrier", "2.4GHz", 2.4e9)]
    [InlineData("f_max", "3 mhz", 3e6)]
    [InlineData("f_max", "3M", 3e6)]
    [InlineData("d_20", "400 cm", 4)]
    [InlineData("d_20", "10M", 10)]
    [InlineData("d_20", "７．５ｍ", 7.5)]
    [InlineData("d_20", "+.5", 0.5)]
    [InlineData("d_20", "1.000", 1)]
    [InlineData("mu", "70%", 0.7)]
    [InlineData("phi", "1k", 1000)]
    [InlineData("phi", "100 cycles/bit", 100)]
    [InlineData("k", "1e-26 W/Hz^3", 1e-26)]
    public void A_value_is_read_exactly(string parameter, string text, double expected) => Locales.InEach(() =>
        Assert.Equal(expected, Measure.Of(Parameter.Find(parameter)!).Read(text).Value));

    [Theory]
    [InlineData("bandwidth", "1,000", "could mark thousands or decimals")]
    [InlineData("d_20", "5,10", "could mark decimals or part two values")]
    [InlineData("p0", "3 MW", "milliwatts or megawatts")]
    [InlineData("p0", "3 mw", "milliwatts or megawatts")]
    [InlineData("f_max", "3 mHz", "millihertz or megahertz")]
    [InlineData("f_max", "3m", "milli or mega")]
    [InlineData("d_20", "3 kHz", "does not fit")]
    [InlineData("n0", "-70 dB", "does not fit")]
    [InlineData("n0", "-70", "If it is in dBm, say so")]
    [InlineData("mu", "70", "from 0 to 1")]
    [InlineData("mu", "170%", "means 1.7")]
    [InlineData("mu", "NaN", "not a number")]
    [InlineData("mu", ".inf", "not a number")]
    [InlineData("mu", "1/2", "not a number")]
    [InlineData("d_20", "1.2.3", "not one number")]
    [InlineData("d_20", "5 10", "not one number")]
    [InlineData("d_20", "2024-01-02", "not a number")]
    [InlineData("d_20", "1e999", "out of range")]
    [InlineData("d_20", "1e-999", "too small")]
    public void A_doubtful_value_is_refused_with_its_cause(string parameter, string text, string cause) =>
        Locales.InEach(() => Assert.Contains(cause, Measure.Of(Parameter.Find(parameter)!).Read(text).Problem));

    [Theory]
    [InlineData("29 kbit/s", 29e3)]
    [InlineData("29 KBPS", 29e3)]
    [InlineData("2 Mb/s", 2e6)]
    [InlineData("29 kB/s", double.NaN)]
    public void Rates_are_bits_and_never_bytes(string text, double expected) =>
        Assert.Equal(expected, Measure.Rate.Read(text).Value);

    [Fact]
    public void Every_finite_number_reads_back_with_either_decimal_mark()
    {
        Random random = new(3);
        for (int trial = 0; trial < 5000; trial++)
        {
            double value = Math.ScaleB(random.NextDouble() - 0.5, random.Next(-1070, 1023));
            string european = value.ToString("e16", CultureInfo.InvariantCulture).Replace('.', ',').Replace('-', '\u2212');
            Assert.Equal(value, Anything.Read(value.ToString(CultureInfo.InvariantCulture)).Value);
            Assert.Equal(value, Anything.Read(european, null, DecimalMarks.OfTable(expectsComma: true)).Value);
        }
    }

    [Fact]
    public void A_prefixed_unit_gives_the_same_bits_as_the_number_in_full()
    {
        Random random = new(1);
        for (int trial = 0; trial < 2000; trial++)
        {
            decimal kilohertz = random.Next(1, 1_000_000_000) / 10_000m;
            Measure measure = Measure.Of(Parameter.Bandwidth);
            Assert.Equal(
                double.Parse(FormattableString.Invariant($"{kilohertz * 1000}"), CultureInfo.InvariantCulture),
                measure.Read(FormattableString.Invariant($"{kilohertz} kHz")).Value);
        }
    }

    [Fact]
    public void Any_text_gives_a_value_in_range_or_a_problem()
    {
        Random random = new(2);
        string[] pieces =
            ["0", "1", "000", "9", ".", ",", " ", "-", "\u2212", "e", "E", "^", "x10^", "k", "m", "W", "dB", "%", "'", "_"];
        for (int trial = 0; trial < 20_000; trial++)
        {
            string text = string.Concat(random.GetItems(pieces, random.Next(7)));
            Parameter parameter = Parameter.All[trial % Parameter.All.Count];
            Reading reading = Measure.Of(parameter).Read(text, null, DecimalMarks.OfTable(trial % 2 == 0));
            Assert.True(reading.Problem is not null ^ parameter.Allows(reading.Value), text);
        }
    }
}
