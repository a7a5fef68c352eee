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
        factor => Enumerable.Range(0, 40)
            .Sum(n => Poisson.PMF(k, n) * SpecialFunctions.GammaLowerRegularized(n + 1, (k + 1) * factor)));

    [Theory]
    [InlineData(0.5)]
    [InlineData(1)]
    [InlineData(4.5)]
    public void Nakagami_factors_are_gammas_with_a_mean_of_one(double m) =>
        AssertDistribution(Rayleigh with { Model = FadingModel.Nakagami, Shape = m }, factor => Gamma.CDF(m, m, factor));

    [Fact]
    public void Shadowing_is_log_normal_with_a_median_of_one() => AssertDistribution(
        Rayleigh with { Model = FadingModel.None, ShadowingDb = 8 }, factor => Normal.CDF(0, 8, 10 * Math.Log10(factor)));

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
    [InlineData(FadingModel.Rician)]
    [InlineData(FadingModel.Nakagami)]
    public void A_draw_depends_only_on_its_index(FadingModel model)
    {
        FadingSampler sampler = new(Rayleigh with { Model = model, KFactor = 2, ShadowingDb = 4 });
        double[] part = new double[13];
        sampler.Draw(link: 2, firstSample: 1003, unfaded: 1, part);

        Assert.Equal(Draw(sampler, link: 2)[1003..1016], part);
    }

    private static double[] Draw(FadingSampler sampler, int link, long firstSample = 0)
    {
        double[] factors = new double[Samples];
        sampler.Draw(link, firstSample, 1, factors);
        return factors;
    }

    /// <summary>Kolmogorov and Smirnov's test at the 0.1 % level, on every twentieth value.</summary>
    private static void AssertDistribution(FadingSpec fading, Func<double, double> cdf)
    {
        double[] sorted = [.. Draw(new(fading), link: 0).Order()];
        double distance =
            Enumerable.Range(0, Samples / 20).Max(step => Math.Abs(cdf(sorted[step * 20]) - (step * 20.0 / Samples)));

        Assert.InRange(distance, 0, 1.95 / Math.Sqrt(Samples));
    }
}
