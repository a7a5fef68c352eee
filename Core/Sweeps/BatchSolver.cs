using System.Diagnostics.CodeAnalysis;
using WpMec.Fading;
using WpMec.Stores;

namespace WpMec.Sweeps;

/// <summary>Derives a batch's cells from the specification and turns their solutions into rows or tallies.</summary>
/// <param name="delegated">Without it, cells are solved on the calling thread.</param>
[Experimental("WPMEC")]
public sealed class BatchSolver(SweepSpec spec, BatchLayout layout, SolveCells? delegated = null)
{
    /// <summary>Small enough that cells and solutions stay in a core's own cache.</summary>
    private const int SliceLength = PointTally.PrecisionInterval / 2;

    private readonly IReadOnlyList<ResultColumn> columns = ResultColumns.Kept(spec);
    private readonly SweepCursor cursor = new(spec);
    private readonly CellBatch cells = new(SliceLength);
    private readonly SolutionBatch[] solutions = [.. spec.Schemes.Select(_ => new SolutionBatch(SliceLength))];
    private readonly GapTally[] gaps = new GapTally[spec.Schemes.Count];

    private readonly double[] flags = new double[SliceLength];
    private (long Solves, GapTally Gaps) work;

    /// <summary>What was solved since this was last asked.</summary>
    public (long Solves, GapTally Gaps) TakeWork()
    {
        (long, GapTally) done = work;
        work = default;
        return done;
    }

    /// <summary>Solves the points of <paramref name="rows"/>, without fading, and fills in their columns.</summary>
    public async ValueTask SolveAsync(ResultRows rows)
    {
        for (int start = 0; start < rows.PointCount; start += SliceLength)
        {
            cursor.Fill(cells, rows.FirstPoint + start, Math.Min(SliceLength, rows.PointCount - start));
            await SolveSchemesAsync();
            for (int scheme = 0; scheme < solutions.Length; scheme++)
            {
                for (int column = 0; column < columns.Count; column++)
                {
                    ValuesOf(columns[column], scheme).CopyTo(rows.Column(column, scheme)[start..]);
                }

                NoteExtremes(scheme, rows);
            }
        }
    }

    /// <summary>The same for those rows alone that are marked as unsolved.</summary>
    public async ValueTask SolveUnsolvedAsync(ResultRows rows)
    {
        for (int scheme = 0; scheme < solutions.Length; scheme++)
        {
            foreach (int[] slice in rows.UnsolvedRows(scheme).Chunk(SliceLength))
            {
                cells.Count = 0;
                foreach (int row in slice)
                {
                    cursor.MoveTo(rows.FirstPoint + row);
                    cells.Add(cursor.Cell);
                }

                await SolveSchemeAsync(scheme);
                Scatter(scheme, slice, rows);
            }
        }
    }

    /// <summary>Adds a stripe's next frames to a point's tally, until it has <paramref name="samples"/> or is precise.</summary>
    public async ValueTask SampleAsync(long point, int stripe, PointTally tally, long samples)
    {
        cursor.MoveTo(point);
        FadingSpec fading = spec.Fading!.At(cursor.Parameters);
        FadingSampler sampler = new(fading);
        while (tally.Samples < samples && !tally.IsPrecise)
        {
            (long first, long run) = layout.NextRun(stripe, tally.Samples);
            int count = (int)Math.Min(Math.Min(run, samples - tally.Samples), SliceLength - (tally.Samples % SliceLength));
            sampler.Fill(cells, cursor.Parameters, cursor.Gains, spec.Harvester, first, count);
            await SolveSchemesAsync();
            tally.Add(solutions, gaps, solutions.Max(answers => UncappedPower.PeakOf(cells, answers)), fading.Correlation > 0);
        }
    }

    /// <summary>
    /// In a sweep with stores: takes points through their next frames together, each until its own count or precision.
    /// </summary>
    public void Simulate(IEnumerable<(long Point, PointTally Tally, long Samples)> points)
    {
        List<StorePoint> running = [];
        foreach ((long point, PointTally tally, long samples) in points)
        {
            cursor.MoveTo(point);
            running.Add(new([.. spec.Schemes.Select(cursor.StoreCell)], tally, samples));
        }

        for (running.RemoveAll(point => point.IsDone); running.Count > 0; running.RemoveAll(point => point.IsDone))
        {
            int frames = running.Min(point => point.NextSlice);
            StoreChain.Advance([.. running.SelectMany(point => point.Chains)], frames);
            running.ForEach(point => work = (work.Solves + (frames * spec.Schemes.Count), work.Gaps + point.TallySlice()));
        }
    }

    private async ValueTask SolveSchemesAsync()
    {
        for (int scheme = 0; scheme < solutions.Length; scheme++)
        {
            await SolveSchemeAsync(scheme);
        }
    }

    private async ValueTask SolveSchemeAsync(int scheme)
    {
        if (delegated is null)
        {
            Solver.Solve(cells, spec.Schemes[scheme], spec.Method, solutions[scheme]);
        }
        else
        {
            await delegated(cells, spec.Schemes[scheme], solutions[scheme]);
        }

        gaps[scheme] = GapTally.Of(solutions[scheme], spec.Method);
        work = (work.Solves + cells.Count, work.Gaps + gaps[scheme]);
    }

    private void NoteExtremes(int scheme, ResultRows rows)
    {
        rows.MaxGap = Math.Max(rows.MaxGap, gaps[scheme].MaxGap);
        rows.PeakPower = Math.Max(rows.PeakPower, UncappedPower.PeakOf(cells, solutions[scheme]));
    }

    private void Scatter(int scheme, int[] slice, ResultRows rows)
    {
        NoteExtremes(scheme, rows);
        for (int column = 0; column < columns.Count; column++)
        {
            Span<double> from = ValuesOf(columns[column], scheme), to = rows.Column(column, scheme);
            for (int index = 0; index < slice.Length; index++)
            {
                to[slice[index]] = from[index];
            }
        }
    }

    /// <summary>Without fading, the only column that is not a field of the solution flags the uncertified ones.</summary>
    private Span<double> ValuesOf(ResultColumn column, int scheme)
    {
        if (column.Field is { } field)
        {
            return solutions[scheme].Column(field);
        }

        Span<double> uncertified = flags.AsSpan(0, cells.Count);
        uncertified.Clear();
        for (int row = 0; gaps[scheme].Uncertified > 0 && row < cells.Count; row++)
        {
            uncertified[row] = solutions[scheme][row].IsCertified(spec.Method) ? 0 : 1;
        }

        return uncertified;
    }
}
