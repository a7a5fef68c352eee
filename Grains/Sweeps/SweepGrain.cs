using WpMec.Contracts.Experiments;
using WpMec.Contracts.Sweeps;
using WpMec.Formats.Input.Specs;
using WpMec.Formats.Store;
using WpMec.Formats.Store.Sweeps;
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
    private readonly IPersistentState<ExperimentRecord<SweepProgress>> record = store;

    public async Task<SweepPosition> WaitFor(long batch)
    {
        await WaitUntilAsync(() => batch < Progress.FinishedBatches);
        ExperimentState state = Status.State;
        return new(Progress.Layout!, Progress.FinishedBatches, state, Status.SpecFile);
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

    /// <summary>A sweep that grows starts from its first batch again, and each batch inherits what was solved before.</summary>
    protected override Task<(string Name, SweepProgress Progress)> AcceptAsync(string specJson, int? batchSize)
    {
        (ResultFolder folder, ExperimentStatus? held) = (Folder, record.State.Status);
        return Task.Run(() =>
        {
            SweepSpec spec = SweepReader.ReadText(specJson, "the specification");
            if (held is not null && folder.ReadText(held.SpecFile) is { } storedJson
                && SweepChange.Between(storedJson, specJson) is { Refused.Count: > 0 } change)
            {
                throw new RefusedException($"Experiment {held.Id} is another sweep, and is left as it is:\n{change.Describe()}");
            }

            BatchLayout fresh = BatchLayout.For(spec, batchSize);
            BatchLayout layout = BlockSets.LayoutFor(folder, spec, specJson, fresh);
            return (spec.Name,
                new SweepProgress { Layout = layout, Samples = spec.Fading?.Samples ?? 1, StepFrames = fresh.StripeRun });
        });
    }

    protected override async Task RunAsync(CancellationToken cancellation)
    {
        (string specFile, BatchLayout layout) = (Status.SpecFile, Progress.Layout!);
        SweepSpec spec = await sweeps.GetAsync(Id, specFile).WaitAsync(cancellation);

        // The settled solves of the batches that are not yet among the finished ones.
        Dictionary<long, long> ahead = [];
        long settledAhead = 0;

        await Task.Run(() => BlockSets.Label(Folder, layout, specFile), cancellation);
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

        async Task AdvanceAsync(long finishedBatches)
        {
            // Before readers hear of the last batch, since a local run ends with its reader.
            if (finishedBatches == layout.Batches(spec))
            {
                await Task.Run(() => BlockSets.DeleteOthers(Folder, layout), CancellationToken.None);
                cancellation.ThrowIfCancellationRequested();
            }

            for (; Progress.FinishedBatches < finishedBatches; Progress.FinishedBatches++)
            {
                settledAhead -= ahead.Remove(Progress.FinishedBatches, out long settled) ? settled : 0;
            }

            Report("solves", layout.SolvesBefore(spec, finishedBatches) + settledAhead, spec.Solves);
            await SaveNowAndThenAsync();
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

    /// <summary>Written for version 1, which had only this to tell a sweep from its past. Nothing reads it.</summary>
    [Id(2)]
    public long Samples { get; set; }

    /// <summary>The frames in one worker call. Unlike the layout, this grows when a small pilot run is extended.</summary>
    [Id(3)]
    public int StepFrames { get; set; }
}
