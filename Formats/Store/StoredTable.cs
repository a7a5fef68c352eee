using System.Buffers;
using System.Runtime.InteropServices;
using System.Text;

namespace WpMec.Formats.Store;

/// <summary>
/// Columns of numbers that are found by name, so that a later release may add, drop or reorder them.
/// The file holds the counts of rows and columns, each column's name and length, and then the values, a column after another.
/// A column of equal values has a length of 1.
/// </summary>
internal sealed class StoredTable
{
    private readonly StoredFile file;
    private readonly Dictionary<string, (int Start, int Count)> columns = [];
    private readonly int valuesStart;

    /// <param name="file">Of version 2 or later. It is read in place, so it must outlive the table.</param>
    public StoredTable(StoredFile file)
    {
        this.file = file;
        using BinaryReader reader = file.OpenContent();
        Rows = reader.Read7BitEncodedInt();
        for (int left = reader.Read7BitEncodedInt(), start = 0; left > 0; left--)
        {
            (string name, int count) = (reader.ReadString(), reader.Read7BitEncodedInt());
            columns[name] = (start, count);
            start += count;
        }

        valuesStart = (int)reader.BaseStream.Position;
    }

    /// <summary>
    /// A column's values, one for each row, or a single one for all of them. They are copied before the next call.
    /// </summary>
    public delegate ReadOnlySpan<double> ColumnValues(int column);

    public int Rows { get; }

    public static void Write(ResultFolder folder, string name, int rows, IReadOnlyList<string> columns, ColumnValues valuesOf)
    {
        const int MostBytesOfCount = 5;
        int room = columns.Sum(column => Encoding.UTF8.GetByteCount(column) + (2 * MostBytesOfCount)) + (2 * MostBytesOfCount);
        byte[] buffer = ArrayPool<byte>.Shared.Rent(room + (columns.Count * Math.Max(1, rows) * sizeof(double)));
        using MemoryStream header = new(room);
        using BinaryWriter writer = new(header);
        writer.Write7BitEncodedInt(rows);
        writer.Write7BitEncodedInt(columns.Count);
        int end = room;
        for (int column = 0; column < columns.Count; column++)
        {
            ReadOnlySpan<long> bits = MemoryMarshal.Cast<double, long>(valuesOf(column));
            bits = bits.IsEmpty || bits.ContainsAnyExcept(bits[0]) ? bits : bits[..1];
            writer.Write(columns[column]);
            writer.Write7BitEncodedInt(bits.Length);
            MemoryMarshal.AsBytes(bits).CopyTo(buffer.AsSpan(end));
            end += bits.Length * sizeof(double);
        }

        int start = room - (int)header.Length;
        header.GetBuffer().AsSpan(0, (int)header.Length).CopyTo(buffer.AsSpan(start));
        folder.Write(name, buffer.AsMemory(start..end));
        ArrayPool<byte>.Shared.Return(buffer);
    }

    /// <summary>Fills in a value for each row.</summary>
    /// <returns>False, with the values untouched, if the release that stored the table had no such column.</returns>
    public bool TryRead(string column, Span<double> values)
    {
        if (!columns.TryGetValue(column, out (int Start, int Count) place))
        {
            return false;
        }

        file.Content.Slice(valuesStart + (place.Start * sizeof(double)), place.Count * sizeof(double))
            .CopyTo(MemoryMarshal.AsBytes(values));
        if (place.Count == 1)
        {
            values.Fill(values[0]);
        }

        return true;
    }
}
