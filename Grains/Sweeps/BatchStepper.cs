using WpMec.Formats.Store;
using WpMec.Formats.Store.Sweeps;
using WpMec.Sweeps;

namespace WpMec.Grains.Sweeps;

/// <summary>Takes a batch one step on from what the store holds, and stores the result. Repeating a step is harmless.</summary>
internal sealed class BatchStepper(SweepSpec spec, BatchLayout layout, ResultFolder folder, BatchSolver solver)
{
    private readonly IReadOnlyList<string> columns = ResultColumns.Of(spec);
    private readonly TallyShape shape = new(spec);
    private readonly EarlierResults earlier = new(folder, spec, layout);
    private double[]? values;

    /// <param name="frames">Under fading, how many to solve, if that is more than one run of the stripe.</param>
    /// <returns>How many of the batch's planned solves are settled, and whether all of them are.</returns>
    public async ValueTask<(long Settled, bool Finished)> StepAsync(long number, int frames = 0)
    {
        Batch batch = layout.BatchAt(spec, number);
        string name = BlockFile.NameOf(layout, batch.Block, batch.Stripe);
        using StoredFile? stored = folder.Read(name);
        if (spec.Fading is not null)
        {
            StoredTally[] tallies = stored is null ? earlier.TalliesOf(batch, shape) : StripeFile.Read(stored, shape);
            if (await ContinueAsync(batch, tallies, Math.Max(frames, layout.StripeRun)) || stored is null)
            {
                StripeFile.Write(folder, name, shape, tallies);
            }

            long settled = tallies.Sum(tally => tally.IsFinished(batch) ? batch.Samples : tally.Samples);
            return (settled * spec.Schemes.Count, settled == batch.Samples * batch.PointCount);
        }

        if (stored is null)
        {
            values ??= new double[columns.Count * spec.Schemes.Count * layout.BlockPoints];
            ResultRows rows = new(columns, spec.Schemes.Count, batch.FirstPoint, batch.PointCount, values);
            await (earlier.CopyInto(rows) ? solver.SolveUnsolvedAsync(rows) : solver.SolveAsync(rows));
            BlockFile.Write(folder, name, spec, rows);
        }

        return (batch.PointCount * spec.Schemes.Count, true);
    }

    /// <summary>Spends the frames on the first unfinished points.</summary>
    /// <returns>Whether there were any.</returns>
    private async ValueTask<bool> ContinueAsync(Batch batch, StoredTally[] tallies, long frames)
    {
        long budget = frames;
        for (int point = 0; point < tallies.Length && budget > 0; point++)
        {
            if (!tallies[point].IsFinished(batch))
            {
                PointTally tally = tallies[point].AddTo(new(shape));
                await solver.SampleAsync(
                    batch.FirstPoint + point, batch.Stripe, tally, Math.Min(batch.Samples, tally.Samples + budget));
                budget -= tally.Samples - tallies[point].Samples;
                tallies[point] = StoredTally.Of(tally);
            }
        }

        return budget < frames;
    }
}
