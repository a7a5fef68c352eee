using WpMec.Benchmarks.Kernel;

namespace WpMec.Benchmarks.Processes;

/// <summary>Whole runs of a sweep over 64 capacities, with their tuning and bounds, beside ECOS on Rayleigh draws.</summary>
internal static class StoreSuite
{
    private const int Points = 64;

    public static bool Run()
    {
        double ecos = EcosPeer.Beside(Workload.Rayleigh).Peer.SecondsPerCell;
        (string Name, string Parameters, int Frames)[] runs =
        [
            ("Ideal", "", 2_000), ("Ideal", "", 50_000), ("Ideal", "", 500_000),
            ("Real", ", p_circuit: 1 mW, p_receive: 1 mW, p_max: 10 mW, phi: 1000", 50_000),
        ];
        Usage[] usages = Array.ConvertAll(runs, run => SweepRuns.Measure($$$"""
            parameters: {bandwidth: 1 MHz{{{run.Parameters}}}}
            sweep: {store_capacity: {from: 1e-6, to: 1e-2, count: {{{Points}}}, scale: log}}
            fading: {model: rayleigh, samples: {{{run.Frames}}}}
            """));
        double[] perFrame = [.. runs.Zip(usages, (run, usage) => usage.CpuSeconds / Points / run.Frames)];

        MarkdownTable table =
            new("Devices", "Frames a point", "Wall time", "CPU time a frame", "Frames in an ECOS solve", "Peak memory");
        foreach ((int row, Usage usage) in usages.Index())
        {
            table.Add(
                runs[row].Name, $"{runs[row].Frames:N0}", $"{usage.Seconds:F1} s", Timing.Format(perFrame[row]),
                $"{ecos / perFrame[row]:F0}", $"{usage.PeakMegabytes:F0} MB");
        }

        table.Print();
        bool isFast = perFrame[1..].Max() <= ecos / 50;
        bool isFlat = usages[2].PeakMegabytes <= 1.1 * usages[1].PeakMegabytes;
        return MarkdownTable.Verdict("From 50,000 frames on, a frame within a fiftieth of an ECOS solve", isFast)
            & MarkdownTable.Verdict("Ten times the frames in the same memory, within 10 %", isFlat);
    }
}
