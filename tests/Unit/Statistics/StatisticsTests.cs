using System.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using WpMec.Statistics;

namespace WpMec.Unit.Statistics;

public sealed class StatisticsTests
{
    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 30)]
    [InlineData(3, 200)]
    public void A_sum_is_exact_however_its_terms_are_split(int seed, int octaves)
    {
        Random random = new(seed);
        double[] terms =
            [.. Enumerable.Range(0, 5000).Select(_ => Math.ScaleB(random.NextInt64(-1L << 53, 1L << 53), random.Next(octaves)))];
        BigInteger exact = terms.Aggregate(BigInteger.Zero, (total, term) => total + new BigInteger(term));

        foreach (int length in new[] { 1, 7, 1024, 5000 })
        {
            ExactSum sum = new();
            random.Shuffle(terms);
            Array.ForEach([.. terms.Chunk(length)], chunk => sum.Add(chunk));

            Assert.Equal(double.Parse(exact.ToString(provider: null), provider: null), sum.Value);
        }
    }

    [Fact]
    public void A_tiny_term_breaks_a_rounding_tie()
    {
        ExactSum sum = new();
        sum.Add([1, Math.ScaleB(1, -53), 1e-60]);

        Assert.Equal(Math.BitIncrement(1), sum.Value);
    }

    [Fact]
    public void A_merged_distribution_matches_its_values()
    {
        double[] values = [0, 0, .. new LogNormal(8, 3, new Random(4)).Samples().Take(19_998)];
        Distribution merged = new(outageBelow: 100);
        foreach (double[] chunk in values.Chunk(3001))
        {
            Distribution part = new(outageBelow: 100);
            part.Add(chunk);
            using MemoryStream stored = new();
            part.Write(new BinaryWriter(stored));
            merged.Merge(new BinaryReader(new MemoryStream(stored.ToArray())));
        }

        Array.Sort(values);
        double halfWidth =
            StudentT.InvCDF(0, 1, values.Length - 1, 0.975) * values.StandardDeviation() / Math.Sqrt(values.Length);
        Assert.Equal(1, merged.Mean / values.Mean(), 1e-12);
        Assert.Equal(1, merged.HalfWidth / halfWidth, 1e-7);
        Assert.Equal(values.Count(value => value < 100) / 20_000.0, merged.Outage);
        Assert.Equal(0, merged.Quantiles(0.0001)[0]);
        Assert.All(
            Enumerable.Range(1, 100),
            percent => Assert.Equal(
                1, merged.Quantiles(percent / 100.0)[0] / values[(200 * percent) - 1], QuantileSketch.RelativeError));
    }

    [Theory]
    [InlineData(2, 12.7062047)]
    [InlineData(11, 2.2281389)]
    [InlineData(121, 1.9799304)]
    public void The_interval_uses_Students_t(int count, double factor) =>
        Assert.Equal(factor, Confidence.HalfWidth((count - 1.0) * count, count), 1e-6);

    [Fact]
    public void The_paired_interval_covers_the_true_gain_in_both_directions()
    {
        Random random = new(5);
        (int forward, int backward) = (0, 0);
        for (int trial = 0; trial < 1000; trial++)
        {
            double[] plain = [.. Enumerable.Range(0, 400).Select(_ => 1 + random.NextDouble())];
            double[] better = [.. plain.Select(rate => rate + (1.5 * random.NextDouble()))];
            (Distribution first, Distribution second) = (new(), new());
            PairedDifference difference = new(first, second);
            first.Add(better);
            second.Add(plain);
            difference.Add(better, plain);

            forward += Covers(difference.Over(second), 0.5);
            backward += Covers(difference.Over(first), -1.0 / 3);
        }

        Assert.InRange(forward, 930, 970);
        Assert.InRange(backward, 930, 970);

        static int Covers((double Gain, double HalfWidth) interval, double truth) =>
            Math.Abs(interval.Gain - truth) <= interval.HalfWidth ? 1 : 0;
    }
}
