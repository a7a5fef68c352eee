using System.Diagnostics;
using WpMec.Direct;
using WpMec.Support;

namespace WpMec.Benchmarks.Kernel;

/// <summary>The installed Python package beside the bare kernel and ECOS, on the same Rayleigh draws.</summary>
internal static class PythonSuite
{
    public static bool Run(string[] options)
    {
        Workload workload = Workload.Rayleigh;
        string gains = Gains(workload.Cells);
        double[] Measure(params string[] arguments) => ChildProcess.ReadNumbers(
            new ProcessStartInfo(
                options.FirstOrDefault("python3"), [Repository.File("tests/Benchmarks/Kernel/package.py"), .. arguments]),
            gains)[0];

        double ecos = EcosPeer.Measure(workload).SecondsPerCell;
        double kernel = KernelSuite.SecondsPerCell(workload);
        double[] measured = Measure("time");
        (double oneThread, double allThreads, double scalar, double mean) = (measured[0], measured[1], measured[2], measured[3]);
        kernel = Math.Min(kernel, KernelSuite.SecondsPerCell(workload));

        MarkdownTable times = new("Rayleigh draws", "Time per cell", "Of the kernel's rate", "Of ECOS's time");
        void Add(string name, double time) => times.Add(name, Timing.Format(time), $"{kernel / time:P1}", $"{time / ecos:P2}");
        Add("The kernel, one core", kernel);
        Add("A million cells, one thread", oneThread);
        Add("A million cells, all cores", allThreads);
        Add("A scalar call", scalar);
        Add("ECOS", ecos);
        times.Print();

        (double[] small, double[] large) = (Measure("memory", "1000000"), Measure("memory", "10000000"));
        MarkdownTable memory = new("Cells", "Peak memory", "Their arrays", "The rest");
        memory.Add(["1,000,000", .. Megabytes(small)]);
        memory.Add(["10,000,000", .. Megabytes(large)]);
        memory.Print();

        double expected = workload.Cells.Average(cell => DirectSolver.Solve(cell, Scheme.Joint).ObjectiveValue);
        return MarkdownTable.Verdict("Python and the kernel reach the same optima", Math.Abs((mean / expected) - 1) < 1e-7)
            & MarkdownTable.Verdict("A million cells on one thread at 70 % of the kernel's rate", kernel / oneThread >= 0.7)
            & MarkdownTable.Verdict("A scalar call within a fifth of an ECOS solve", scalar < ecos / 5)
            & MarkdownTable.Verdict(
                "Memory grows by the arrays alone, within 2 %", large[0] - small[0] <= 1.02 * (large[1] - small[1]));
    }

    private static IEnumerable<string> Megabytes(double[] bytes) =>
        new[] { bytes[0], bytes[1], bytes[0] - bytes[1] }.Select(value => $"{value / 1e6:N0} MB");

    /// <summary>The lines of g1, g2, h1 and h2 that give these cells under the default parameters.</summary>
    private static string Gains(Cell[] cells)
    {
        CellParameters defaults = CellParameters.Defaults;
        (double harvest, double noise) = (defaults["mu"] * defaults["p0"], defaults["gamma"] * defaults["n0"]);
        Func<Cell, double>[] gains =
        [
            cell => cell.HarvestPower1 / harvest, cell => cell.HarvestPower2 / harvest,
            cell => cell.UserLinkSnr * noise, cell => cell.ServerLinkSnr * noise,
        ];
        return string.Concat(gains.Select(gain => string.Join(' ', cells.Select(gain)) + "\n"));
    }
}
