namespace WpMec.Benchmarks.Processes;

/// <summary>How a run's time and memory grow with its size.</summary>
internal static class ScaleSuite
{
    public static bool Run()
    {
        (string Name, string Small, string Large)[] pairs =
        [
            ("1e7 to 1e8 samples of one point", SweepRuns.Rayleigh(1e7), SweepRuns.Rayleigh(1e8)),
            ("1e4 to 1e5 points of 1,000 samples", SweepRuns.Rayleigh(1000, 10_000), SweepRuns.Rayleigh(1000, 100_000)),
            ("1e6 to 1e7 points without fading", SweepRuns.Grid(1_000_000), SweepRuns.Grid(10_000_000)),
        ];
        (Usage Small, Usage Large)[] runs =
            [.. pairs.Select(pair => (SweepRuns.Measure(pair.Small), SweepRuns.Measure(pair.Large)))];

        MarkdownTable table = new("Ten times the work", "Time", "Ratio", "Peak memory", "Ratio");
        foreach ((string name, (Usage small, Usage large)) in pairs.Select(pair => pair.Name).Zip(runs))
        {
            table.Add(
                name,
                $"{small.Seconds:F1} to {large.Seconds:F1} s",
                $"{large.Seconds / small.Seconds:F1}",
                $"{small.PeakMegabytes:F0} to {large.PeakMegabytes:F0} MB",
                $"{large.PeakMegabytes / small.PeakMegabytes:F2}");
        }

        table.Print();
        return MarkdownTable.Verdict("1e8 fading solves under 400 MB", runs[..2].All(run => run.Large.PeakMegabytes < 400))
            & MarkdownTable.Verdict("A million-point grid under 500 MB", runs[2].Small.PeakMegabytes < 500)
            & MarkdownTable.Verdict("At most 11 times the time", runs.All(run => run.Large.Seconds <= 11 * run.Small.Seconds))
            & MarkdownTable.Verdict(
                "At most 1.3 times the memory", runs.All(run => run.Large.PeakMegabytes <= 1.3 * run.Small.PeakMegabytes));
    }
}
