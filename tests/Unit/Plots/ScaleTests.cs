using WpMec.Formats.Output.Plots.Scales;

namespace WpMec.Unit.Plots;

public class ScaleTests
{
    [Theory]
    [InlineData(30_000, 31_500, "bit/s", false, "x (kbit/s)", "30.0 30.5 31.0 31.5")]
    [InlineData(1e-26, 4e-26, "W/Hz³", false, "x (×10⁻²⁶ W/Hz³)", "1.0 1.5 2.0 2.5 3.0 3.5 4.0")]
    [InlineData(-2, 2, "%", false, "x (%)", "−2 −1 0 1 2")]
    [InlineData(0, 0, "", false, "x", "0.0 0.2 0.4 0.6 0.8 1.0")]
    [InlineData(30_000, 30_000.000001, "bit/s", false, "x (kbit/s)", "28.5 29.0 29.5 30.0 30.5 31.0 31.5")]
    [InlineData(1e3, 1e7, "Hz", true, "x (Hz)", "10³ 10⁴ 10⁵ 10⁶ 10⁷")]
    [InlineData(1, 50, "m", true, "x (m)", "1 2 5 10 20 50")]
    [InlineData(0, 50, "m", true, "x (m)", "0 10 20 30 40 50")]
    public void Ticks_are_round_and_the_title_has_their_unit(
        double min, double max, string unit, bool log, string title, string labels)
    {
        Scale scale = new(new("x", unit) { Logarithmic = log }, new(min, max));

        Assert.Equal(title, scale.Title(13, 500));
        Assert.Equal(labels, string.Join(' ', scale.Ticks(6).Select(tick => tick.Label)));
    }

    [Fact]
    public void Any_span_gets_distinct_ticks_that_lie_on_the_axis()
    {
        Random random = new(1);
        for (int trial = 0; trial < 5000; trial++)
        {
            double min = Math.Pow(10, (60 * random.NextDouble()) - 40);
            double max = min * (1 + Math.Pow(10, (24 * random.NextDouble()) - 12));
            List<ScaleTick> ticks = new Scale(new("x") { Logarithmic = trial % 2 == 0 }, new(min, max)).Ticks(6);

            Assert.InRange(ticks.Count, 2, 9);
            Assert.Distinct(ticks.Select(tick => tick.Label));
            Assert.All(ticks, tick => Assert.InRange(tick.Share, -1e-4, 1 + 1e-4));
        }
    }

    [Fact]
    public void A_heat_maps_axis_is_linear_logarithmic_or_labelled_as_its_values_lie()
    {
        GridAxis even = GridAxis.Of(new("x"), [1, 2, 3, 4, 5, 6, 7, 8, 9]);
        GridAxis doubling = GridAxis.Of(new("x"), [1, 2, 4, 8, 16, 32, 64, 128, 256]);
        GridAxis uneven = GridAxis.Of(new("x"), [1, 2, 3, 4, 5, 6, 7, 8, 1000]);

        Assert.Equal((false, new Interval(0.5, 9.5)), (even.Axis.Logarithmic, even.Edges));
        Assert.True(doubling.Axis.Logarithmic);
        Assert.Equal("1,000", uneven.Axis.Categories![^1]);
    }

    [Theory]
    [InlineData(31040.168, "bit/s", "31.04 kbit/s")]
    [InlineData(1e-10, "W", "100 pW")]
    [InlineData(0.5, "m", "0.5 m")]
    [InlineData(-9.99999e-9, "", "−1×10⁻⁸")]
    [InlineData(1e-26, "", "10⁻²⁶")]
    [InlineData(0, "Hz", "0 Hz")]
    public void Quantities_read_as_people_write_them(double value, string unit, string expected) =>
        Assert.Equal(expected, Readable.Quantity(value, unit));
}
