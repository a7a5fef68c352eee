using System.Net;
using WpMec.Silo.Clustering;
using WpMec.Support;

namespace WpMec.Benchmarks.Processes;

/// <summary>Commands with next to no work, beside programs that only start.</summary>
internal static class StartTargets
{
    public static Target[] Measure()
    {
        using TempDirectory directory = new();
        string sweep = directory.Write("sweep.yaml", "sweep: {d_20: {from: 5, to: 20, step: 1}}");
        string port = $"{Ports.Free(IPAddress.Loopback, 0, "the bare silo's port")}";
        int runs = 0;
        (double solve, double empty) =
            Fastest(30, () => Usage.SecondsOf(Published.Wpmec, "solve"), () => Usage.SecondsOf(Published.EmptyProgram));
        (double run, double silo) = Fastest(
            10,
            () => Usage.SecondsOf(Published.Wpmec, "run", sweep, "--out", directory[$"{runs++}"]),
            () => Usage.SecondsOf(Published.BareSilo, port));
        return
        [
            new("`wpmec solve`: time", Show(solve), $"empty program, {Show(empty)}", solve / empty) { AtMost = 4 },
            new("16-point `run`: time", Show(run), $"bare silo's start, {Show(silo)}", run / silo) { AtMost = 1.5 },
        ];
    }

    private static string Show(double seconds) => $"{seconds * 1e3:F0} ms";

    private static (double, double) Fastest(int rounds, Func<double> ours, Func<double> yardstick)
    {
        double[] seconds = Timing.InTurn(rounds, ours, yardstick);
        return (seconds[0], seconds[1]);
    }
}
