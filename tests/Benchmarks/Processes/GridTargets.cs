using WpMec.Formats.Input.Specs;
using WpMec.Support;
using WpMec.Sweeps;

namespace WpMec.Benchmarks.Processes;

/// <summary>Whole runs of a grid without fading, whose time goes mostly to its files.</summary>
internal static class GridTargets
{
    private const int Points = 5_000_000;

    private static readonly string Grid = SweepRuns.Grid(Points);

    public static Target[] ThreeColumns()
    {
        (double run, Target disk) = BesideDd("three columns", Grid + "\ncolumns: [wscr, x1, x2]", rounds: 5);
        SweepCursor cursor = new(SweepReader.ReadText(Grid, "the grid"));
        CellBatch[] stretches = [.. Enumerable.Range(0, 61)
            .Select(batch => RandomCells.Batch(row => CellAt((batch * (Points / 61)) + row), 512))];
        double kernel = BareKernel.Seconds(stretches, Points);
        return [disk with { Beside = $"kernel, {kernel:F2} s", Ratio = run / kernel, AtMost = 4 }, disk];

        Cell CellAt(long point)
        {
            cursor.MoveTo(point);
            return cursor.Cell;
        }
    }

    public static Target[] AllColumns() => [BesideDd("all columns", Grid, rounds: 2).Target];

    /// <summary>dd puts as many bytes into the file cache as the run leaves in its directory.</summary>
    private static (double Seconds, Target Target) BesideDd(string name, string yaml, int rounds)
    {
        long bytes = 0;
        Usage[] runs =
            Usage.Fastest(rounds, () => SweepRuns.Measure(yaml, inspect: output => bytes = SizeOf(output)), WriteZeros);
        (double run, double dd) = (runs[0].Seconds, runs[1].Seconds);
        return (run, new($"5M-point grid, {name}: time", $"{run:F2} s", $"`dd` of {bytes / 1e9:F1} GB, {dd:F2} s", run / dd));

        Usage WriteZeros()
        {
            using TempDirectory directory = new();
            return Usage.Of(new("dd", ["if=/dev/zero", $"of={directory["zeros"]}", "bs=64K", $"count={bytes >> 16}"]));
        }
    }

    private static long SizeOf(string directory) =>
        new DirectoryInfo(directory).EnumerateFiles("*", SearchOption.AllDirectories).Sum(file => file.Length);
}
