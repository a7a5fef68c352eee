using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Snappier;

namespace WpMec.Formats.Output.Parquet;

/// <summary>Encodes a run of rows, a column after another: one plain, Snappy-compressed page each.</summary>
public sealed class PageEncoder : IDisposable
{
    private readonly MemoryStream output = new();
    private readonly MemoryStream page = new();
    private readonly List<ChunkSize> chunks = [];

    public ReadOnlyMemory<byte> Bytes => output.GetBuffer().AsMemory(0, (int)output.Length);

    public ChunkSize[] Chunks => [.. chunks];

    public void Start()
    {
        chunks.Clear();
        output.SetLength(0);
    }

    /// <summary>In an optional column, NaN and infinity become null.</summary>
    public void AddNumbers(ParquetColumn column, ReadOnlySpan<double> values)
    {
        if (column is { Type: ParquetType.Double, Optional: false })
        {
            AddPage(MemoryMarshal.AsBytes(values), values.Length);
            return;
        }

        page.SetLength(0);
        if (column.Optional)
        {
            WritePresence(values);
        }

        Span<long> stored = MemoryMarshal.Cast<byte, long>(Grow(values.Length * sizeof(long)));
        int present = 0;
        foreach (double value in values)
        {
            stored[present] = column.Type == ParquetType.Int64 ? (long)value : BitConverter.DoubleToInt64Bits(value);
            present += double.IsFinite(value) ? 1 : 0;
        }

        AddPage(page.GetBuffer().AsSpan(0, (int)page.Length - ((values.Length - present) * sizeof(long))), values.Length);
    }

    /// <param name="values">In UTF-8.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddTexts(ReadOnlySpan<byte[]> values)
    {
        int length = 0;
        foreach (byte[] value in values)
        {
            length += sizeof(int) + value.Length;
        }

        page.SetLength(0);
        Span<byte> room = Grow(length);
        foreach (byte[] value in values)
        {
            MemoryMarshal.Write(room, value.Length);
            value.CopyTo(room[sizeof(int)..]);
            room = room[(sizeof(int) + value.Length)..];
        }

        AddPage(page.GetBuffer().AsSpan(0, length), values.Length);
    }

    public void Dispose()
    {
        output.Dispose();
        page.Dispose();
    }

    private Span<byte> Grow(int length)
    {
        int start = (int)page.Length;
        page.SetLength(start + length);
        page.Position = page.Length;
        return page.GetBuffer().AsSpan(start, length);
    }

    /// <summary>Parquet's definition levels: their length, then runs of present and of missing values.</summary>
    private void WritePresence(ReadOnlySpan<double> values)
    {
        Grow(sizeof(int));
        while (!values.IsEmpty)
        {
            bool missing = !double.IsFinite(values[0]);
            int run = 1;
            while (run < values.Length && double.IsFinite(values[run]) != missing)
            {
                run++;
            }

            page.WriteVarint((ulong)run << 1);
            page.WriteByte(missing ? (byte)0 : (byte)1);
            values = values[run..];
        }

        MemoryMarshal.Write(page.GetBuffer(), (int)page.Length - sizeof(int));
    }

    private void AddPage(ReadOnlySpan<byte> content, int rows)
    {
        byte[] compressed = ArrayPool<byte>.Shared.Rent(Snappy.GetMaxCompressedLength(content.Length));
        (int plainLength, int compressedLength) = (content.Length, Snappy.Compress(content, compressed));
        long start = output.Length;
        ThriftWriter thrift = new(output);
        thrift.Struct(() =>
        {
            thrift.Int32(1, 0);
            thrift.Int32(2, plainLength);
            thrift.Int32(3, compressedLength);
            thrift.Struct(5, () =>
            {
                thrift.Int32(1, rows);
                thrift.Int32(2, ParquetFile.PlainEncoding);
                thrift.Int32(3, ParquetFile.RunLengthEncoding);
                thrift.Int32(4, ParquetFile.RunLengthEncoding);
            });
        });

        int headerLength = (int)(output.Length - start);
        chunks.Add(new(headerLength + plainLength, headerLength + compressedLength));
        output.Write(compressed, 0, compressedLength);
        ArrayPool<byte>.Shared.Return(compressed);
    }
}
