using WpMec.Direct.Ideal;
using WpMec.Direct.Parts;
using WpMec.Numerics;
using WpMec.Support;
using Trial = WpMec.Direct.Ideal.PriceTrial<WpMec.Numerics.OneLane<double>>;

namespace WpMec.Unit.Direct;

/// <summary>
/// Analytic derivatives against central differences. A wrong one only slows the search, so no other test sees it.
/// </summary>
public class IdealSlopeTests
{
    private const double Step = 1e-5;
    private const double Tolerance = 1e-6;
    private const int Cells = 2000;

    public static TheoryData<Scheme> Helping => [Scheme.Joint, Scheme.Relay, Scheme.Compute];

    public static TheoryData<Scheme> Searched => [Scheme.Joint, Scheme.Relay, Scheme.Compute, Scheme.None];

    [Theory]
    [MemberData(nameof(Searched))]
    public void The_imbalance_has_its_slope(Scheme scheme) =>
        AssertLogSlope(Stencils(scheme), trial => trial.Imbalance, trial => trial.ImbalanceSlope);

    [Theory]
    [MemberData(nameof(Searched))]
    public void The_prices_move_by_the_price_fall(Scheme scheme)
    {
        AssertLogSlope(Stencils(scheme), trial => trial.Price1, trial => 1 - trial.PriceFall);
        AssertLogSlope(Stencils(scheme), trial => trial.Price2, trial => 0 - trial.PriceFall);
    }

    [Theory]
    [MemberData(nameof(Searched))]
    public void The_server_snr_moves_by_the_radio_rise(Scheme scheme) =>
        AssertLogSlope(
            Stencils(scheme).Where(stencil => stencil.At.Helper.Snr.Value > -0.99), // 1 + SNR cancels below that.
            trial => trial.Helper.Snr + 1,
            trial => trial.RadioRise);

    [Theory]
    [MemberData(nameof(Helping))]
    public void The_preference_has_its_slope(Scheme scheme) =>
        AssertLogSlope(
            Stencils(scheme).Where(stencil => IsSet(stencil.Problem.MayHelp)),
            trial => trial.Helper.Preference,
            trial => trial.Helper.PreferenceSlope);

    [Theory]
    [MemberData(nameof(Helping))]
    public void The_worth_moves_by_its_rise(Scheme scheme) =>
        AssertLogSlope(Stencils(scheme), trial => trial.Helper.Worth, trial => trial.WorthRise);

    [Fact]
    public void The_handover_has_its_slopes()
    {
        Stencil[] stencils = [.. Stencils(Scheme.Joint)];
        AssertLogSlope(stencils, trial => trial.Handover.Snr, trial => trial.Handover.SnrSlope / trial.Handover.Snr);
        AssertLogSlope(
            stencils, trial => trial.Handover.ResultSnr, trial => trial.Handover.ResultSnrSlope / trial.Handover.ResultSnr);
        AssertLogSlope(
            stencils, trial => trial.Handover.SendTime, trial => trial.Handover.SendTimeSlope / trial.Handover.SendTime);
        AssertLogSlope(
            stencils, trial => trial.Handover.ResultTime, trial => trial.Handover.ResultTimeSlope / trial.Handover.ResultTime);
    }

    [Theory]
    [InlineData(1e-3, 1e-9, false)]
    [InlineData(2, 0.3, false)]
    [InlineData(2, 50, true)]
    [InlineData(1e4, 1, true)]
    public void A_processor_has_its_slopes(double sustainedRate, double worth, bool capped)
    {
        Processor<OneLane<double>> cpu = new(Math.Pow(sustainedRate, 3), topRate: 3);
        OneLane<double> Rate(double shift) => cpu.BestRate(worth * Math.Exp(shift));
        (OneLane<double> rate, OneLane<double> power) = (Rate(0), cpu.Power(Rate(0)));

        Assert.Equal(capped, rate.Value == 3);
        Assert.Equal(Difference(Rate), cpu.RateSlope(rate).Value, rate.Value * Tolerance);
        Assert.Equal(Difference(shift => cpu.Power(Rate(shift))), cpu.PowerSlope(rate, power).Value, power.Value * Tolerance);
    }

