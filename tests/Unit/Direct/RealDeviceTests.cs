using WpMec.Direct;
using WpMec.Direct.Parts;
using WpMec.Direct.Real;
using WpMec.Numerics;
using WpMec.Support;
using static WpMec.Unit.Direct.Solved;

namespace WpMec.Unit.Direct;

public class RealDeviceTests
{
    private const int Count = 3000;

    /// <summary>Well above the search's own gap, and well under the certificate's.</summary>
    private const double Accuracy = 2e-9;

    private static readonly Dictionary<string, Func<Cell, Cell>> Improvements = new()
    {
        ["p_max"] = cell => cell with { MaxPower = cell.MaxPower * 1.5 },
        ["rate_max"] = cell => cell with { MaxRate = cell.MaxRate * 1.5 },
        ["p_circuit"] = cell => cell with { CircuitPower = cell.CircuitPower / 1.5 },
        ["p_receive"] = cell => cell with { ReceivePower = cell.ReceivePower / 1.5 },
        ["amplifier_efficiency"] = cell => cell with { AmplifierEfficiency = Math.Sqrt(cell.AmplifierEfficiency) },
        ["cycle_energy"] = cell => cell with { CycleEnergy = cell.CycleEnergy / 1.5 },
    };

    public static TheoryData<string> ImprovedParameters => [.. Improvements.Keys];

    [Fact]
    public void The_reference_cells_match_under_every_scheme_with_true_bounds() => Assert.All(
        UnderAllSchemes(row => ReferenceCell.Devices[(int)row].Cell, ReferenceCell.Devices.Count).Index(),
        solved =>
        {
            (Cell cell, Scheme scheme, Solution solution) = solved.Item;
            double expected = ReferenceCell.Devices[solved.Index % ReferenceCell.Devices.Count].Expected[(int)scheme];
            Assert.Equal(1, solution.Wscr / expected, 1e-8);

            // The reference has ten digits.
            Assert.True(solution.UpperBound >= expected * (1 - 1e-9));
            RequireSound(cell, scheme, solution);
        });

    [Fact]
    public void Random_cells_are_certified_and_feasible()
    {
        foreach (Func<long, Cell> family in new Func<long,
            Cell>[] { RandomCells.Real, RandomCells.RealWithEdges, RandomCells.RealExtreme })
        {
            Assert.All(UnderAllSchemes(family, Count), solved => RequireSound(solved.Cell, solved.Scheme, solved.Solution));
        }
    }

    [Theory]
    [MemberData(nameof(ImprovedParameters))]
    public void A_looser_cap_or_a_smaller_drain_never_lowers_the_optimum(string parameter)
    {
        Solution[] before = Each(RandomCells.Real, Count, Scheme.Joint);
        Solution[] after = Each(row => Improvements[parameter](RandomCells.Real(row)), Count, Scheme.Joint);

        Assert.All(before.Zip(after), pair => Assert.True(pair.Second.Wscr >= pair.First.Wscr * (1 - Accuracy)));
        Assert.Contains(before.Zip(after), pair => pair.Second.Wscr > pair.First.Wscr * 1.01);
    }

    [Fact]
    public void A_cap_that_is_never_reached_gives_the_ideal_optimum_and_a_weightless_user_its_due()
    {
        static Cell Ideal(long row) => RandomCells.Broad(row) switch
        {
            var cell when row % 4 == 0 => cell with { Weight1 = 0 },
            var cell when row % 4 == 1 => cell with { Weight2 = 0 },
            var cell => cell,
        };

        foreach (Scheme scheme in Enum.GetValues<Scheme>())
        {
            Solution[] capped = Each(row => Ideal(row) with { MaxPower = 1e30 }, Count, scheme);
            foreach ((int row, Solution ideal) in Each(Ideal, Count, scheme).Index())
            {
                Require(Math.Abs(capped[row].Wscr - ideal.Wscr) <= Accuracy * ideal.Wscr, "the same", Ideal(row), scheme);

                // Where nobody helps, the weightless user's rate is unique too.
                bool alone = row % 4 < 2 && scheme is Scheme.None or Scheme.Local;
                double difference = Math.Abs(capped[row].Rate1 + capped[row].Rate2 - ideal.Rate1 - ideal.Rate2);
                Require(!alone || difference <= 1e-3 * (ideal.Rate1 + ideal.Rate2), "served", Ideal(row), scheme);
            }
        }
    }

    [Fact]
    public void The_bound_holds_at_any_prices()
    {
        Random random = new(1);
        for (int row = 0; row < Count; row++)
        {
            CellBatch cell = RandomCells.Batch(RandomCells.Real, 1, row);
            CellLanes<OneLane<double>> lanes = new(cell.Values, cell.Stride);
            Scheme scheme = (Scheme)(row % 5);
            RealProblem<OneLane<double>> problem = default;
            problem.Load(lanes, scheme);
            double unit = SiUnits<OneLane<double>>.RateUnit(lanes).Value * problem.Weights.Unit.Value;
            double optimum = DirectSolver.Solve(cell[0], scheme).Wscr / unit;
            double Price() => optimum * Math.Pow(10, -4 * random.NextDouble());

            double bound = RealBound<OneLane<double>>.Of(problem, scheme, Price(), Price()).Value;
            Require(bound >= optimum, "bounded", cell[0], scheme);
        }
    }

    [Fact]
    public void The_prices_are_what_more_harvest_adds()
    {
        const double Step = 1e-4;
        Cell cell = ReferenceCell.Devices.Single(reference => reference.Id == "circuit").Cell;
        Solution solution = DirectSolver.Solve(cell, Scheme.Joint);
        double Slope(Func<double, Cell> scaled) =>
            (DirectSolver.Solve(scaled(1 + Step), Scheme.Joint).Wscr - DirectSolver.Solve(scaled(1 - Step), Scheme.Joint).Wscr)
            / (2 * Step * solution.HarvestTime);

        double first = Slope(factor => cell with { HarvestPower1 = cell.HarvestPower1 * factor }) / cell.HarvestPower1;
        double second = Slope(factor => cell with { HarvestPower2 = cell.HarvestPower2 * factor }) / cell.HarvestPower2;

        Assert.Equal(1, solution.EnergyPrice1 / first, 1e-3);
        Assert.Equal(1, solution.EnergyPrice2 / second, 1e-3);
    }

    [Fact]
    public void Where_U2_both_helps_and_offloads_U1s_bits_go_to_the_radio_first() => Assert.All(
        Each(row => ReferenceCell.Devices[(int)row].Cell, ReferenceCell.Devices.Count, Scheme.Joint),
        solution => Assert.Equal(0, Math.Min(solution.HelpedBits, solution.OffloadedBits)));
}
