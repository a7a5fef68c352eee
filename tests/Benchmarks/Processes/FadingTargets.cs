using WpMec.Benchmarks.Kernel;
using WpMec.Fading;
using WpMec.Formats.Input.Specs;
using WpMec.Sweeps;

namespace WpMec.Benchmarks.Processes;

/// <summary>Whole runs of one point under Rayleigh fading. ECOS and the bare kernel get the run's own first frames.</summary>
internal static class FadingTargets
{
    /// <summary>A radio with a circuit, an amplifier and a cap, cheap enough that most frames use it.</summary>
    private const string Devices =
        "\nparameters: {bandwidth: 1 MHz, phi: 1000, p_circuit: 1 mW, p_receive: 1 mW, p_max: 10 mW}";

    private const double LongRunSeconds = 30;

    public static Target[] Ideal() => [BesideEcos("60M Rayleigh frames", 60_000_000, "") with { AtLeast = 1200 }];

    public static Target[] RealDevices() =>
        [BesideEcos("30M Rayleigh frames, real devices", 30_000_000, Devices) with { AtLeast = 350 }];

    /// <summary>The share of the kernel's rate and the cost of telemetry, on runs in which the start hardly counts.</summary>
    public static Target[] LongRuns()
    {
        const long KernelFrames = 20_000_000;
        CellBatch[] draws = [.. Enumerable.Range(0, 32).Select(batch => Frames(SweepRuns.Rayleigh(1e6), batch * 512, 512))];
        double perFrame = BareKernel.Seconds(draws, KernelFrames) / KernelFrames;
        double frames = Math.Round(0.9 * LongRunSeconds / perFrame / 1e6) * 1e6;
        string yaml = SweepRuns.Rayleigh(frames);

        using TelemetryPeers peers = new();
        Usage[] runs = Usage.Fastest(2, () => SweepRuns.Measure(yaml), () => SweepRuns.Measure(yaml, peers.TurnOn));
        if (peers is not { Exports: > 0, Scrapes: > 0 })
        {
            throw new InvalidOperationException("No telemetry arrived.");
        }

        double kernel = frames * Math.Min(perFrame, BareKernel.Seconds(draws, KernelFrames) / KernelFrames);
        (double plain, double observed) = (runs[0].Seconds, runs[1].Seconds);
        return
        [
            new($"{frames / 1e6}M Rayleigh frames: rate", $"{plain:F1} s", $"kernel, {kernel:F1} s", kernel / plain)
            {
                AtLeast = 0.85,
            },
            new("The same with OTLP and Prometheus: time", $"{observed:F1} s", $"without, {plain:F1} s", observed / plain)
            {
                AtMost = 1.03,
            },
        ];
    }

    private static Target BesideEcos(string name, int frames, string parameters)
    {
        string yaml = SweepRuns.Rayleigh(frames) + parameters;
        CellBatch first = Frames(yaml, 0, 1024);
        Workload cells = new(name, [.. Enumerable.Range(0, first.Count).Select(row => first[row])]);
        (EcosPeer ecos, double[] ours) = EcosPeer.Beside(cells, () => SweepRuns.Measure(yaml).CpuSeconds);
        if (!ecos.Agrees)
        {
            throw new InvalidOperationException($"ECOS does not agree on the cells of {name}: {ecos}.");
        }

        double cpuSeconds = ours[0];
        return new(
            $"{name}: rate per CPU-second", $"{cpuSeconds:F2} CPU-s", $"ECOS, {Timing.Format(ecos.SecondsPerCell)} each",
            ecos.SecondsPerCell * frames / cpuSeconds);
    }

    private static CellBatch Frames(string yaml, long first, int count)
    {
        SweepSpec spec = SweepReader.ReadText(yaml, "the sweep");
        CellBatch cells = new(count);
        new FadingSampler(spec.Fading!).Fill(cells, spec.Parameters, spec.Parameters.Gains, spec.Harvester, first, count);
        return cells;
    }
}
