using WpMec.Direct;
using WpMec.Formats.Output.Plots;
using WpMec.Silo.Hosting;

namespace WpMec.Client;

/// <summary>
/// Starting is mostly one core loading and compiling code. This has another core do the same for what comes later.
/// </summary>
internal static class Warmup
{
    private const int CellsToFillVectors = 64;

    public static void Begin(string[] args)
    {
        Action? work = args switch
        {
            ["solve", ..] => () => Solve(1),
            ["run" or "plan" or "edit" or "view" or "reproduce", ..] => PrepareExperiment,
            ["plot", ..] => Drawings.Preload,
            _ => null,
        };
        bool draws = args is ["run" or "plan" or "reproduce", ..]
            && !args.Any(word => word is "--dry-run" or "--detach" or "--help" or "-h");
        work += draws ? Drawings.Preload : null;
        if (work is not null && Environment.ProcessorCount > 1)
        {
            // A failure is ignored: if it matters, the command meets it too, and reports it.
            _ = Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }
    }

    private static void PrepareExperiment()
    {
        EmbeddedSilo.Preload();
        Solve(CellsToFillVectors);
    }

    private static void Solve(int count)
    {
        CellBatch cells = new(count);
        cells.Fill(new ParameterSet().ToCell(), count);
        DirectSolver.Solve(cells, Scheme.Joint, new(count));
    }
}
