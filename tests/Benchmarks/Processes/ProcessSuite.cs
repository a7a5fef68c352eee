using System.Net;
using WpMec.Benchmarks.Kernel;
using WpMec.Formats.Input.Specs;
using WpMec.Silo.Clustering;
using WpMec.Support;
using WpMec.Sweeps;

namespace WpMec.Benchmarks.Processes;

/// <summary>
/// What is lost between the kernel and the user: whole runs of the published command, each beside its yardstick.
/// </summary>
internal static class ProcessSuite
{
    private const int Frames = 20_000_000;
    private const int GridPoints = 5_000_000;

    public static bool Run()
    {
        Target[] targets = [.. Fading(), Grid(), Telemetry(), .. Starting()];
        MarkdownTable table = new("Whole process", "Measured", "Beside", "Ratio", "Target");
        foreach (Target target in targets)
        {
            string goal = $"{(target.AtLeast ? "≥" : "≤")} {target.Goal}{(target.IsMet ? "" : ", missed")}";
            string ratio = target.Ratio < 10 ? $"{target.Ratio:0.00#}" : $"{target.Ratio:F0}";
            table.Add(target.Name, target.Measured, target.Beside, ratio, goal);
        }

        table.Print();
        return targets.All(target => target.IsMet);
    }

    private static Target[] Fading()
    {
        Usage run = Usage.Fastest(3, () => SweepRuns.Measure(SweepRuns.Rayleigh(Frames)))[0];
        double ecos = EcosPeer.Measure(Workload.Rayleigh).SecondsPerCell;
        CellBatch[] draws = [.. Enumerable.Range(0, 32)
            .Select(batch => RandomCells.Batch(row => RandomCells.Rayleigh((batch * 512) + row), 512))];
        double kernel = BareKernel.Seconds(draws, Frames);
        return
        [
            new("20M Rayleigh frames: rate per CPU-second", $"{run.CpuSeconds:F2} CPU-s", $"ECOS, {Timing.Format(ecos)} each",
                ecos * Frames / run.CpuSeconds, 300, AtLeast: true),
            new("20M Rayleigh frames: rate", $"{run.Seconds:F2} s", $"kernel, {kernel:F2} s",
                kernel / run.Seconds, 0.75, AtLeast: true),
        ];
    }

    private static Target Grid()
    {
        string yaml = SweepRuns.Grid(GridPoints);
        Usage run = Usage.Fastest(3, () => SweepRuns.Measure(yaml))[0];
        SweepCursor cursor = new(SweepReader.ReadText(yaml, "the grid"));
        CellBatch[] stretches = [.. Enumerable.Range(0, 61)
            .Select(batch => RandomCells.Batch(row => CellAt((batch * (GridPoints / 61)) + row), 512))];
        double kernel = BareKernel.Seconds(stretches, GridPoints);
        return new(
            "5M-point grid, CSV and Parquet: time", $"{run.Seconds:F2} s", $"kernel, {kernel:F2} s", run.Seconds / kernel, 4);

        Cell CellAt(long point)
        {
            cursor.MoveTo(point);
            return cursor.Cell;
        }
    }

    private static Target Telemetry()
    {
        using TelemetryPeers peers = new();
        string yaml = SweepRuns.Rayleigh(2e8);
        Usage[] runs = Usage.Fastest(3, () => SweepRuns.Measure(yaml), () => SweepRuns.Measure(yaml, peers.TurnOn));
        return peers is { Exports: > 0, Scrapes: > 0 }
            ? new("200M frames with OTLP and Prometheus: time", $"{runs[1].Seconds:F2} s", $"without, {runs[0].Seconds:F2} s",
                runs[1].Seconds / runs[0].Seconds, 1.03)
            : throw new InvalidOperationException("No telemetry arrived.");
    }

    private static Target[] Starting()
    {
        using TempDirectory directory = new();
        string sweep = directory.Write("sweep.yaml", "sweep: {d_20: {from: 5, to: 20, step: 1}}");
        string port = $"{Ports.Free(IPAddress.Loopback, 0, "the bare silo's port")}";
        (double solve, double empty) =
            Fastest(30, _ => Usage.SecondsOf(Published.Wpmec, "solve"), _ => Usage.SecondsOf(Published.EmptyProgram));
        (double run, double silo) = Fastest(
            10,
            round => Usage.SecondsOf(Published.Wpmec, "run", sweep, "--out", directory[$"{round}"]),
            _ => Usage.SecondsOf(Published.BareSilo, port));
        return
        [
            new("`wpmec solve`: time", $"{solve * 1e3:F0} ms", $"empty program, {empty * 1e3:F0} ms", solve / empty, 4),
            new("16-point `run`: time", $"{run * 1e3:F0} ms", $"bare silo's start, {silo * 1e3:F0} ms", run / silo, 1.5),
        ];

        static (double, double) Fastest(int rounds, Func<int, double> ours, Func<int, double> yardstick)
        {
            (double Ours, double Yardstick)[] times =
                [.. Enumerable.Range(0, rounds).Select(round => (ours(round), yardstick(round)))];
            return (times.Min(pair => pair.Ours), times.Min(pair => pair.Yardstick));
        }
    }

    private sealed record Target(string Name, string Measured, string Beside, double Ratio, double Goal, bool AtLeast = false)
    {
        public bool IsMet => AtLeast ? Ratio >= Goal : Ratio <= Goal;
    }
}
