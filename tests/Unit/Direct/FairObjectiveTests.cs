using WpMec.Support;
using static WpMec.Unit.Direct.Solved;

namespace WpMec.Unit.Direct;

public class FairObjectiveTests
{
    private const int Count = 800;

    [Theory]
    [InlineData(Objective.MaxMin, Scheme.Joint, 0)]
    [InlineData(Objective.MaxMin, Scheme.None, 1)]
    [InlineData(Objective.Proportional, Scheme.Joint, 2)]
    [InlineData(Objective.Proportional, Scheme.None, 3)]
    public void The_reference_cells_match_with_true_bounds(Objective objective, Scheme scheme, int column)
    {
        Cell CellAt(long row) => ReferenceCell.Fair[(int)row].Cell with { Objective = objective };

        foreach ((int row, Solution solution) in Each(CellAt, ReferenceCell.Fair.Count, scheme).Index())
        {
            // The reference was bracketed to 1e-7.
            double expected = ReferenceCell.Fair[row].Expected[column];
            Assert.Equal(1, solution.ObjectiveValue / expected, 1e-7);
            Assert.True(solution.UpperBound >= expected * (1 - 1e-8));
            RequireSound(CellAt(row), scheme, solution);
        }
    }

    [Theory]
    [InlineData(Objective.Sum)]
    [InlineData(Objective.MaxMin)]
    [InlineData(Objective.Proportional)]
    public void Random_cells_are_certified_and_the_schemes_keep_their_order(Objective objective)
    {
        Cell CellAt(long row) => Varied(row) with { Objective = objective };
        Solution[][] solved = [.. Enum.GetValues<Scheme>().Select(scheme => Each(CellAt, Count, scheme))];
        (Scheme Wider, Scheme Narrower)[] order =
        [
            (Scheme.Joint, Scheme.Relay), (Scheme.Joint, Scheme.Compute),
            (Scheme.Relay, Scheme.None), (Scheme.Compute, Scheme.None), (Scheme.None, Scheme.Local),
        ];

        for (int row = 0; row < Count; row++)
        {
            Array.ForEach(Enum.GetValues<Scheme>(), scheme => RequireSound(CellAt(row), scheme, solved[(int)scheme][row]));
            foreach ((Scheme wider, Scheme narrower) in order)
            {
                Require(solved[(int)wider][row].UpperBound >= solved[(int)narrower][row].ObjectiveValue, "in order", CellAt(row),
                    wider);
            }
        }
    }

    [Theory]
    [InlineData(Objective.MaxMin, Scheme.Joint)]
    [InlineData(Objective.MaxMin, Scheme.None)]
    [InlineData(Objective.Proportional, Scheme.Joint)]
    public void No_weighted_optimum_gives_one_user_more_at_no_cost_to_the_other(Objective objective, Scheme scheme)
    {
        Solution[] fair = Each(row => Varied(row) with { Objective = objective }, Count, scheme);
        (double, double)[] weights = [(1, 0), (1, 1e-4), (1, 0.01), (1, 0.3), (1, 1), (0.01, 1), (0, 1)];
        foreach ((double first, double second) in weights)
        {
            Solution[] rivals = Each(row => Varied(row) with { Weight1 = first, Weight2 = second }, Count, scheme);
            foreach ((int row, (Solution ours, Solution rival)) in fair.Zip(rivals).Index())
            {
                double gain = rival.Rate1 + rival.Rate2 - ours.Rate1 - ours.Rate2;
                bool dominated =
                    rival.Rate1 >= ours.Rate1 && rival.Rate2 >= ours.Rate2 && gain > 1e-4 * (ours.Rate1 + ours.Rate2);

                // A weight of zero puts the other user first even where its gain is under the last digit.
                bool weightless = objective == Objective.Proportional && Varied(row).Weight1 * Varied(row).Weight2 == 0;
                Require(!dominated || weightless, "Pareto-efficient", Varied(row), scheme);
            }
        }
    }

    [Fact]
    public void A_user_that_can_compute_nothing_leaves_a_value_of_zero_and_the_other_its_best()
    {
        Cell starved = DefaultCell with { HarvestPower1 = 0 };
        double best = Each(_ => starved, 1, Scheme.Joint)[0].Rate2;

        foreach (Objective objective in new[] { Objective.MaxMin, Objective.Proportional })
        {
            Solution solution = Each(_ => starved with { Objective = objective }, 1, Scheme.Joint)[0];
            Assert.Equal((0, 0), (solution.ObjectiveValue, solution.UpperBound));
            Assert.Equal(1, solution.Rate2 / best, 1e-9);
        }
    }

    private static Cell Varied(long row) => (row % 4) switch
    {
        0 => RandomCells.Rayleigh(row),
        1 => RandomCells.WithEdges(row),
        2 => RandomCells.Real(row),
        _ => RandomCells.RealWithEdges(row),
    };
}
