using System.Diagnostics;
using WpMec.Direct;
using WpMec.Numerics;

namespace WpMec.Benchmarks.Kernel;

/// <summary>The direct method beside ECOS, on one core and on the same cells.</summary>
internal static class KernelSuite
{
    public const string TimeAlone = "kernel-time";

    public static bool Run()
    {
        EcosPeer[] peers = [.. Workload.All.Select(EcosPeer.Measure)];
        double[] ecos = [.. peers.Select(peer => peer.SecondsPerCell)];
        double[] direct = [.. Workload.All.Select(SecondsPerCell)];

        MarkdownTable table =
            new(["Time per cell", .. Workload.All.SelectMany(workload => new[] { workload.Name, "× ECOS's rate" })]);
        void Add(string name, IEnumerable<double> times) =>
            table.Add([name, .. times.SelectMany((time, index) => new[] { Timing.Format(time), Ratio(ecos[index] / time) })]);

        Add("ECOS, one conic program", ecos);
        Add("`direct`", direct);
        double[] narrow = SecondsPerCellWithout("DOTNET_EnableAVX512");
        Add("`direct`, AVX-512 off", narrow);
        Add("`direct`, hardware intrinsics off", SecondsPerCellWithout("DOTNET_EnableHWIntrinsic"));
        table.Print();
        PrintAgreement(peers);
        OperationCounts.Print(direct);

        int rayleigh = Array.IndexOf(Workload.All, Workload.Rayleigh);
        bool Beats(string width, double[] times, double factor) => MarkdownTable.Verdict(
            $"Rayleigh draws, {width}: `direct` at {factor:N0} times ECOS's rate", times[rayleigh] * factor <= ecos[rayleigh]);

        return MarkdownTable.Verdict("ECOS agrees with `direct`", peers.All(peer => peer.Agrees))
            & (!Wide512<double>.IsSupported || Beats("AVX-512", direct, 1400))
            & Beats("AVX-512 off", narrow, 800)
            & DeviceComparison.Run();
    }

    public static bool PrintTimes()
    {
        Console.WriteLine(string.Join(' ', Workload.All.Select(SecondsPerCell)));
        return true;
    }

    /// <summary>The bare kernel's time on one core.</summary>
    public static double SecondsPerCell(Workload workload)
    {
        CellBatch cells = workload.ToBatch();
        SolutionBatch solutions = new(cells.Count);
        return Timing.Fastest(() => DirectSolver.Solve(cells, Scheme.Joint, solutions), seconds: 3) / cells.Count;
    }

    private static double[] SecondsPerCellWithout(string runtimeSwitch)
    {
        ProcessStartInfo start = new("dotnet", [typeof(KernelSuite).Assembly.Location, TimeAlone]);
        start.Environment[runtimeSwitch] = "0";
        return ChildProcess.ReadNumbers(start)[0];
    }

    private static void PrintAgreement(EcosPeer[] peers)
    {
        MarkdownTable table = new("ECOS's answers", "Solved", "Median difference from `direct`", "Worst");
        foreach ((Workload workload, EcosPeer peer) in Workload.All.Zip(peers))
        {
            string solved = $"{peer.Solved} of {workload.Cells.Length}";
            table.Add(workload.Name, solved, $"{peer.MedianDifference:0e0}", $"{peer.WorstDifference:0e0}");
        }

        table.Print();
    }

    private static string Ratio(double ratio) => ratio < 10 ? $"{ratio:G2}" : $"{ratio:N0}";
}
