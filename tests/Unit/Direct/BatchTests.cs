using WpMec.Direct;
using WpMec.Direct.Parts;
using WpMec.Numerics;
using WpMec.Support;
using static WpMec.Unit.Direct.Solved;

namespace WpMec.Unit.Direct;

public class BatchTests
{
    private const int Count = 1500;

    [Fact]
    public void A_cell_alone_gives_the_same_bits_as_in_a_batch_of_any_width()
    {
        CellBatch cells = RandomCells.Batch(Mixed, Count);
        SolutionBatch portable = new(Count);
        foreach (Scheme scheme in Enum.GetValues<Scheme>())
        {
            Solution[] alone = [.. Enumerable.Range(0, Count).Select(row => DirectSolver.Solve(cells[row], scheme))];
            DirectSolver.Solve<WideVector<double>, WideVector<float>>(cells, scheme, portable);

            Assert.Equal(Bits(alone), Bits(Each(Mixed, Count, scheme)));
            Assert.Equal(Bits(alone), Bits([.. Enumerable.Range(0, Count).Select(row => portable[row])]));
        }
    }

    [Fact]
    public void A_cell_gives_the_same_bits_in_any_lane_beside_any_neighbours()
    {
        long Shuffled(long row) => CounterRandom.Permute(1, row, Count);
        Solution[] inOrder = Each(Mixed, Count, Scheme.Joint);

        Solution[] shuffled = Each(row => Mixed(Shuffled(row)), Count, Scheme.Joint);

        Assert.Equal(Bits([.. Enumerable.Range(0, Count).Select(row => inOrder[Shuffled(row)])]), Bits(shuffled));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(5)]
    [InlineData(17)]
    [InlineData(513)]
    public void Rows_past_the_count_do_not_matter(int count)
    {
        CellBatch cells = new(Count);
        SolutionBatch solutions = new(Count) { Count = Count };
        cells.Values.Fill(double.NaN);
        for (int row = 0; row < count; row++)
        {
            cells.Add(Mixed(row));
        }

        DirectSolver.Solve(cells, Scheme.Joint, solutions);

        Solution[] solved = [.. Enumerable.Range(0, solutions.Count).Select(row => solutions[row])];
        Assert.Equal(Bits(Each(Mixed, Count, Scheme.Joint).AsSpan(0, count)), Bits(solved));
    }

    [Fact]
    public void Solving_allocates_nothing()
    {
        CellBatch cells = RandomCells.Batch(Mixed, Count);
        SolutionBatch solutions = new(Count);
        long Allocated()
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            DirectSolver.Solve(cells, Scheme.Joint, solutions);
            DirectSolver.Solve(cells[0], Scheme.Joint);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        // The first call may load types.
        Assert.Equal(0, Math.Min(Allocated(), Allocated()));
    }

    [Fact]
    public void The_search_takes_few_steps()
    {
        Steps steps = StepsFor(RandomCells.Batch(RandomCells.Rayleigh, Count));

        Assert.InRange((double)steps.Rough / Count, 1, 3.5);
        Assert.InRange((double)steps.Exact / Count, 0.5, 1.1);
    }

    [Fact]
    public void The_search_for_real_devices_takes_few_steps()
    {
        int count = ReferenceCell.Devices.Count;
        CellBatch cells = RandomCells.Batch(row => ReferenceCell.Devices[(int)row].Cell, count);

        Assert.InRange((double)StepsFor(cells).Exact / count, 1, 5.2);
    }

    private static Steps StepsFor(CellBatch cells) =>
        DirectSolver.Solve<OneLane<double>, OneLane<float>>(cells, Scheme.Joint, new(cells.Count));

    private static Cell Mixed(long row) => (row % 7) switch
    {
        0 => RandomCells.Rayleigh(row),
        1 => RandomCells.WithEdges(row),
        2 => RandomCells.Extreme(row),
        3 => RandomCells.Real(row),
        4 => RandomCells.RealWithEdges(row),
        5 => RandomCells.Rayleigh(row) with { Objective = Objective.MaxMin },
        _ => RandomCells.Real(row) with { Objective = Objective.Proportional },
    };
}
