using WpMec.Sweeps;

namespace WpMec.Formats.Store.Sweeps;

/// <summary>What a sweep stored before it grew. Whatever is missing or damaged there is simply not found.</summary>
public sealed class EarlierResults(ResultFolder folder, SweepSpec spec, BatchLayout layout)
{
    private readonly (BlockSet Set, PointFinder Points)[] sources =
        [.. BlockSets.Ancestors(folder, spec, besides: layout).Select(set => (set, new PointFinder(spec, set.Spec)))];

    private double[] buffer = [];

    /// <summary>Without fading: copies the rows that were solved before, and marks the others as unsolved.</summary>
    /// <returns>Whether there were any to copy.</returns>
    public bool CopyInto(ResultRows rows)
    {
        bool found = false;
        rows.MarkUnsolved();
        foreach ((BlockSet set, PointFinder points) in sources)
        {
            foreach (IGrouping<long, Match> block in Matches(set, points, rows.FirstPoint, rows.PointCount))
            {
                using StoredFile? file = folder.Read(BlockFile.NameOf(set.Layout, block.Key, stripe: 0));
                if (file is not null)
                {
                    Copy(Read(file, set, block.Key, rows.Names), set.Spec.Schemes, [.. block], rows);
                    found = true;
                }
            }
        }

        return found;
    }

    /// <summary>
    /// Under fading: each point's longest tally of this stripe. Only those of the same schemes serve, since a gain's interval
    /// pairs the schemes frame by frame, and frames are not stored.
    /// </summary>
    public StoredTally[] TalliesOf(Batch batch, TallyShape shape)
    {
        StoredTally[] tallies = [.. Enumerable.Repeat(StoredTally.Empty, batch.PointCount)];
        foreach ((BlockSet set, PointFinder points) in sources.Where(source =>
            source.Set.Layout.DealsFramesLike(layout) && source.Set.Spec.Schemes.SequenceEqual(spec.Schemes)))
        {
            foreach (IGrouping<long, Match> block in Matches(set, points, batch.FirstPoint, batch.PointCount))
            {
                using StoredFile? file = folder.Read(BlockFile.NameOf(set.Layout, block.Key, batch.Stripe));
                StoredTally[] stored = file is null ? [] : StripeFile.Read(file, shape);
                foreach ((int row, int earlierRow) in block.Where(match => match.EarlierRow < stored.Length))
                {
                    long samples = stored[earlierRow].Samples;
                    tallies[row] = samples > tallies[row].Samples && samples <= batch.Samples ? stored[earlierRow] : tallies[row];
                }
            }
        }

        return tallies;
    }

    private static IEnumerable<IGrouping<long, Match>> Matches(BlockSet set, PointFinder points, long firstPoint, int count) =>
        from row in Enumerable.Range(0, count)
        let earlier = points.Find(firstPoint + row)
        where earlier >= 0
        group new Match(row, (int)(earlier % set.Layout.BlockPoints)) by earlier / set.Layout.BlockPoints;

    private ResultRows Read(StoredFile file, BlockSet set, long block, IReadOnlyList<string> columns)
    {
        Batch batch = set.Layout.BatchAt(set.Spec, block);
        int length = columns.Count * set.Spec.Schemes.Count * batch.PointCount;
        buffer = buffer.Length < length ? new double[length] : buffer;
        ResultRows rows = new(columns, set.Spec.Schemes.Count, batch.FirstPoint, batch.PointCount, buffer);
        BlockFile.Read(file, set.Spec, rows);
        return rows;
    }

    private void Copy(ResultRows earlier, IReadOnlyList<Scheme> earlierSchemes, Match[] matches, ResultRows rows)
    {
        // Every row of the earlier block lands in some block, so the sweep's widest gap and peak power stay exact.
        rows.MaxGap = Math.Max(rows.MaxGap, earlier.MaxGap);
        rows.PeakPower = Math.Max(rows.PeakPower, earlier.PeakPower);
        for (int scheme = 0; scheme < earlierSchemes.Count; scheme++)
        {
            int position = spec.Schemes.ToList().IndexOf(earlierSchemes[scheme]);
            for (int column = 0; column < rows.Names.Count; column++)
            {
                Span<double> from = earlier.Column(column, scheme), to = rows.Column(column, position);
                foreach (Match match in matches)
                {
                    to[match.Row] = from[match.EarlierRow];
                }
            }
        }
    }

    private readonly record struct Match(int Row, int EarlierRow);
}
