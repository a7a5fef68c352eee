using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;
using WpMec.Formats.Output.Parquet;
using WpMec.Formats.Store;

namespace WpMec.Formats.Output.Results;

/// <summary>
/// results.csv and results.parquet as they grow, a group of rows at a time. A journal keeps each group's lengths and
/// checksums, so that a later run keeps the groups that are still intact and can write the Parquet footer.
/// </summary>
internal sealed class ResultFiles : IDisposable
{
    private const int JournalVersion = 1;

    private readonly IReadOnlyList<ParquetColumn> columns;
    private readonly long journalSeed;
    private readonly GrowingFile csv;
    private readonly GrowingFile parquet;
    private readonly FileStream journal;
    private readonly Func<int, long> rowsOfGroup;
    private readonly XxHash3 csvHash = new();
    private readonly RowGroupBuffer pages = new();
    private readonly List<ColumnRange[]> statistics = [];

    private long csvGroupStart;

    /// <param name="identity">
    /// Whatever decides the files' bytes. A journal that was kept for another identity counts as empty.
    /// </param>
    /// <param name="rowsOfGroup">The rows in a whole group, by its number.</param>
    public ResultFiles(string directory, IReadOnlyList<ParquetColumn> columns, string identity, Func<int, long> rowsOfGroup)
    {
        (this.columns, this.rowsOfGroup) = (columns, rowsOfGroup);
        journalSeed =
            (long)XxHash3.HashToUInt64(Encoding.UTF8.GetBytes($"{JournalVersion} {string.Join(',', columns)} {identity}"));
        string state = Directory.CreateDirectory(Path.Combine(directory, OutputDirectory.StateFolder)).FullName;
        string journalPath = Path.Combine(state, "results.journal");
        bool wasKept = File.Exists(journalPath);
        journal = new(journalPath, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.Read, bufferSize: 0);
        bool continues = wasKept && (journal.Length == 0 || ReadJournal().Any());
        csv = new(Path.Combine(directory, "results.csv"), Path.Combine(state, "results.csv.draft"), continues);
        parquet = new(Path.Combine(directory, "results.parquet"), Path.Combine(state, "results.parquet.draft"), continues);
        KeepIntactGroups();
    }

    public int Groups { get; private set; }

    public long Rows { get; private set; }

    /// <summary>Whether the user's results.csv holds just the rows appended so far.</summary>
    public bool IsLive => !csv.IsDraft && csv.HasCaughtUp;

    private int EntryLength => Marshal.SizeOf<Entry>() + (columns.Count * Marshal.SizeOf<ChunkSize>()) + sizeof(ulong);

    public void AppendCsv(ReadOnlySpan<byte> rows)
    {
        csv.Append(rows);
        csvHash.Append(rows);
    }

    /// <summary>Adds the rows whose CSV was appended, and ends the group if they complete it.</summary>
    public void AppendPages(int rows, PageEncoder encoded)
    {
        bool isLast = pages.Rows + rows == rowsOfGroup(Groups);
        pages.Add(rows, encoded, isLast);
        if (isLast)
        {
            EndGroup();
        }
    }

    /// <summary>For all rows in order, kept ones too: the journal holds no statistics.</summary>
    public void AddStatistics(int group, ColumnRange[] ranges)
    {
        if (group == statistics.Count)
        {
            statistics.Add(ranges);
        }
        else
        {
            statistics[group] = [.. statistics[group].Zip(ranges, (earlier, later) => earlier + later)];
        }
    }

    /// <summary>Ends the files, and makes them the user's unless they would take the place of more than they hold.</summary>
    /// <returns>Whether they are the user's.</returns>
    public bool Publish(bool isComplete)
    {
        if (!isComplete && !IsLive)
        {
            return false;
        }

        if (pages.Rows > 0)
        {
            EndGroup();
        }

        parquet.Append(Groups == 0 ? ParquetFile.Magic : []);
        if (!KeepsVersion1Footer())
        {
            WriteFooter(parquet.Append, statistics);
        }

        if (!isComplete && !parquet.HasCaughtUp)
        {
            return false;
        }

        parquet.Publish();
        csv.Publish();
        return true;
    }

