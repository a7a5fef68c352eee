namespace WpMec.Unit;

public sealed class HarvesterTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(1e-5)]
    [InlineData(0.014)]
    [InlineData(1)]
    public void The_logistic_harvester_follows_its_published_form(double received)
    {
        const double Saturation = 0.024, Steepness = 150, Midpoint = 0.014;
        double offset = 1 / (1 + Math.Exp(Steepness * Midpoint));
        double expected =
            ((Saturation / (1 + Math.Exp(-Steepness * (received - Midpoint)))) - (Saturation * offset)) / (1 - offset);

        Assert.Equal(expected, new LogisticHarvester(Saturation, Steepness, Midpoint).Harvest(received, 0.7), 1e-16);
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(9e-6, 0)]
    [InlineData(1e-4, 3e-5)]
    [InlineData(1e-3, 5e-4)]
    [InlineData(1, 5e-4)]
    public void A_measured_curve_gives_nothing_below_its_range_and_saturates_above(double received, double harvested) =>
        Assert.Equal(harvested, new CurveHarvester([-20, 0], [0.1, 0.5]).Harvest(received, 0.7), 1e-15);
}
