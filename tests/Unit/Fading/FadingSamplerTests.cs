using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using WpMec.Fading;

namespace WpMec.Unit.Fading;

public sealed class FadingSamplerTests
{
    private const int Samples = 40_000;

    private static readonly FadingSpec Rayleigh = new(FadingModel.Rayleigh, Samples, Seed: 1);

    [Fact]
    public void Rayleigh_factors_are_exponential() => AssertDistribution(Rayleigh, factor => Exponential.CDF(1, factor));

    [Theory]
    [InlineData(0.5)]
    [InlineData(6)]
    public void Rician_factors_are_a_Poisson_mixture_of_gammas(double k) => AssertDistribution(
        Rayleigh with { Model = FadingModel.Rician, KFactor = k },
        factor => RicianCdf(k, factor));

    [Theory]
    [InlineData(0.5)]
    [InlineData(1)]
    [InlineData(4.5)]
    public void Nakagami_factors_are_gammas_with_a_mean_of_one(double m) =>
        AssertDistribution(Rayleigh with { Model = FadingModel.Nakagami, Shape = m }, factor => Gamma.CDF(m, m, factor));

    [Fact]
    public void Shadowing_is_log_normal_with_a_median_of_one() => AssertDistribution(
        Rayleigh with { Model = FadingModel.None, ShadowingDb = 8 }, factor => Normal.CDF(0, 8, 10 * Math.Log10(factor)));

    [Theory]
    [InlineData(0, 0.5)]
    [InlineData(6, 0.9)]
    [InlineData(0, 0.999)]
    public void A_correlated_frame_keeps_its_law(double k, double correlation)
    {
        FadingSampler sampler = new(Rayleigh with { Model = FadingModel.Rician, KFactor = k, Correlation = correlation });
        double[] factors = new double[Samples / 8];
        for (int index = 0; index < factors.Length; index++)
        {
            // Far enough apart to be independent, and at every place in a block.
            sampler.Draw(link: 0, firstSample: index * 5001L, unfaded: 1, factors.AsSpan(index, 1));
        }

        AssertDistribution(factors, factor => RicianCdf(k, factor));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(5)]
    public void Rayleigh_power_has_the_square_of_the_amplitudes_correlation(int lag)
    {
        FadingSampler sampler = new(Rayleigh with { Correlation = 0.9 });
        double[] first = Draw(sampler, link: 0);

        Assert.Equal(Math.Pow(0.81, lag), Correlation.Pearson(first, Draw(sampler, link: 0, firstSample: lag)), 0.03);
        Assert.Equal(0, Correlation.Pearson(first, Draw(sampler, link: 1)), 0.05);
    }

    [Fact]
    public void Correlated_frames_have_the_shadowing_of_independent_ones()
    {
        FadingSpec slow = Rayleigh with { Correlation = 0.9 };
        double[] shadowing = Draw(new(Rayleigh with { Model = FadingModel.None, ShadowingDb = 4 }), link: 3);

        Assert.Equal(
            Draw(new(slow), link: 3).Zip(shadowing, (multipath, shadow) => multipath * shadow),
            Draw(new(slow with { ShadowingDb = 4 }), link: 3));
    }

    [Fact]
    public void Links_seeds_streams_and_frames_are_uncorrelated()
    {
        double[] first = Draw(new(Rayleigh), link: 0);
        double[][] others =
        [
            Draw(new(Rayleigh), link: 1), Draw(new(Rayleigh), link: 2), Draw(new(Rayleigh), link: 3),
            Draw(new(Rayleigh with { Seed = 2 }), link: 0),
            Draw(new(Rayleigh, stream: 1), link: 0),
            Draw(new(Rayleigh), link: 0, firstSample: 1),
        ];

        Assert.All(others, other => Assert.Equal(0, Correlation.Pearson(first, other), 4 / Math.Sqrt(Samples)));
    }

    [Theory]
    [InlineData(FadingModel.Rician, 0)]
    [InlineData(FadingModel.Nakagami, 0)]
    [InlineData(FadingModel.Rician, 0.3)]
    [InlineData(FadingModel.Rayleigh, 0.999999)]
    public void A_draw_depends_only_on_its_index(FadingModel model, double correlation)
    {
        FadingSpec fading = Rayleigh with { Model = model, KFactor = 2, ShadowingDb = 4, Correlation = correlation };
        double[] all = Draw(new(fading), link: 2);
        FadingSampler sampler = new(fading);
        double[] part = new double[13];
        foreach (int first in (int[])[32_760, 1003, 16_380, 0])
        {
            sampler.Draw(link: 2, first, unfaded: 1, part);
            Assert.Equal(all[first..(first + part.Length)], part);
        }
    }

    private static double RicianCdf(double k, double factor) => k == 0 ? Exponential.CDF(1, factor)
        : Enumerable.Range(0, 40).Sum(n => Poisson.PMF(k, n) * SpecialFunctions.GammaLowerRegularized(n + 1, (k + 1) * factor));

    private static double[] Draw(FadingSampler sampler, int link, long firstSample = 0)
    {
        double[] factors = new double[Samples];
        sampler.Draw(link, firstSample, 1, factors);
        return factors;
    }

    private static void AssertDistribution(FadingSpec fading, Func<double, double> cdf) =>
        AssertDistribution(Draw(new(fading), link: 0), cdf);

    /// <summary>Kolmogorov and Smirnov's test at the 0.1 % level, on every twentieth value.</summary>
    private static void AssertDistribution(double[] factors, Func<double, double> cdf)
    {
        double[] sorted = [.. factors.Order()];
        double distance = Enumerable.Range(0, sorted.Length / 20)
            .Max(step => Math.Abs(cdf(sorted[step * 20]) - (step * 20.0 / sorted.Length)));

        Assert.InRange(distance, 0, 1.95 / Math.Sqrt(sorted.Length));
    }
}
