using WpMec.Contracts.Experiments;
using WpMec.Contracts.Sweeps;
using WpMec.Formats.Input.Specs;
using WpMec.Formats.Store;
using WpMec.Grains.Experiments;
using WpMec.Sweeps;

namespace WpMec.Grains.Sweeps;

[GrainType("wpmec.sweep")]
internal sealed class SweepGrain(
    [PersistentState("sweep")] IPersistentState<ExperimentRecord<SweepProgress>> store,
    ExperimentServices services,
    SweepCache sweeps)
    : ExperimentGrain<SweepProgress>(store, services), ISweepGrain
{
    public async Task<SweepPosition> WaitFor(long batch)
    {
        await WaitUntilAsync(() => batch < Progress.FinishedBatches);
        ExperimentState state = Status.State;
        return new(Progress.Layout!, Progress.FinishedBatches, state);
    }

    public Task Recompute(long batch)
    {
        if (batch >= Progress.FinishedBatches)
        {
            return Task.CompletedTask;
        }

        Services.Logger.BatchDamaged(batch, Id);
        if (Status.State is ExperimentState.Running or ExperimentState.Done)
        {
            return RestartAsync(() => Progress.FinishedBatches = batch);
        }

        Progress.FinishedBatches = batch;
        return SaveAsync();
    }

    /// <summary>
    /// More samples keep the layout and start from the first batch again: each stripe then carries on from its file.
    /// </summary>
    protected override async Task<(string Name, SweepProgress Progress)> AcceptAsync(string specJson, int? batchSize)
    {
        SweepSpec spec = await Task.Run(() => SweepReader.ReadText(specJson, "the specification"));
        long samples = spec.Fading?.Samples ?? 1;
        if (samples < Progress.Samples)
        {
            throw new RefusedException($"Experiment {Id} has been raised to {Progress.Samples} samples, and cannot go back.");
        }

        // Blocks outlive a lost database, and are found again only under their own layout.
        BatchLayout fresh = BatchLayout.For(spec, batchSize);
        BatchLayout layout = Progress.Layout ?? BlockFile.LayoutIn(Folder) ?? fresh;
        return (spec.Name, new() { Layout = layout, Samples = samples, StepFrames = fresh.StripeRun });
    }

    protected override async Task RunAsync(CancellationToken cancellation)
    {
        (string specFile, BatchLayout layout) = (Status.SpecFile, Progress.Layout!);
        SweepSpec spec = await sweeps.GetAsync(Id, specFile).WaitAsync(cancellation);

        // The settled solves of the batches that are not yet among the finished ones.
        Dictionary<long, long> ahead = [];
        long settledAhead = 0;

        await AdvanceAsync(Progress.FinishedBatches);
        await BatchDispatcher.RunAsync(
            Services, Id, Progress.FinishedBatches, layout.Batches(spec), StepAsync, AdvanceAsync, cancellation);

        async Task<bool> StepAsync(long batch, ISiloRunnerGrain silo)
        {
            BatchProgress progress = await silo.Run(Id, new BatchOrder(Id, specFile, layout, batch, Progress.StepFrames));
            if (batch >= Progress.FinishedBatches)
            {
                settledAhead += progress.Settled - ahead.GetValueOrDefault(batch);
                ahead[batch] = progress.Settled;
            }

            return progress.Finished;
        }

        Task AdvanceAsync(long finishedBatches)
        {
            for (; Progress.FinishedBatches < finishedBatches; Progress.FinishedBatches++)
            {
                settledAhead -= ahead.Remove(Progress.FinishedBatches, out long settled) ? settled : 0;
            }

            Report("solves", layout.SolvesBefore(spec, finishedBatches) + settledAhead, spec.Solves);
            return SaveNowAndThenAsync();
        }
    }
}

[GenerateSerializer]
[Alias("wpmec.sweep-progress")]
internal sealed class SweepProgress
{
    [Id(0)]
    public BatchLayout? Layout { get; set; }

    /// <summary>
    /// All batches before this number are stored. Those after it may be too; a worker finds that out from their files.
    /// </summary>
    [Id(1)]
    public long FinishedBatches { get; set; }

    [Id(2)]
    public long Samples { get; set; }

    /// <summary>The frames in one worker call. Unlike the layout, this grows when a small pilot run is extended.</summary>
    [Id(3)]
    public int StepFrames { get; set; }
}
