using System.Buffers;
using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;
using WpMec.Formats.Output.Parquet;
using WpMec.Formats.Store;

namespace WpMec.Formats.Output.Results;

/// <summary>
/// results.csv and results.parquet as they grow, a group of rows at a time. A journal keeps each group's lengths and
/// checksums, so that a later run keeps the groups that are still intact and the Parquet footer needs no memory.
/// </summary>
internal sealed class ResultFiles : IDisposable
{
    private const int JournalVersion = 1;

    private readonly IReadOnlyList<ParquetColumn> columns;
    private readonly long journalSeed;
    private readonly FileStream csv;
    private readonly FileStream parquet;
    private readonly FileStream journal;
    private readonly XxHash3 csvHash = new();

    private long csvGroupStart;

    /// <param name="identity">
    /// Whatever decides the files' bytes. A journal that was kept for another identity counts as empty.
    /// </param>
    /// <param name="rowsOfGroup">The rows in a whole group, by its number.</param>
    public ResultFiles(string directory, IReadOnlyList<ParquetColumn> columns, string identity, Func<int, long> rowsOfGroup)
    {
        this.columns = columns;
        journalSeed =
            (long)XxHash3.HashToUInt64(Encoding.UTF8.GetBytes($"{JournalVersion} {string.Join(',', columns)} {identity}"));
        Directory.CreateDirectory(Path.Combine(directory, OutputDirectory.StateFolder));
        csv = Open(directory, "results.csv");
        parquet = Open(directory, "results.parquet");
        journal = Open(directory, Path.Combine(OutputDirectory.StateFolder, "results.journal"));
        KeepIntactGroups(rowsOfGroup);
    }

    public int Groups { get; private set; }

    public long Rows { get; private set; }

    private int EntryLength => Marshal.SizeOf<Entry>() + (columns.Count * Marshal.SizeOf<ChunkSize>()) + sizeof(ulong);

    public void AppendCsv(ReadOnlySpan<byte> rows)
    {
        csv.WriteInPieces(rows);
        csvHash.Append(rows);
    }

    /// <summary>Ends the group whose CSV rows were appended.</summary>
    public void EndGroup(int rows, RowGroupEncoder group)
    {
        parquet.WriteInPieces(group.Bytes.Span);
        Entry entry = new(
            rows, csv.Position - csvGroupStart, csvHash.GetCurrentHashAsUInt64(),
            group.Bytes.Length, XxHash3.HashToUInt64(group.Bytes.Span));
        byte[] record =
            [.. MemoryMarshal.AsBytes(new ReadOnlySpan<Entry>(in entry)), .. MemoryMarshal.AsBytes(group.Chunks.AsSpan())];
        journal.Write([.. record, .. XxHash3.Hash(record, journalSeed)]);
        csvHash.Reset();
        (csvGroupStart, Groups, Rows) = (csv.Position, Groups + 1, Rows + rows);
    }

    /// <summary>Makes the Parquet file readable, with the groups so far.</summary>
    public void WriteFooter()
    {
        parquet.Write(Groups == 0 ? ParquetFile.Magic : []);
        ParquetFile.WriteFooter(
            parquet, columns, Rows, Groups, ReadJournal().Select(group => ((int)group.Entry.Rows, group.Chunks)));
    }

    public void Dispose()
    {
        csv.Dispose();
        parquet.Dispose();
        journal.Dispose();
    }

    private static FileStream Open(string directory, string name) =>
        new(Path.Combine(directory, name), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.Read, bufferSize: 0);

    private static bool ContinuesWith(FileStream file, long length, ulong checksum)
    {
        byte[] buffer = ArrayPool<byte>.Shared.Rent((int)length);
        int read = file.ReadAtLeast(buffer.AsSpan(0, (int)length), (int)length, throwOnEndOfStream: false);
        bool intact = read == length && XxHash3.HashToUInt64(buffer.AsSpan(0, read)) == checksum;
        ArrayPool<byte>.Shared.Return(buffer);
        return intact;
    }

    private static void CutAt(FileStream file, long length)
    {
        // On ext4, even an empty file that is truncated must be flushed when it is closed.
        if (file.Length > length)
        {
            file.SetLength(length);
        }

        file.Position = length;
    }

    private void KeepIntactGroups(Func<int, long> rowsOfGroup)
    {
        long parquetLength = 0;
        foreach ((Entry entry, _) in ReadJournal())
        {
            if (entry.Rows != rowsOfGroup(Groups)
                || !ContinuesWith(csv, entry.CsvLength, entry.CsvChecksum)
                || !ContinuesWith(parquet, entry.ParquetLength, entry.ParquetChecksum))
            {
                break;
            }

            (csvGroupStart, parquetLength, Groups, Rows) = (csv.Position, parquet.Position, Groups + 1, Rows + entry.Rows);
        }

        CutAt(csv, csvGroupStart);
        CutAt(parquet, parquetLength);
        CutAt(journal, (long)Groups * EntryLength);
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
