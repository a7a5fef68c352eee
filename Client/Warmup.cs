using WpMec.Direct;

namespace WpMec.Client;

/// <summary>Has the kernel compiled on another core, while the command line is read and a silo starts.</summary>
internal static class Warmup
{
    private const int CellsToFillVectors = 64;

    public static void Begin(string[] args)
    {
        if (Environment.ProcessorCount > 1 && args is ["solve" or "run" or "plan" or "reproduce", ..])
        {
            new Thread(() => Solve(args[0] == "solve" ? 1 : CellsToFillVectors)) { IsBackground = true }.Start();
        }
    }

    private static void Solve(int count)
    {
        CellBatch cells = new(count);
        cells.Fill(new ParameterSet().ToCell(), count);
        DirectSolver.Solve(cells, Scheme.Joint, new(count));
    }
}