    [Theory]
    [InlineData(Scheme.Joint)]
    [InlineData(Scheme.Compute)]
    public void The_break_even_has_its_slope_and_curvature(Scheme scheme)
    {
        Stencil[] stencils = [.. Stencils(scheme).Where(stencil => IsSet(stencil.At.Helper.Helps))];
        Assert.InRange(stencils.Length, Cells / 10, Cells);
        foreach ((Problem<OneLane<double>> problem, double ratio, _, Trial trial, _) in stencils)
        {
            OneLane<double> radioShare = scheme.Relays() ? 1 : problem.Weights.Second;
            OneLane<double> cost = trial.Handover.Cost(ratio, 1);
            double worth = trial.Helper.Worth.Value;
            (OneLane<double> Residual, OneLane<double> Slope, OneLane<double> Curvature) At(double shift)
            {
                Helper<OneLane<double>> helper = trial.Helper;
                helper.Worth += worth * shift;
                helper.Snr += worth * shift * radioShare * problem.ServerGain;
                OneLane<double> residual = helper.Residual(
                    problem, radioShare, cost, ratio + 1, out OneLane<double> slope, out OneLane<double> curve, out _);
                return (residual, slope, curve);
            }

            (double first, double second) = (At(0).Slope.Value, At(0).Curvature.Value * worth);
            Assert.Equal(Difference(shift => At(shift).Residual) / worth, first, first * Tolerance);
            Assert.Equal(Difference(shift => At(shift).Slope), second, (first + Math.Abs(second)) * Tolerance);
        }
    }

    [Fact]
    public void The_trials_cover_both_sides_of_every_kink()
    {
        bool[][] sides = [.. Stencils(Scheme.Joint).Select(stencil => Sides(stencil.Problem, stencil.At))];

        Assert.InRange(sides.Length, Cells * 0.9, Cells);
        Assert.All(
            Enumerable.Range(0, sides[0].Length), kink => Assert.InRange(sides.Count(side => side[kink]), 50, sides.Length - 50));
    }

    private static void AssertLogSlope(
        IEnumerable<Stencil> stencils, Func<Trial, OneLane<double>> value, Func<Trial, OneLane<double>> slope)
    {
        Stencil[] all = [.. stencils];
        Assert.InRange(all.Length, Cells / 4, Cells);
        Assert.All(all, stencil =>
        {
            double expected = Math.Log(value(stencil.Above).Value / value(stencil.Below).Value) / (2 * Step);
            Assert.Equal(expected, slope(stencil.At).Value, (1 + Math.Abs(expected)) * Tolerance);
        });
    }

    private static double Difference(Func<double, OneLane<double>> function) =>
        (function(Step) - function(-Step)).Value / (2 * Step);

    /// <summary>Trials at a random θ and a step to each side in ln θ, with no kink within 1 % of θ.</summary>
    private static IEnumerable<Stencil> Stencils(Scheme scheme)
    {
        for (int index = 0; index < Cells; index++)
        {
            CellBatch cell = RandomCells.Batch(index % 2 == 0 ? RandomCells.Rayleigh : RandomCells.Broad, 1, index);
            Problem<OneLane<double>> problem = default;
            problem.Load(new(cell.Values, cell.Stride), scheme);
            double ratio = Math.Pow(10, (6 * CounterRandom.Uniform(CounterRandom.Key(7, 0), (ulong)index)) - 3);
            Trial Try(double shift)
            {
                Trial trial = default;
                trial.Evaluate(problem, scheme, ratio * Math.Exp(shift), worthGuess: 0, active: ~default(OneLane<double>));
                return trial;
            }

            if (Sides(problem, Try(-0.01)).SequenceEqual(Sides(problem, Try(0.01))))
            {
                yield return new(problem, ratio, Try(-Step), Try(0), Try(Step));
            }
        }
    }

    private static bool[] Sides(in Problem<OneLane<double>> problem, in Trial trial) =>
    [
        IsSet(trial.Helper.Helps), IsSet(trial.Helper.Snr > 0), IsSet(trial.CpuRate1 < problem.Cpu1.TopRate),
        IsSet(trial.Helper.OwnCpuRate < problem.Cpu2.TopRate), IsSet(trial.Helper.HelpCpuRate < problem.Cpu2.TopRate),
    ];

    private static bool IsSet(OneLane<double> mask) => OneLane<double>.LanesSet(mask) != 0;

    private sealed record Stencil(Problem<OneLane<double>> Problem, double Ratio, Trial Below, Trial At, Trial Above);
}
