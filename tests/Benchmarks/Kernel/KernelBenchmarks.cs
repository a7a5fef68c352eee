using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using WpMec.Direct;
using WpMec.Support;

namespace WpMec.Benchmarks.Kernel;

/// <summary>The time and the heap memory that the direct method takes for one cell of a batch.</summary>
[MemoryDiagnoser]
public class KernelBenchmarks
{
    private const int Rows = 2000;

    private readonly CellBatch reference = Repeated(Workload.Reference);
    private readonly CellBatch rayleigh = Repeated(Workload.Rayleigh);
    private readonly SolutionBatch solutions = new(Rows);

    [Benchmark(OperationsPerInvoke = Rows)]
    public void Reference() => DirectSolver.Solve(reference, Scheme.Joint, solutions);

    [Benchmark(OperationsPerInvoke = Rows)]
    public void Rayleigh() => DirectSolver.Solve(rayleigh, Scheme.Joint, solutions);

    internal static bool Run(string[] options)
    {
        IConfig config = DefaultConfig.Instance
            .WithArtifactsPath(Repository.File("artifacts/benchmarks"))
            .AddJob(Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithMaxIterationCount(20).AsDefault());
        Summary summary = BenchmarkRunner.Run<KernelBenchmarks>(config, options);
        bool met = summary.Reports.Length > 0;
        foreach (BenchmarkReport report in summary.Reports)
        {
            string method = report.BenchmarkCase.Descriptor.WorkloadMethod.Name;
            Workload workload = method == nameof(Reference) ? Workload.Reference : Workload.Rayleigh;

            // A mean is set against ECOS's fastest runs, so this target is lower than the kernel suite's.
            double ratio = EcosPeer.Measure(workload).SecondsPerCell * 1e9 / (report.ResultStatistics?.Mean ?? double.NaN);
            met &= MarkdownTable.Verdict($"{workload.Name}: {ratio:N0} times ECOS's rate, against a target of 100", ratio >= 100);
        }

        return met;
    }

    private static CellBatch Repeated(Workload workload) =>
        RandomCells.Batch(row => workload.Cells[row % workload.Cells.Length], Rows);
}
