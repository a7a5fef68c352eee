using WpMec.Formats.Output.Csv;
using WpMec.Formats.Store;
using WpMec.Stores;
using WpMec.Sweeps;

namespace WpMec.Formats.Output.Results;

/// <summary>
/// timeline.csv. Frames are not stored, so each row's policy goes through them again. Several rows advance together, to share
/// vector lanes, and each waits in a scratch file for its turn, so memory does not grow with the frames.
/// </summary>
public sealed class TimelineFile : IDisposable
{
    public const string Name = "timeline.csv";

    private const int RowsAtOnce = 16;

    /// <summary>With most numbers at all their digits, and unused slots at 0.</summary>
    private const int TypicalLineBytes = 550;

    private readonly SweepSpec spec;
    private readonly string directory;
    private readonly CancellationToken stop;
    private readonly SweepCursor cursor;
    private readonly ShortestDecimals[] columns = TimelineRow.NewColumns();
    private readonly List<TimelineRow> waiting = [];
    private readonly List<(FileStream File, CsvWriter Csv)> scratch = [];
    private readonly FileStream draft;

    internal TimelineFile(SweepSpec spec, string directory, CancellationToken stop)
    {
        (this.spec, this.directory, this.stop, cursor) = (spec, directory, stop, new(spec));
        draft = Temporary(FileOptions.None);
    }

    /// <summary>Its rough size; 0 for a sweep that has none.</summary>
    public static double BytesOf(SweepSpec spec) =>
        (double)spec.Rows * Math.Min(spec.Timeline ?? 0, spec.Fading?.Samples ?? 0) * TypicalLineBytes;

    public void Dispose()
    {
        scratch.ForEach(lane => lane.File.Dispose());
        draft.Dispose();
        File.Delete(draft.Name);
    }

    /// <summary>For all rows, in order.</summary>
    internal void Add(ResultRows rows)
    {
        for (int point = 0; point < rows.PointCount && !stop.IsCancellationRequested; point++)
        {
            cursor.MoveTo(rows.FirstPoint + point);
            foreach ((Scheme scheme, StoreTally tally) in spec.Schemes.Zip(rows.Stores!(point)))
            {
                waiting.Add(new(spec, cursor, scheme, tally));
                if (waiting.Count == RowsAtOnce)
                {
                    WriteWaiting();
                }
            }
        }
    }

    /// <returns>Whether it has the frames of every row that was added, which it lacks if it was stopped.</returns>
    internal bool Finish()
    {
        WriteWaiting();
        draft.Dispose();
        return !stop.IsCancellationRequested;
    }

    /// <summary>Makes the finished file the user's.</summary>
    internal void Publish() => AtomicFile.Replace(draft.Name, Path.Combine(directory, Name));

    private void WriteWaiting()
    {
        if (draft.Position == 0)
        {
            using CsvWriter header = new(draft);
            header.Row(TimelineRow.Header(spec));
        }

        while (scratch.Count < waiting.Count)
        {
            FileStream file = Temporary(FileOptions.DeleteOnClose);
            scratch.Add((file, new(file)));
        }

        while (!stop.IsCancellationRequested && waiting.Index().Where(row => row.Item.FramesLeft > 0).ToList() is [_, ..] going)
        {
            long frames = Math.Min(StoreChain.SliceLength, going.Max(row => row.Item.FramesLeft));
            StoreChain.Advance([.. going.Select(row => row.Item.Chain)], (int)frames);
            going.ForEach(row => row.Item.WriteSlice(scratch[row.Index].Csv, columns));
        }

        foreach ((FileStream file, CsvWriter csv) in stop.IsCancellationRequested ? [] : scratch)
        {
            csv.Flush();
            file.Position = 0;
            file.CopyTo(draft);
            file.SetLength(0);
        }

        waiting.Clear();
    }

    /// <summary>In the state folder, where the next run clears away what a kill leaves.</summary>
    private FileStream Temporary(FileOptions options) => new(
        Path.Combine(directory, OutputDirectory.StateFolder, $"{Name}.{Guid.NewGuid():N}{AtomicFile.TemporarySuffix}"),
        FileMode.CreateNew, FileAccess.ReadWrite, FileShare.Read, bufferSize: 0, options);
}
