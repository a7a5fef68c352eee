namespace WpMec.Formats.Output.Parquet;

/// <summary>Holds a row group's pages until the last arrives, because a file keeps each column's pages together.</summary>
internal sealed class RowGroupBuffer
{
    private readonly List<(ReadOnlyMemory<byte> Bytes, ChunkSize[] Sizes)> runs = [];

    public int Rows { get; private set; }

    /// <param name="isLast">The encoder stays untouched until <see cref="Drain"/>, so its bytes need no copy.</param>
    public void Add(int rows, PageEncoder pages, bool isLast)
    {
        runs.Add((isLast ? pages.Bytes : pages.Bytes.ToArray(), pages.Chunks));
        Rows += rows;
    }

    /// <summary>Gives up the pages in the file's order.</summary>
    public ChunkSize[] Drain(Action<ReadOnlySpan<byte>> append)
    {
        ChunkSize[] chunks = runs[0].Sizes;
        if (runs.Count == 1)
        {
            append(runs[0].Bytes.Span);
        }
        else
        {
            int[] offsets = new int[runs.Count];
            chunks = [.. Enumerable.Range(0, chunks.Length).Select(column => AppendColumn(column, offsets, append))];
        }

        runs.Clear();
        Rows = 0;
        return chunks;
    }

    private ChunkSize AppendColumn(int column, int[] offsets, Action<ReadOnlySpan<byte>> append)
    {
        ChunkSize chunk = new(0, 0);
        for (int run = 0; run < runs.Count; run++)
        {
            ChunkSize page = runs[run].Sizes[column];
            append(runs[run].Bytes.Span.Slice(offsets[run], page.Compressed));
            offsets[run] += page.Compressed;
            chunk = new(checked(chunk.Uncompressed + page.Uncompressed), checked(chunk.Compressed + page.Compressed));
        }

        return chunk;
    }
}
