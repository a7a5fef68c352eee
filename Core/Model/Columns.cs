using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace WpMec;

/// <summary>Rows of a struct made of doubles alone, stored a column at a time so that a vector loads one row a lane.</summary>
[Experimental("WPMEC")]
public abstract class Columns<TRow>
    where TRow : unmanaged
{
    /// <summary>
    /// Columns are padded to a multiple of this, so that whole vectors may be read and written past the last row.
    /// </summary>
    public const int Padding = 64;

    private readonly double[] values;

    protected Columns(int capacity)
    {
        Capacity = capacity;

        // The extra cache line keeps columns of a power-of-two length out of each other's cache sets.
        Stride = ((capacity + Padding - 1) / Padding * Padding) + 8;
        values = new double[Stride * FieldCount];
    }

    internal static int FieldCount => Unsafe.SizeOf<TRow>() / sizeof(double);

    public int Capacity { get; }

    /// <summary>The distance in <see cref="Values"/> from one column to the next.</summary>
    public int Stride { get; }

    public Span<double> Values => values;

    /// <summary>The rows in use.</summary>
    public int Count
    {
        get;
        set
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)value, (uint)Capacity);
            field = value;
        }
    }

    public TRow this[int row]
    {
        get => Read(values.AsSpan(row), Stride);
        set => Write(value, values.AsSpan(row), Stride);
    }

    /// <param name="firstField">The values from the row's first field on.</param>
    internal static TRow Read(ReadOnlySpan<double> firstField, int stride)
    {
        TRow result = default;
        Span<double> fields = MemoryMarshal.Cast<TRow, double>(new Span<TRow>(ref result));
        for (int column = 0; column < fields.Length; column++)
        {
            fields[column] = firstField[column * stride];
        }

        return result;
    }

    /// <inheritdoc cref="Read"/>
    internal static void Write(in TRow row, Span<double> firstField, int stride)
    {
        ReadOnlySpan<double> fields = MemoryMarshal.Cast<TRow, double>(new ReadOnlySpan<TRow>(in row));
        for (int column = 0; column < fields.Length; column++)
        {
            firstField[column * stride] = fields[column];
        }
    }

    public void Add(in TRow row) => this[Count++] = row;

    /// <summary>Replaces the contents with copies of one row.</summary>
    public void Fill(in TRow row, int count)
    {
        Count = count;
        Fill(row, 0, count);
    }

    /// <summary>Puts copies of one row in place of some rows in use.</summary>
    internal void Fill(in TRow row, int first, int count)
    {
        ReadOnlySpan<double> fields = MemoryMarshal.Cast<TRow, double>(new ReadOnlySpan<TRow>(in row));
        for (int column = 0; column < fields.Length; column++)
        {
            ColumnAt(column).Slice(first, count).Fill(fields[column]);
        }
    }

    protected Span<double> ColumnAt(int column) => values.AsSpan(column * Stride, Count);
}

[Experimental("WPMEC")]
public sealed class CellBatch(int capacity) : Columns<Cell>(capacity)
{
    public Span<double> Column(CellField field) => ColumnAt((int)field);
}

[Experimental("WPMEC")]
public sealed class SolutionBatch(int capacity) : Columns<Solution>(capacity)
{
    public Span<double> Column(SolutionField field) => ColumnAt((int)field);
}