    public void Dispose()
    {
        csv.Dispose();
        parquet.Dispose();
        journal.Dispose();
    }

    private void WriteFooter(Action<ReadOnlySpan<byte>> append, IReadOnlyList<ColumnRange[]>? ranges) => ParquetFile.WriteFooter(
        append, columns, Rows, Groups, ReadJournal().Select(group => ((int)group.Entry.Rows, group.Chunks)), ranges);

    /// <summary>A whole file is not written again just to gain statistics.</summary>
    private bool KeepsVersion1Footer()
    {
        if (parquet.IsDraft || parquet.HasCaughtUp)
        {
            return false;
        }

        (long start, long length, XxHash3 hash) = (parquet.Position, 0, new());
        WriteFooter(Measure, ranges: null);
        if (parquet.ContinuesWith(length, hash.GetCurrentHashAsUInt64()))
        {
            return true;
        }

        parquet.GoBackTo(start);
        return false;

        void Measure(ReadOnlySpan<byte> bytes)
        {
            hash.Append(bytes);
            length += bytes.Length;
        }
    }

    private void EndGroup()
    {
        (int rows, long start, XxHash3 hash) = (pages.Rows, parquet.Position, new());
        Append(Groups == 0 ? ParquetFile.Magic : []);
        ChunkSize[] chunks = pages.Drain(Append);
        Entry entry = new(
            rows, csv.Position - csvGroupStart, csvHash.GetCurrentHashAsUInt64(),
            parquet.Position - start, hash.GetCurrentHashAsUInt64());
        byte[] record =
            [.. MemoryMarshal.AsBytes(new ReadOnlySpan<Entry>(in entry)), .. MemoryMarshal.AsBytes(chunks.AsSpan())];
        journal.Write([.. record, .. XxHash3.Hash(record, journalSeed)]);
        csvHash.Reset();
        (csvGroupStart, Groups, Rows) = (csv.Position, Groups + 1, Rows + rows);

        void Append(ReadOnlySpan<byte> bytes)
        {
            parquet.Append(bytes);
            hash.Append(bytes);
        }
    }

    private void KeepIntactGroups()
    {
        long parquetLength = 0;
        foreach ((Entry entry, _) in ReadJournal())
        {
            if (entry.Rows != rowsOfGroup(Groups)
                || !csv.ContinuesWith(entry.CsvLength, entry.CsvChecksum)
                || !parquet.ContinuesWith(entry.ParquetLength, entry.ParquetChecksum))
            {
                break;
            }

            (csvGroupStart, parquetLength, Groups, Rows) = (csv.Position, parquet.Position, Groups + 1, Rows + entry.Rows);
        }

        csv.GoBackTo(csvGroupStart);
        parquet.GoBackTo(parquetLength);
        journal.Position = (long)Groups * EntryLength;
        if (journal.Length > journal.Position)
        {
            journal.SetLength(journal.Position);
        }
    }

    private IEnumerable<(Entry Entry, ChunkSize[] Chunks)> ReadJournal()
    {
        journal.Position = 0;
        byte[] record = new byte[EntryLength];
        while (journal.ReadAtLeast(record, record.Length, throwOnEndOfStream: false) == record.Length
            && record.AsSpan().EndsWith(XxHash3.Hash(record.AsSpan(..^sizeof(ulong)), journalSeed)))
        {
            ChunkSize[] chunks = [.. MemoryMarshal.Cast<byte, ChunkSize>(record.AsSpan(Marshal.SizeOf<Entry>()..^sizeof(ulong)))];
            yield return (MemoryMarshal.Read<Entry>(record), chunks);
        }
    }

    private readonly record struct Entry(long Rows, long CsvLength, ulong CsvChecksum, long ParquetLength, ulong ParquetChecksum);
}
