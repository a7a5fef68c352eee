using WpMec.Benchmarks.Kernel;
using WpMec.Golden;

namespace WpMec.Benchmarks.Processes;

/// <summary>The golden method beside ECOS: its search alone on one core, and a whole run through the grains.</summary>
internal static class GoldenSuite
{
    private const int Frames = 50_000;

    public static bool Run()
    {
        MarkdownTable table = new("`golden`", "Cells", "Time a cell", "ECOS", "ECOS solves");
        double Add(string name, Workload workload, Func<double> secondsPerCell)
        {
            (EcosPeer ecos, double[] ours) = EcosPeer.Beside(workload, secondsPerCell);
            double solves = ours[0] / ecos.SecondsPerCell;
            table.Add(name, workload.Name, Timing.Format(ours[0]), Timing.Format(ecos.SecondsPerCell), $"{solves:F2}");
            return solves;
        }

        double alone = Workload.All.Max(workload => Add("The search alone", workload, () => SecondsPerSearch(workload)));
        string yaml = SweepRuns.Rayleigh(Frames) + "\nmethod: golden";
        double whole = Add(
            $"A whole run of {Frames:N0} frames, CPU time", Workload.Rayleigh, () => SweepRuns.Measure(yaml).CpuSeconds / Frames);
        table.Print();
        return MarkdownTable.Verdict("`golden`'s search within 1.5 ECOS solves", alone <= 1.5)
            & MarkdownTable.Verdict("`golden` through the grains within 2.5 ECOS solves", whole <= 2.5);
    }

    /// <summary>Timed as ECOS is: the mean of each cell's fastest run.</summary>
    private static double SecondsPerSearch(Workload workload)
    {
        Timing.Fastest(() => Array.ForEach(workload.Cells, cell => GoldenSolver.Solve(cell, Scheme.Joint)), seconds: 1.5);
        return workload.Cells.Average(cell => Timing.Fastest(() => GoldenSolver.Solve(cell, Scheme.Joint), seconds: 0.003));
    }
}
