using System.Diagnostics;
using WpMec.Support;

namespace WpMec.Benchmarks.Processes;

/// <summary>The sweeps that are measured, and their runs by the published command.</summary>
internal static class SweepRuns
{
    public static string Rayleigh(double samples, int points = 1) =>
        (points > 1 ? $"sweep: {{d_20: {{from: 5, to: 20, count: {points}}}}}\n" : "")
            + $"fading: {{model: rayleigh, samples: {samples:F0}}}";

    public static string Grid(int points) =>
        $"sweep: {{d_12: {{from: 2, to: 8, count: {points / 1000}}}, d_20: {{from: 5, to: 20, count: 1000}}}}";

    /// <summary>Runs into a new directory.</summary>
    /// <param name="inspect">Sees that directory before it is deleted.</param>
    public static Usage Measure(string yaml, Action<ProcessStartInfo>? adjust = null, Action<string>? inspect = null)
    {
        using TempDirectory directory = new();
        ProcessStartInfo start = new(Published.Wpmec, ["run", directory.Write("sweep.yaml", yaml), "--out", directory["out"]]);
        adjust?.Invoke(start);
        Usage usage = Usage.Of(start);
        inspect?.Invoke(directory["out"]);
        return usage;
    }
}
