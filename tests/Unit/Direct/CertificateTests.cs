using WpMec.Direct.Ideal;
using WpMec.Direct.Parts;
using WpMec.Numerics;
using WpMec.Support;
using static WpMec.Unit.Direct.Solved;

namespace WpMec.Unit.Direct;

public class CertificateTests
{
    [Fact]
    public void Every_reference_value_is_matched_under_every_scheme()
    {
        ReferenceCell[] references = [.. ReferenceCell.All];
        Assert.Equal(573, references.Length);
        foreach (Scheme scheme in Enum.GetValues<Scheme>())
        {
            Solution[] solutions = Each(row => references[row].Cell, references.Length, scheme);
            foreach ((ReferenceCell reference, Solution solution) in references.Zip(solutions))
            {
                double expected = reference.Expected[(int)scheme];
                Assert.Equal(expected, solution.Wscr, expected * 1e-8);
                RequireCertified(reference.Cell, scheme, solution);
            }
        }
    }

    [Theory]
    [InlineData("rayleigh")]
    [InlineData("broad")]
    [InlineData("edges")]
    [InlineData("extreme")]
    public void Random_cells_are_feasible_and_certified(string family)
    {
        foreach ((Cell cell, Scheme scheme, Solution solution) in UnderAllSchemes(Families[family], 10_000))
        {
            RequireCertified(cell, scheme, solution);
        }
    }

    [Theory]
    [InlineData("edges", 1_152_627, Scheme.Joint)]
    [InlineData("edges", 1_937_020, Scheme.Relay)]
    [InlineData("extreme", 1_153_498, Scheme.Joint)]
    [InlineData("extreme", 53_248, Scheme.Joint)]
    [InlineData("extreme", 110_353, Scheme.Joint)]
    public void A_CPU_that_takes_nearly_all_the_harvest_or_a_faint_radio_costs_no_digits(string family, int row, Scheme scheme)
    {
        Solution solution = Each(_ => Families[family](row), 1, scheme)[0];

        RequireHonest(Families[family](row), scheme, solution);
        Assert.InRange(solution.RelativeGap, 0, 2e-10);
    }

    [Fact]
    public void Gains_faded_by_up_to_sixty_decades_are_certified()
    {
        foreach ((Cell cell, Scheme scheme, Solution solution) in UnderAllSchemes(row => Faded(row, -60, 20), 5000))
        {
            RequireCertified(cell, scheme, solution);
        }
    }

    [Fact]
    public void Fades_to_the_least_double_still_give_a_feasible_allocation_and_a_bound_above_it()
    {
        foreach ((Cell cell, Scheme scheme, Solution solution) in UnderAllSchemes(row => Faded(row, -325, 0), 5000))
        {
            RequireHonest(cell, scheme, solution);
        }
    }

    [Fact]
    public void A_plain_logarithm_confirms_the_bits_however_low_the_snr()
    {
        int faint = 0;
        foreach ((Cell cell, Scheme scheme, Solution s) in UnderAllSchemes(RandomCells.Extreme, 4000))
        {
            bool Carries(double bits, double time, double snr) =>
                bits <= time * cell.Bandwidth * Math.Log2(1 + snr) * (1 + 1e-10);

            double handedOver = s.HelpedBits + s.RelayedBits;
            bool confirmed = Carries(handedOver, s.HandoverTime, cell.UserLinkSnr * s.HandoverPower)
                && Carries(cell.ResultRatio * handedOver, s.ResultTime, cell.UserLinkSnr * s.ResultPower)
                && Carries(s.RelayedBits, s.RelayTime, cell.ServerLinkSnr * s.RelayPower)
                && Carries(s.OffloadedBits, s.OffloadTime, cell.ServerLinkSnr * s.OffloadPower);
            Require(confirmed, "confirmed", cell, scheme);
            faint += s.OffloadedBits > 0 && cell.ServerLinkSnr * s.OffloadPower < 1e-10 ? 1 : 0;
        }

        Assert.True(faint > 100, $"Only {faint} cells tried a faint link.");
    }

