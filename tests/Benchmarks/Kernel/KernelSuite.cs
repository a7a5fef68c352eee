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
        (EcosPeer Peer, double[] Ours)[] measured = [.. Workload.All.Select(workload => EcosPeer.Beside(
            workload,
            () => SecondsPerCell(workload),
            () => SecondsPerCellWithout("DOTNET_EnableAVX512", workload),
            () => SecondsPerCellWithout("DOTNET_EnableHWIntrinsic", workload)))];
        double[] Ours(int width) => Array.ConvertAll(measured, each => each.Ours[width]);
        (double[] direct, double[] narrow, double[] scalar) = (Ours(0), Ours(1), Ours(2));
        EcosPeer[] peers = Array.ConvertAll(measured, each => each.Peer);
        double[] ecos = Array.ConvertAll(peers, peer => peer.SecondsPerCell);

        MarkdownTable table =
            new(["Time per cell", .. Workload.All.SelectMany(workload => new[] { workload.Name, "× ECOS's rate" })]);
        void Add(string name, IEnumerable<double> times) =>
            table.Add([name, .. times.SelectMany((time, index) => new[] { Timing.Format(time), Ratio(ecos[index] / time) })]);

        Add("ECOS, one conic program", ecos);
        Add("`direct`", direct);
        Add("`direct`, AVX-512 off", narrow);
        Add("`direct`, hardware intrinsics off", scalar);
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

    /// <param name="names">Of some workloads; none for all.</param>
    public static bool PrintTimes(string[] names)
    {
        IEnumerable<Workload> chosen = Workload.All.Where(workload => names is [] || names.Contains(workload.Name));
        Console.WriteLine(string.Join(' ', chosen.Select(SecondsPerCell)));
        return true;
    }

    /// <summary>The bare kernel's time on one core.</summary>
    public static double SecondsPerCell(Workload workload)
    {
        CellBatch cells = workload.ToBatch();
        SolutionBatch solutions = new(cells.Count);
        return Timing.Fastest(() => DirectSolver.Solve(cells, Scheme.Joint, solutions), seconds: 3) / cells.Count;
    }

    private static double SecondsPerCellWithout(string runtimeSwitch, Workload workload)
    {
        ProcessStartInfo start = new("dotnet", [typeof(KernelSuite).Assembly.Location, TimeAlone, workload.Name]);
        start.Environment[runtimeSwitch] = "0";
        return ChildProcess.ReadNumbers(start)[0][0];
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
