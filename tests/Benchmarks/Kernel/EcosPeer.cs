using System.Globalization;
using WpMec.Direct;
using WpMec.Support;

namespace WpMec.Benchmarks.Kernel;

/// <summary>ECOS on the joint scheme, one conic program a cell. It needs Debian's r-cran-ecosolver and r-cran-matrix.</summary>
/// <param name="SecondsPerCell">Its own set-up and solve time: the mean of the solved cells' fastest runs.</param>
/// <param name="Solved">How many cells it reported as solved.</param>
/// <param name="MedianDifference">Between its value and the optimum, relative, over those cells.</param>
internal sealed record EcosPeer(double SecondsPerCell, int Solved, double MedianDifference, double WorstDifference)
{
    public bool Agrees => MedianDifference < 1e-6 && WorstDifference < 1e-3;

    /// <summary>ECOS takes turns with our own timings, so that a slow minute of the machine flatters neither.</summary>
    public static (EcosPeer Peer, double[] Ours) Beside(Workload workload, params Func<double>[] ours)
    {
        EcosPeer? peer = null;
        double[] fastest = Timing.InTurn(rounds: 3, [() => (peer = Measure(workload)).SecondsPerCell, .. ours]);
        return (peer! with { SecondsPerCell = fastest[0] }, fastest[1..]);
    }

    public static EcosPeer Measure(Workload workload)
    {
        CellBatch cells = workload.ToBatch();
        string Column(CellField field) =>
            string.Join(' ', cells.Column(field).ToArray().Select(value => value.ToString(CultureInfo.InvariantCulture)));
        double Optimum(int row) => workload.Optima?[row] ?? DirectSolver.Solve(cells[row], Scheme.Joint).ObjectiveValue;
        double Difference(int row, double value) => Math.Abs((value / Optimum(row)) - 1);

        double[][] answers = ChildProcess.ReadNumbers(
            new("Rscript", [Repository.File("tests/Benchmarks/Kernel/ecos.R")]),
            string.Concat(Enum.GetValues<CellField>().Select(field => $"{field} {Column(field)}\n")));
        double[] differences = [.. answers.Select(answer => Difference((int)answer[0], answer[1])).Order()];
        return new(answers.Average(answer => answer[2]), answers.Length, differences[differences.Length / 2], differences[^1]);
    }
}