    [Fact]
    public void A_bad_choice_gives_a_feasible_allocation_and_a_true_bound_but_no_certificate()
    {
        int uncertified = 0;
        foreach ((Cell cell, Scheme scheme, Solution best) in UnderAllSchemes(RandomCells.Broad, 2000))
        {
            Solution poor = AnswerWithSpoiledChoice(cell, scheme);

            RequireHonest(cell, scheme, poor);
            Require(poor.UpperBound >= best.Wscr, "a bound on the optimum", cell, scheme);
            uncertified += poor.IsCertified() ? 0 : 1;
        }

        Assert.True(uncertified > 5000, $"Only {uncertified} bad choices were flagged.");
    }

    private static Solution AnswerWithSpoiledChoice(Cell cell, Scheme scheme)
    {
        ulong counter = BitConverter.DoubleToUInt64Bits(cell.Bandwidth);
        double Spoil() => Math.Exp(4 * (CounterRandom.Uniform(7, counter++) - 0.5));

        CellBatch cells = RandomCells.Batch(_ => cell, 1);
        CellLanes<OneLane<double>> lanes = new(cells.Values, cells.Stride);
        Problem<OneLane<double>> problem = default;
        Choice<OneLane<double>> choice = default;
        problem.Load(lanes, scheme);
        Screening<OneLane<double>>.Apply(problem, scheme, ref choice);
        SearchQueue<OneLane<double>, PriceSearch<OneLane<double>>, Problem<OneLane<double>>, Choice<OneLane<double>>>.Run(
            new(ref problem), scheme, new(ref choice), scheme == Scheme.Local ? [] : [0]);
        choice.Price1 *= Spoil();
        choice.Price2 *= Spoil();
        choice.HandoverSnr *= Spoil();
        choice.ResultSnr *= Spoil();
        choice.ServerSnr *= Spoil();
        choice.CpuRate1 = OneLane<double>.Min(choice.CpuRate1 * Spoil(), problem.Cpu1.TopRate);

        SolutionBatch solutions = new(1);
        Answer<OneLane<double>>.Write(lanes, problem, scheme, choice, new(solutions.Values, solutions.Stride));
        return solutions[0];
    }

    private static Cell Faded(long row, double fromDecade, double toDecade)
    {
        double Fade(ulong link) =>
            Math.Pow(10, double.Lerp(toDecade, fromDecade, Math.Pow(CounterRandom.Uniform(link, (ulong)row), 2)));

        Cell cell = RandomCells.Broad(row);
        return cell with
        {
            HarvestPower1 = cell.HarvestPower1 * Fade(1),
            HarvestPower2 = cell.HarvestPower2 * Fade(2),
            UserLinkSnr = cell.UserLinkSnr * Fade(3),
            ServerLinkSnr = cell.ServerLinkSnr * Fade(4),
        };
    }

    private static void RequireCertified(in Cell cell, Scheme scheme, in Solution solution)
    {
        RequireHonest(cell, scheme, solution);
        Require(solution.RelativeGap <= 1e-9, "within 1e-9 of its bound", cell, scheme);
    }

    private static void RequireHonest(in Cell cell, Scheme scheme, in Solution s)
    {
        Violation worst = Feasibility.WorstViolation(cell, scheme, s);
        Require(worst.Amount <= Feasibility.Tolerance, worst.Constraint, cell, scheme);
        Require(s.UpperBound >= s.Wscr, "under its bound", cell, scheme);
        Require(Array.TrueForAll(Bits(s), bits => bits >= 0), "free of negative zeros", cell, scheme);

        bool idleSlotsAreOff = s.HandoverTime > 0 == s.HandoverPower > 0 && s.ResultTime > 0 == s.ResultPower > 0
            && s.RelayTime > 0 == s.RelayPower > 0 && s.OffloadTime > 0 == s.OffloadPower > 0
            && s.HelpTime > 0 == s.HelpFrequency > 0;
        Require(idleSlotsAreOff, "off exactly where idle", cell, scheme);
    }
}
