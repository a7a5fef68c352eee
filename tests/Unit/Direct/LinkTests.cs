using WpMec.Direct.Parts;
using WpMec.Numerics;

namespace WpMec.Unit.Direct;

public class LinkTests
{
    [Fact]
    public void The_snr_for_a_profit_earns_that_profit()
    {
        for (double decade = -100; decade < 280; decade += 0.01)
        {
            double profit = Math.Pow(10, decade);

            OneLane<double> snr = Link.SnrForProfit<OneLane<double>>(profit, out OneLane<double> rate);

            double exactRate = Link.Rate(snr, out OneLane<double> earned).Value;
            Assert.Equal(profit, earned.Value, profit * 1e-12);
            Assert.Equal(exactRate, rate.Value, exactRate * 1e-14);
        }
    }

    [Fact]
    public void The_snr_in_floats_is_within_a_millionth()
    {
        for (double decade = -12; decade < 18; decade += 0.01)
        {
            float profit = (float)Math.Pow(10, decade);
            double exact = Link.SnrForProfit<OneLane<double>>(profit, out _).Value;

            Assert.Equal(exact, Link.SnrForProfit<OneLane<float>>(profit, out _).Value, exact * 1e-6);
        }
    }

    [Fact]
    public void A_profit_of_one_takes_an_snr_of_e_minus_one() =>
        Assert.Equal(Math.E - 1, Link.SnrForProfit<OneLane<double>>(1, out _).Value, 1e-12);
}
