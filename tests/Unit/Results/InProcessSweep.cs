using WpMec.Formats.Input.Specs;
using WpMec.Formats.Output.Results;
using WpMec.Formats.Store;
using WpMec.Formats.Store.Sweeps;
using WpMec.Grains.Sweeps;
using WpMec.Support;
using WpMec.Sweeps;

namespace WpMec.Unit.Results;

/// <summary>Runs a sweep with no grains: a batch is solved when its reader asks for it.</summary>
internal sealed class InProcessSweep : ISweepBatches
{
    private readonly StoredSweep stored;
    private readonly BatchSolver solver;
    private readonly BatchStepper stepper;
    private readonly TempDirectory directory;
    private readonly Lock gate = new();

    public InProcessSweep(string yaml, TempDirectory directory, int? batchSize = null)
    {
        SweepSpec spec = SweepReader.ReadText(yaml, "sweep.yaml");
        ResultFolder folder = new(directory.Root, "sweep");
        this.directory = directory;
        string json = SweepWriter.ToJson(spec);
        stored = new(spec, json, BlockSets.LayoutFor(folder, spec, json, BatchLayout.For(spec, batchSize)), folder, this);
        SpecFile.Write(folder, json);
        BlockSets.Label(folder, stored.Layout, SpecFile.NameOf(json));
        solver = new(spec, stored.Layout);
        stepper = new(spec, stored.Layout, folder, solver);
    }

    /// <summary>The sweep stops before this batch.</summary>
    public long StopAt { get; init; } = long.MaxValue;

    public int MostRowGroups { get; init; } = SweepExporter.MostRowGroups;

    public long Solves { get; private set; }

    public static async Task<string> CsvOfAsync(string yaml, int? batchSize = null)
    {
        using TempDirectory directory = new();
        return await new InProcessSweep(yaml, directory, batchSize: batchSize).ExportAsync();
    }

    /// <returns>The text of results.csv.</returns>
    public Task<string> ExportAsync() => ExportAsync(observe: null, CancellationToken.None);

    public async Task<string> ExportAsync(Action<ResultRows>? observe, CancellationToken stop)
    {
        await SweepExporter.ExportAsync(stored, directory.Root, observe, MostRowGroups, stop);
        return await File.ReadAllTextAsync(directory["results.csv"], CancellationToken.None);
    }

    public ValueTask<bool> WaitForAsync(long batch, CancellationToken cancellation)
    {
        lock (gate)
        {
            for (bool finished = batch >= StopAt; !finished; Solves += solver.TakeWork().Solves)
            {
                finished = stepper.StepAsync(batch).AsTask().GetAwaiter().GetResult().Finished;
            }
        }

        return new(batch < StopAt);
    }

    public Task RecomputeAsync(long batch, CancellationToken cancellation) => Task.CompletedTask;
}
