using WpMec.Direct;

namespace WpMec.Planning.Cells;

/// <summary>Solves for one cell of a plan: on the calling thread, or by the golden method where scenarios are given.</summary>
internal sealed class CellSolver(SolveCells? scenarios)
{
    private const int DirectSlicesPerStep = 32;

    /// <summary>A golden search takes milliseconds, and other cells are searched at the same time.</summary>
    private const int GoldenFramesPerStep = 8;

    /// <summary>The thread's own buffers would be overwritten by another cell while this one waits for its scenarios.</summary>
    private readonly (CellBatch, SolutionBatch)? ownBuffers =
        scenarios is null ? null : (new(GoldenFramesPerStep), new(GoldenFramesPerStep));

    public Method Method => scenarios is null ? Method.Direct : Method.Golden;

    public (CellBatch Cells, SolutionBatch Solutions) Buffers => ownBuffers ?? CellPhysics.Scratch;

    /// <summary>How often a step fills the buffers.</summary>
    public int SlicesPerStep => scenarios is null ? DirectSlicesPerStep : 1;

    public Task SolveAsync(CellBatch cells, Scheme scheme, SolutionBatch solutions)
    {
        if (scenarios is not null)
        {
            return scenarios(cells, scheme, solutions);
        }

        DirectSolver.Solve(cells, scheme, solutions);
        return Task.CompletedTask;
    }

    public async ValueTask<Solution> SolveAsync(Cell cell, Scheme scheme)
    {
        if (scenarios is null)
        {
            return DirectSolver.Solve(cell, scheme);
        }

        (CellBatch cells, SolutionBatch solutions) = Buffers;
        cells.Count = 1;
        cells[0] = cell;
        await scenarios(cells, scheme, solutions);
        return solutions[0];
    }

    public GapTally GapOf(in Solution solution) => CellPhysics.GapOf(solution, Method);
}
