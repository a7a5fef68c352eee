using System.Runtime.CompilerServices;
using WpMec.Direct;
using WpMec.Direct.Parts;
using WpMec.Numerics;

namespace WpMec.Benchmarks.Kernel;

/// <summary>What the kernel does for a cell, and how long this CPU would take for that with every unit kept busy.</summary>
internal static class OperationCounts
{
    private const int Rounds = 10_000;
    private const int OperationsPerRound = 8;

    /// <param name="measured">The kernel's seconds per cell on each workload.</param>
    public static void Print(double[] measured)
    {
        (Work Rough, Work Exact)[] cells = [.. Workload.All.Select(CountPerCell)];
        MarkdownTable table = new(["Per cell, in floats + in doubles", .. Workload.All.Select(workload => workload.Name)]);
        void Add(string name, Func<Work, string> count) =>
            table.Add([name, .. cells.Select(cell => $"{count(cell.Rough)} + {count(cell.Exact)}")]);

        Add("Search steps", work => $"{work.Steps:F1}");
        Add("Logarithms, full or rough", work => $"{work.Counts[(int)Operation.Logarithm]:F0}");
        Add("Exponentials, full or rough", work => $"{work.Counts[(int)Operation.Exponential]:F0}");
        Add("Square roots", work => $"{work.Counts[(int)Operation.SquareRoot]:F0}");
        Add("Divisions", work => $"{work.Counts[(int)Operation.Division]:F0}");
        Add("Other operations", work => $"{work.Counts[(int)Operation.Simple]:N0}");

        (Func<double[], double> rough, Func<double[], double> exact) = Wide512<double>.IsSupported
            ? (MeasureFloor<Wide512<float>>(), MeasureFloor<Wide512<double>>())
            : (MeasureFloor<WideVector<float>>(), MeasureFloor<WideVector<double>>());
        double[] floors = [.. cells.Select(cell => rough(cell.Rough.Counts) + exact(cell.Exact.Counts))];
        table.Add(["Floor", .. floors.Select(Timing.Format)]);
        table.Add(["Measured over floor", .. floors.Select((floor, index) => $"{measured[index] / floor:F1}")]);
        table.Print();
    }

    private static (Work Rough, Work Exact) CountPerCell(Workload workload)
    {
        CellBatch cells = workload.ToBatch();
        Work PerCell(double steps, long[] counts) =>
            new(steps / cells.Count, [.. counts.Select(count => (double)count / cells.Count)]);

        Array.Clear(CountingLane<float>.Counts);
        Array.Clear(CountingLane<double>.Counts);
        Steps steps = DirectSolver.Solve<CountingLane<double>, CountingLane<float>>(cells, Scheme.Joint, new(cells.Count));
        return (PerCell(steps.Rough, CountingLane<float>.Counts), PerCell(steps.Exact, CountingLane<double>.Counts));
    }

    /// <summary>The divider works beside the other units, so the busier of the two sets the floor.</summary>
    private static Func<double[], double> MeasureFloor<T>()
        where T : unmanaged, IWide<T>
    {
        static double PerLane(Func<T, T> loop) => Timing.Fastest(() => loop(1.5), 0.3) / (Rounds * OperationsPerRound * T.Lanes);

        (double simple, double division, double root) = (PerLane(Simple), PerLane(Divisions), PerLane(SquareRoots));
        return counts => Math.Max(
            counts[(int)Operation.Simple] * simple,
            (counts[(int)Operation.Division] * division) + (counts[(int)Operation.SquareRoot] * root));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static T Simple<T>(T seed)
        where T : unmanaged, IWide<T>
    {
        (T a, T b, T c, T d, T e, T f, T g, T h) = (seed, seed + 1, seed + 2, seed + 3, seed + 4, seed + 5, seed + 6, seed + 7);
        T factor = 1 + (seed * 1e-9);
        for (int round = 0; round < Rounds; round++)
        {
            (a, b, c, d) = (a * factor, b * factor, c * factor, d * factor);
            (e, f, g, h) = (e + factor, f + factor, g + factor, h + factor);
        }

        return a + b + c + d + e + f + g + h;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static T Divisions<T>(T seed)
        where T : unmanaged, IWide<T>
    {
        (T a, T b, T c, T d) = (seed + 1, seed + 2, seed + 3, seed + 4);
        for (int round = 0; round < 2 * Rounds; round++)
        {
            (a, b, c, d) = (seed / a, seed / b, seed / c, seed / d);
        }

        return a + b + c + d;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static T SquareRoots<T>(T seed)
        where T : unmanaged, IWide<T>
    {
        (T a, T b, T c, T d) = (seed + 1, seed + 2, seed + 3, seed + 4);
        for (int round = 0; round < 2 * Rounds; round++)
        {
            (a, b, c, d) = (T.Sqrt(a + seed), T.Sqrt(b + seed), T.Sqrt(c + seed), T.Sqrt(d + seed));
        }

        return a + b + c + d;
    }

    /// <param name="Counts">Indexed by <see cref="Operation"/>.</param>
    private sealed record Work(double Steps, double[] Counts);
}
