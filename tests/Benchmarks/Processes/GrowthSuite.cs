using System.Diagnostics;
using WpMec.Support;

namespace WpMec.Benchmarks.Processes;

/// <summary>What one more value on an axis costs, beside a fresh run of all the values.</summary>
internal static class GrowthSuite
{
    public static bool Run()
    {
        using TempDirectory directory = new();
        Measure("5, 8, 11, 14, 17, 20", "grown");
        Usage grown = Measure("5, 8, 11, 12, 14, 17, 20", "grown");
        Usage fresh = Measure("5, 8, 11, 12, 14, 17, 20", "fresh");

        MarkdownTable table = new("A seventh value, 5M frames each", "Extended", "Fresh", "Ratio");
        table.Add("Time", $"{grown.Seconds:F1} s", $"{fresh.Seconds:F1} s", $"{grown.Seconds / fresh.Seconds:F2}");
        table.Print();
        return MarkdownTable.Verdict("One more value in under half of a fresh run", grown.Seconds < fresh.Seconds / 2);

        Usage Measure(string distances, string output)
        {
            string sweep = directory.Write("sweep.yaml", $"sweep: {{d_20: [{distances}]}}\n{SweepRuns.Rayleigh(5e6)}");
            return Usage.Of(new ProcessStartInfo(Published.Wpmec, ["run", sweep, "--out", directory[output]]));
        }
    }
}
