using WpMec.Formats.Store;
using WpMec.Formats.Store.Sweeps;
using WpMec.Sweeps;

namespace WpMec.Grains.Sweeps;

/// <summary>Takes a batch one step on from what the store holds, and stores the result. Repeating a step is harmless.</summary>
internal sealed class BatchStepper(SweepSpec spec, BatchLayout layout, ResultFolder folder, BatchSolver solver)
{
    /// <summary>Tuning a row's policy takes some hundredths of a second, so a step tunes only this many.</summary>
    private const int TunedRows = 4;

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
            frames = Math.Max(frames, layout.StripeRun);
            if ((spec.HasStores ? ContinueTogether(batch, tallies, frames) : await ContinueAsync(batch, tallies, frames))
                || stored is null)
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

    /// <summary>Shares the frames among the unfinished points, once all have their policies.</summary>
    /// <returns>Whether there were any.</returns>
    private bool ContinueTogether(Batch batch, StoredTally[] tallies, long frames)
    {
        int[] unfinished = [.. Enumerable.Range(0, tallies.Length).Where(point => !tallies[point].IsFinished(batch))];
        int[] untuned =
            [.. unfinished.Where(point => tallies[point].Samples == 0).Take(Math.Max(1, TunedRows / spec.Schemes.Count))];
        long share = untuned.Length > 0 ? 1 : Math.Max(1, frames / layout.BlockPoints);
        (long Point, PointTally Tally, long Samples)[] points = Array.ConvertAll(
            untuned.Length > 0 ? untuned : unfinished,
            point => (batch.FirstPoint + point, tallies[point].AddTo(
                new(shape)), Math.Min(batch.Samples, tallies[point].Samples + share)));
        solver.Simulate(points);
        Array.ForEach(points, done => tallies[done.Point - batch.FirstPoint] = StoredTally.Of(done.Tally));
        return points.Length > 0;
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
