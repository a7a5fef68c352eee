using System.Runtime.Intrinsics;
using WpMec.Direct.Parts;
using WpMec.Numerics;

namespace WpMec.Unit.Numerics;

public class WideMathTests
{
    [Fact]
    public void Log_keeps_its_error_bound()
    {
        foreach (double x in Spread(-700, 700).Concat(Spread(-1, 1)).Select(Math.Exp))
        {
            AssertClose(Math.Log(x), WideMath.Log(Vector512.Create(x))[3], 4e-16);
        }
    }

    [Fact]
    public void Exp_keeps_its_error_bound()
    {
        foreach (double x in Spread(-708, 708).Concat(Spread(-1, 1)))
        {
            AssertClose(Math.Exp(x), WideMath.Exp(Vector512.Create(x))[5], 4e-16);
        }
    }

    [Fact]
    public void Log_of_one_plus_keeps_its_digits_at_every_size()
    {
        foreach (double x in Spread(-200, 200).Concat(Spread(-3, 3)).Select(Math.Exp))
        {
            double shortfall = x < 0.6 ? ShortfallBySeries(x) : x - Math.Log(1 + x);

            OneLane<double> log = WideMath.LogOnePlus<OneLane<double>>(x, out OneLane<double> computed);

            AssertClose(x < 0.6 ? x - shortfall : Math.Log(1 + x), log.Value, 6e-16);
            AssertClose(shortfall, computed.Value, 4e-15);
        }
    }

    [Fact]
    public void The_rough_functions_keep_their_error_bounds()
    {
        foreach (double x in Spread(-700, 700).Concat(Spread(-1, 1)))
        {
            AssertClose(x, WideMath.StepLog<OneLane<double>>(Math.Exp(x)).Value, 0.01);
            AssertClose(Math.Exp(x), WideMath.StepExp<OneLane<double>>(x).Value, 0.001);
            Assert.Equal(x / Math.Log(2), WideMath.RoughLog2<OneLane<double>>(Math.Exp(x)).Value, 0.008);
        }
    }

    [Fact]
    public void Every_width_gives_the_same_bits()
    {
        foreach (double x in Spread(0, 700))
        {
            Assert.Equal(WideMath.Exp<OneLane<double>>(x).Value, WideMath.Exp(Vector512.Create(x))[7]);
            Assert.Equal(WideMath.Log<OneLane<double>>(x).Value, WideMath.Log(Vector512.Create(x))[7]);
            Assert.Equal(WideMath.Exp<OneLane<double>>(x).Value, LastLane(WideMath.Exp<WideVector<double>>(x)));
            Assert.Equal(WideMath.Log<OneLane<double>>(x).Value, LastLane(WideMath.Log<WideVector<double>>(x)));
        }
    }

    private static double LastLane(WideVector<double> wide) =>
        Lanes<WideVector<double>>.At(ref wide, WideVector<double>.Lanes - 1);

    private static double ShortfallBySeries(double x)
    {
        double sum = 0;
        for (int power = 80; power >= 2; power--)
        {
            sum = (1.0 / power) - (x * sum);
        }

        return x * x * sum;
    }

    private static IEnumerable<double> Spread(double from, double to) =>
        Enumerable.Range(0, 20_000).Select(index => double.Lerp(from, to, CounterRandom.Uniform(1, (ulong)index)));

    private static void AssertClose(double expected, double actual, double relative) =>
        Assert.Equal(expected, actual, Math.Abs(expected) * relative);
}
