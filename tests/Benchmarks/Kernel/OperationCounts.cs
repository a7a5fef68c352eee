using System.Runtime.CompilerServices;
using WpMec.Direct;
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
        (double Steps, double[] Counts)[] cells = [.. Workload.All.Select(CountPerCell)];
        MarkdownTable table = new(["Per cell", .. Workload.All.Select(workload => workload.Name)]);
        void Add(string name, Operation operation, string format) =>
            table.Add([name, .. cells.Select(cell => cell.Counts[(int)operation].ToString(format, null))]);

        table.Add(["Search steps", .. cells.Select(cell => $"{cell.Steps:F1}")]);
        Add("Logarithms, full or rough", Operation.Logarithm, "F1");
        Add("Exponentials, full or rough", Operation.Exponential, "F1");
        Add("Square roots", Operation.SquareRoot, "F0");
        Add("Divisions", Operation.Division, "F0");
        Add("Other operations", Operation.Simple, "N0");

        Func<double[], double> floor = Wide512.IsSupported ? MeasureFloor<Wide512>() : MeasureFloor<WideVector>();
        table.Add(["Floor", .. cells.Select(cell => Timing.Format(floor(cell.Counts)))]);
        table.Add(["Measured over floor", .. cells.Select((cell, index) => $"{measured[index] / floor(cell.Counts):F1}")]);
        table.Print();
    }

    private static (double Steps, double[] Counts) CountPerCell(Workload workload)
    {
        CellBatch cells = workload.ToBatch();
        Array.Clear(CountingLane.Counts);
        double steps = DirectSolver.Solve<CountingLane>(cells, Scheme.Joint, new(cells.Count));
        return (steps / cells.Count, [.. CountingLane.Counts.Select(count => (double)count / cells.Count)]);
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
}
