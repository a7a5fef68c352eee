using WpMec.Direct;

namespace WpMec.Benchmarks.Kernel;

/// <summary>Real devices and fair objectives beside ECOS, and what ideal cells save by a kernel of their own.</summary>
internal static class DeviceComparison
{
    /// <summary>
    /// A p_max, in W, that sends a cell to the kernel for real devices. The check on the optima shows it slack.
    /// </summary>
    private const double SlackPowerCap = 1e12;

    public static bool Run()
    {
        Console.WriteLine();
        return BesideEcos() & BesideIdealKernel();
    }

    private static bool BesideEcos()
    {
        (Workload Workload, double Target)[] cases =
            [(Workload.Devices, 450), (Workload.MaxMin, 100), (Workload.Proportional, 100)];
        MarkdownTable table =
            new("Time per cell", "ECOS", "`direct`", "× ECOS's rate", "ECOS solved", "Its median error", "Its worst");
        List<(string Target, bool Met)> verdicts = [];
        foreach ((Workload workload, double target) in cases)
        {
            (EcosPeer peer, double[] ours) = EcosPeer.Beside(workload, () => KernelSuite.SecondsPerCell(workload));
            double direct = ours[0];
            double ratio = peer.SecondsPerCell / direct;
            table.Add(
                workload.Name, Timing.Format(peer.SecondsPerCell), Timing.Format(direct), $"{ratio:N0}",
                $"{peer.Solved} of {workload.Cells.Length}", $"{peer.MedianDifference:0e0}", $"{peer.WorstDifference:0e0}");
            verdicts.Add(($"{workload.Name}: ECOS and `direct` match the reference", peer.Agrees && ReachesOptima(workload)));
            verdicts.Add(($"{workload.Name}: `direct` at {target} times ECOS's rate", ratio >= target));
        }

        table.Print();
        return verdicts.Aggregate(true, (met, verdict) => met & MarkdownTable.Verdict(verdict.Target, verdict.Met));
    }

    private static bool BesideIdealKernel()
    {
        MarkdownTable table = new("Time per ideal cell", "Ideal kernel", "Real-device kernel", "Ratio");
        bool same = true;
        foreach (Workload ideal in Workload.All)
        {
            Workload capped =
                new(ideal.Name, [.. ideal.Cells.Select(cell => cell with { MaxPower = SlackPowerCap })], Values(ideal));
            (double own, double general) = (KernelSuite.SecondsPerCell(ideal), KernelSuite.SecondsPerCell(capped));
            table.Add(ideal.Name, Timing.Format(own), Timing.Format(general), $"{general / own:F1}");
            same &= ReachesOptima(capped);
        }

        Console.WriteLine();
        table.Print();
        return MarkdownTable.Verdict("Both kernels reach the same optima", same);
    }

    private static bool ReachesOptima(Workload workload) =>
        Values(workload).Zip(workload.Optima!).All(pair => Math.Abs(pair.First - pair.Second) <= 1e-6 * pair.Second);

    private static double[] Values(Workload workload)
    {
        SolutionBatch solutions = new(workload.Cells.Length);
        DirectSolver.Solve(workload.ToBatch(), Scheme.Joint, solutions);
        return [.. Enumerable.Range(0, solutions.Count).Select(row => solutions[row].ObjectiveValue)];
    }
}
