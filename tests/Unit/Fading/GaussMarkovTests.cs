using WpMec.Fading;

namespace WpMec.Unit.Fading;

public sealed class GaussMarkovTests
{
    private const int Paths = 4000;

    /// <summary>Blocks of the first three levels end at 128, 16,384 and 2,097,152.</summary>
    [Theory]
    [InlineData(0.3, 127, 1)]
    [InlineData(0.9, 0, 1)]
    [InlineData(0.9, 127, 1)]
    [InlineData(0.9, 128, 1)]
    [InlineData(0.9, 124, 8)]
    [InlineData(0.99, 30, 60)]
    [InlineData(0.99, 100, 128)]
    [InlineData(0.9999, 16_383, 1)]
    [InlineData(0.9999, 12_000, 9000)]
    [InlineData(0.999999, 2_097_151, 1)]
    [InlineData(0.999999, 1_800_000, 700_000)]
    [InlineData(0.999999, 999_999_999_999, 1)]
    public void A_later_step_is_the_decayed_earlier_one_plus_independent_noise(double correlation, long step, long lag)
    {
        double decay = Math.Pow(correlation, lag);
        (double Earlier, double Noise)[] pairs = [.. Enumerable.Range(0, Paths).Select(path =>
        {
            GaussMarkov process = new(CounterRandom.Key(1, (ulong)path), correlation);
            (double later, double earlier) = (process.From(step + lag)[0], process.From(step)[0]);
            return (earlier, (later - (decay * earlier)) / Math.Sqrt(1 - (decay * decay)));
        })];

        // Four standard errors.
        Assert.Equal(1, pairs.Average(pair => pair.Earlier * pair.Earlier), 4 * Math.Sqrt(2.0 / Paths));
        Assert.Equal(1, pairs.Average(pair => pair.Noise * pair.Noise), 4 * Math.Sqrt(2.0 / Paths));
        Assert.Equal(0, pairs.Average(pair => pair.Earlier * pair.Noise), 4 / Math.Sqrt(Paths));
    }
}
