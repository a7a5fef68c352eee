using WpMec.Stores;
using WpMec.Sweeps;

namespace WpMec.Formats.Store.Sweeps;

/// <summary>What a reader of results needs from a sweep that may still be running.</summary>
public interface ISweepBatches
{
    /// <returns>Whether the batch is finished; false once there is no point in waiting.</returns>
    ValueTask<bool> WaitForAsync(long batch, CancellationToken cancellation);

    /// <summary>Has a finished batch computed again, because its file is missing or damaged.</summary>
    Task RecomputeAsync(long batch, CancellationToken cancellation);
}

/// <summary>Reads blocks of points back as rows, merging their stripes. Each read reuses the last one's buffer.</summary>
public sealed class BlockReader(SweepSpec spec, BatchLayout layout, IResultFiles files, ISweepBatches batches)
{
    private const int MaxRecomputations = 5;

    private readonly IReadOnlyList<string> columns = ResultColumns.Of(spec);

    private readonly TallyShape shape = new(spec);
    private double[]? values;

    /// <returns>Nothing if the sweep stopped before this block.</returns>
    public async ValueTask<ResultRows?> ReadAsync(long block, CancellationToken cancellation)
    {
        int stripes = layout.StripesInUse(spec);
        Batch first = layout.BatchAt(spec, block * stripes);
        StoredTally[]? merged = null;
        values ??= new double[columns.Count * spec.Schemes.Count * layout.BlockPoints];
        ResultRows rows = new(columns, spec.Schemes.Count, first.FirstPoint, first.PointCount, values)
        {
            Quantiles = spec.Fading is null ? null : (scheme, point) => Quantiles(merged![point], scheme),
            Stores = spec.HasStores ? point => Stores(merged![point]) : null,
        };

        for (long number = block * stripes; number < (block + 1) * stripes; number++)
        {
            using StoredFile? file = await ReadFinishedAsync(number, cancellation);
            if (file is null)
            {
                return null;
            }

            if (spec.Fading is null)
            {
                BlockFile.Read(file, spec, rows);
                return rows;
            }

            StoredTally[] stripe = StripeFile.Read(file, shape);
            merged = merged is null
                ? stripe
                : [.. merged.Zip(stripe, (sum, next) => StoredTally.Of(next.AddTo(sum.AddTo(new(shape)))))];
        }

        FillRows(rows, merged!);
        return rows;
    }

    private async ValueTask<StoredFile?> ReadFinishedAsync(long number, CancellationToken cancellation)
    {
        Batch batch = layout.BatchAt(spec, number);
        string name = BlockFile.NameOf(layout, batch.Block, batch.Stripe);
        for (int attempt = 0; await batches.WaitForAsync(number, cancellation); attempt++)
        {
            StoredFile? file = await files.ReadAsync(name, cancellation);

            // After a power cut, a stripe may hold an earlier step than the one that was recorded as its last.
            if (file is not null && (spec.Fading is null || StripeFile.Read(file, shape).All(tally => tally.IsFinished(batch))))
            {
                return file;
            }

            file?.Dispose();
            if (attempt == MaxRecomputations)
            {
                throw new IOException(
                    $"{name} is missing or damaged each time it is computed. All silos must share one sound results directory.");
            }

            await batches.RecomputeAsync(number, cancellation);
        }

        return null;
    }

    private void FillRows(ResultRows rows, StoredTally[] tallies)
    {
        rows.Solves = tallies.Sum(tally => tally.Samples) * rows.SchemeCount;
        for (int point = 0; point < tallies.Length; point++)
        {
            PointTally tally = tallies[point].AddTo(new(shape));
            rows.PeakPower = Math.Max(rows.PeakPower, tally.PeakPower);
            for (int scheme = 0; scheme < rows.SchemeCount; scheme++)
            {
                rows.MaxGap = Math.Max(rows.MaxGap, tally.Gaps(scheme).MaxGap);
                for (int column = 0; column < columns.Count; column++)
                {
                    rows.Column(column, scheme)[point] = tally.Value(shape.Columns[column], scheme);
                }
            }
        }
    }

    private StoreTally[] Stores(StoredTally tally) =>
        [.. Enumerable.Range(0, spec.Schemes.Count).Select(tally.AddTo(new(shape)).Store)];

    private double[] Quantiles(StoredTally tally, int scheme) => tally.AddTo(new(shape)).ObjectiveValue(scheme)
        .Quantiles([.. Enumerable.Range(0, ResultRows.QuantileSteps + 1)
            .Select(step => (double)step / ResultRows.QuantileSteps)]);
}
