using System.Runtime.InteropServices;
using WpMec.Direct;
using WpMec.Support;

namespace WpMec.Unit.Direct;

/// <summary>Cells with their direct solutions, for tests that state a property of every one.</summary>
internal static class Solved
{
    public static readonly Dictionary<string, Func<long, Cell>> Families = new()
    {
        ["rayleigh"] = RandomCells.Rayleigh,
        ["broad"] = RandomCells.Broad,
        ["edges"] = RandomCells.WithEdges,
        ["extreme"] = RandomCells.Extreme,
    };

    public static Cell DefaultCell => new ParameterSet().ToCell();

    public static Solution[] Each(Func<long, Cell> family, int count, Scheme scheme)
    {
        SolutionBatch solutions = new(count);
        DirectSolver.Solve(RandomCells.Batch(family, count), scheme, solutions);
        return [.. Enumerable.Range(0, count).Select(row => solutions[row])];
    }

    public static IEnumerable<(Cell Cell, Scheme Scheme, Solution Solution)> UnderAllSchemes(
        Func<long, Cell> family, int count) =>
        Enum.GetValues<Scheme>().SelectMany(scheme =>
            Each(family, count, scheme).Select((solution, row) => (family(row), scheme, solution)));

    public static long[] Bits(params ReadOnlySpan<Solution> solutions) => MemoryMarshal.Cast<Solution, long>(solutions).ToArray();

    public static void RequireSound(in Cell cell, Scheme scheme, in Solution solution)
    {
        Require(solution.IsCertified() && solution.UpperBound >= solution.ObjectiveValue, "certified", cell, scheme);
        Require(Feasibility.WorstViolation(cell, scheme, solution).Amount <= Feasibility.Tolerance, "feasible", cell, scheme);
    }

    /// <summary>Formats the cell only on failure, which keeps a test of many cells quick.</summary>
    public static void Require(bool holds, string what, in Cell cell, Scheme scheme)
    {
        if (!holds)
        {
            Assert.Fail($"Not {what} under {scheme}: {cell}");
        }
    }
}
