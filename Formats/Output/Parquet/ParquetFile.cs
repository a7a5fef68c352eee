using System.Buffers.Binary;

namespace WpMec.Formats.Output.Parquet;

/// <summary>Parquet's own numbers for its physical types.</summary>
public enum ParquetType
{
    Int64 = 2,
    Double = 5,
    Text = 6,
}

public sealed record ParquetColumn(string Name, ParquetType Type, bool Optional = false);

/// <summary>The lengths of a column's part of a row group, with its page header.</summary>
public readonly record struct ChunkSize(int Uncompressed, int Compressed);

/// <summary>
/// The frame of a flat Parquet file whose pages come from <see cref="PageEncoder"/>. A library's writer
/// would encode on one thread and could not carry on a file after a crash; here a row group is just bytes to append.
/// </summary>
internal static class ParquetFile
{
    public const int PlainEncoding = 0;
    public const int RunLengthEncoding = 3;

    private const int SnappyCodec = 1;

    public static ReadOnlySpan<byte> Magic => "PAR1"u8;

    /// <param name="append">Adds bytes after the last row group.</param>
    /// <param name="statistics">By row group and column. Version 1 wrote none.</param>
    public static void WriteFooter(
        Action<ReadOnlySpan<byte>> append, IReadOnlyList<ParquetColumn> columns, long rows,
        int groupCount, IEnumerable<(int Rows, ChunkSize[] Chunks)> groups, IReadOnlyList<ColumnRange[]>? statistics)
    {
        using MemoryStream pending = new();
        long length = 0;
        ThriftWriter thrift = new(pending);
        thrift.Struct(() =>
        {
            thrift.Int32(1, 1);
            WriteSchema(thrift, columns);
            thrift.Int64(3, rows);
            thrift.StructList(4, groupCount);
            long offset = Magic.Length;
            foreach ((int group, (int groupRows, ChunkSize[] chunks)) in groups.Index())
            {
                thrift.Struct(() => offset = WriteRowGroup(thrift, columns, groupRows, chunks, statistics?[group], offset));
                Flush();
            }

            thrift.Text(6, "wpmec version " + Product.Version);
            if (statistics is not null)
            {
                WriteColumnOrders(thrift, columns.Count);
            }
        });
        Flush();

        Span<byte> tail = stackalloc byte[8];
        BinaryPrimitives.WriteInt32LittleEndian(tail, checked((int)length));
        Magic.CopyTo(tail[4..]);
        append(tail);

        void Flush()
        {
            append(pending.GetBuffer().AsSpan(0, (int)pending.Length));
            length += pending.Length;
            pending.SetLength(0);
        }
    }

    private static void WriteSchema(ThriftWriter thrift, IReadOnlyList<ParquetColumn> columns)
    {
        thrift.StructList(2, columns.Count + 1);
        thrift.Struct(() =>
        {
            thrift.Text(4, "schema");
            thrift.Int32(5, columns.Count);
        });
        foreach (ParquetColumn column in columns)
        {
            thrift.Struct(() =>
            {
                thrift.Int32(1, (int)column.Type);
                thrift.Int32(3, column.Optional ? 1 : 0);
                thrift.Text(4, column.Name);
                if (column.Type == ParquetType.Text)
                {
                    // UTF-8, as both the older converted type and the newer logical type.
                    thrift.Int32(6, 0);
                    thrift.Struct(10, () => thrift.Struct(1, () => { }));
                }
            });
        }
    }

    /// <returns>Where the next row group starts.</returns>
    private static long WriteRowGroup(
        ThriftWriter thrift, IReadOnlyList<ParquetColumn> columns, int rows, ChunkSize[] chunks, ColumnRange[]? ranges,
        long offset)
    {
        thrift.StructList(1, columns.Count);
        foreach ((int index, (ParquetColumn column, ChunkSize chunk)) in columns.Zip(chunks).Index())
        {
            thrift.Struct(() =>
            {
                thrift.Int64(2, 0);
                thrift.Struct(3, () =>
                {
                    thrift.Int32(1, (int)column.Type);
                    thrift.Int32List(2, [PlainEncoding, RunLengthEncoding]);
                    thrift.TextList(3, [column.Name]);
                    thrift.Int32(4, SnappyCodec);
                    thrift.Int64(5, rows);
                    thrift.Int64(6, chunk.Uncompressed);
                    thrift.Int64(7, chunk.Compressed);
                    thrift.Int64(9, offset);
                    if (ranges is not null)
                    {
                        thrift.Struct(12, () => WriteStatistics(thrift, column, ranges[index]));
                    }
                });
            });
            offset += chunk.Compressed;
        }

        thrift.Int64(2, chunks.Sum(chunk => (long)chunk.Uncompressed));
        thrift.Int64(3, rows);
        return offset;
    }

    /// <summary>Readers trust the statistics only of a column whose order is stated: here, that of its type.</summary>
    private static void WriteColumnOrders(ThriftWriter thrift, int count)
    {
        thrift.StructList(7, count);
        for (int column = 0; column < count; column++)
        {
            thrift.Struct(() => thrift.Struct(1, () => { }));
        }
    }

    private static void WriteStatistics(ThriftWriter thrift, ParquetColumn column, ColumnRange range)
    {
        thrift.Int64(3, range.Nulls);
        if (range.HasValues)
        {
            // The format has a range that ends at zero include both its signs.
            thrift.Binary(5, Plain(range.Max == 0 ? 0.0 : range.Max));
            thrift.Binary(6, Plain(range.Min == 0 ? -0.0 : range.Min));
        }

        byte[] Plain(double value) =>
            column.Type == ParquetType.Int64 ? BitConverter.GetBytes((long)value) : BitConverter.GetBytes(value);
    }
}
