using System.Globalization;
using WpMec.Benchmarks.Clusters;
using WpMec.Benchmarks.Kernel;
using WpMec.Benchmarks.Planning;
using WpMec.Benchmarks.Processes;

CultureInfo.CurrentCulture = CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;

// A suite prints Markdown, and returns whether it met its targets.
(string Name, string Purpose, Func<string[], bool> Run)[] suites =
[
    ("speed", "The kernel, golden and process suites", _ => KernelSuite.Run() & GoldenSuite.Run() & ProcessSuite.Run()),
    ("process", $"Whole runs of the published command: {ProcessSuite.PartNames}, or all", ProcessSuite.Run),
    ("golden", "The golden method beside ECOS: its search alone, and through the grains", _ => GoldenSuite.Run()),
    ("devices", "Real devices and fair objectives beside ECOS", _ => DeviceComparison.Run()),
    ("writers", "Our number formatter and Parquet writer beside the libraries'", _ => WriterSuite.Run()),
    ("stores", "Time and memory of a frame with energy stores, beside ECOS", _ => StoreSuite.Run()),
    ("python", "[PYTHON]: the package installed there, beside the kernel and ECOS", PythonSuite.Run),
    ("scale", "Time and memory at ten times the samples or points", _ => ScaleSuite.Run() & GrowthSuite.Run()),
    ("plot", "Time and memory of a figure from 5 million rows, beside their sweep", _ => PlotSuite.Run()),
    ("cluster", "Two silos beside one, and the cost of coordination", _ => ClusterSuite.RunAsync().Result),
    ("failover", "How soon a sweep goes on when its silo is killed or frozen", _ => FailoverSuite.RunAsync().Result),
    ("soak", "[COUNT] experiments under faults, 200 unless given, and what deleting leaves", n => SoakSuite.RunAsync(n).Result),
    ("planning", "Plans: [matching], [placement] and [scale], or all three", PlanningSuite.Run),
    ("kernel", "The direct method beside ECOS, and the kernel's operation counts", _ => KernelSuite.Run()),
    (KernelSuite.TimeAlone, "The kernel's seconds per cell on each workload, and nothing else", KernelSuite.PrintTimes),
    ("micro", "The kernel under BenchmarkDotNet, beside ECOS; takes BenchmarkDotNet's options", KernelBenchmarks.Run),
    ("stress", "Certificates and feasibility of [COUNT] random cells, 10 million unless given", StressSuite.Run),
];

if (Array.Find(suites, suite => suite.Name == args.FirstOrDefault()).Run is { } run)
{
    return run(args[1..]) ? 0 : 1;
}

Console.Error.WriteLine("Usage: dotnet run -c Release --project tests/Benchmarks -- SUITE");
foreach ((string name, string purpose, _) in suites)
{
    Console.Error.WriteLine($"  {name,-12} {purpose}");
}

return 2;
