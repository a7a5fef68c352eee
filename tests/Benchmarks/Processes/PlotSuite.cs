using WpMec.Support;

namespace WpMec.Benchmarks.Processes;

/// <summary>A figure from 5 million rows must take less than 300 MB, and no longer than the sweep did.</summary>
internal static class PlotSuite
{
    private const int Rows = 5_000_000;
    private const double MostMegabytes = 300;

    public static bool Run()
    {
        using TempDirectory directory = new();
        string yaml = directory.Write("sweep.yaml", SweepRuns.Grid(Rows));
        Usage sweep = Usage.Of(new(Published.Wpmec, ["run", yaml, "--out", directory["out"]]));
        (string Name, Usage Usage)[] plots =
        [
            ("Heat map, PDF", Plot("map.pdf")),
            ("Heat map, PNG", Plot("map.png")),
            ("Line through the last rows, PDF", Plot("line.pdf", "--where", "d_12=8")),
        ];
        MarkdownTable table = new("5M rows", "Time", "Share of the sweep's time", "Peak memory");
        foreach ((string name, Usage usage) in plots.Prepend(("The sweep", sweep)))
        {
            table.Add(name, $"{usage.Seconds:F2} s", $"{usage.Seconds / sweep.Seconds:F2}", $"{usage.PeakMegabytes:F0} MB");
        }

        table.Print();
        return plots.All(plot => plot.Usage.Seconds <= sweep.Seconds && plot.Usage.PeakMegabytes < MostMegabytes);

        Usage Plot(string file, params string[] flags) =>
            Usage.Of(new(Published.Wpmec, ["plot", directory["out"], "--out", directory[file], .. flags]));
    }
}
