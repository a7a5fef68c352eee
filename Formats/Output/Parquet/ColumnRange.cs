using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace WpMec.Formats.Output.Parquet;

/// <summary>A column's statistics in a row group, by which readers skip the groups that a filter rules out.</summary>
internal readonly record struct ColumnRange(double Min, double Max, long Nulls)
{
    /// <summary>Of a text column, or one with no values.</summary>
    public static ColumnRange None => new(double.PositiveInfinity, double.NegativeInfinity, 0);

    public bool HasValues => Min <= Max;

    public static ColumnRange operator +(ColumnRange left, ColumnRange right) =>
        new(Math.Min(left.Min, right.Min), Math.Max(left.Max, right.Max), left.Nulls + right.Nulls);

    /// <summary>What <see cref="PageEncoder"/> writes as null is counted. NaN is in no range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static ColumnRange Of(ParquetColumn column, ReadOnlySpan<double> values)
    {
        ReadOnlySpan<Vector<double>> vectors = MemoryMarshal.Cast<double, Vector<double>>(values);
        (Vector<double> least, Vector<double> greatest, Vector<double> sum) = (new(None.Min), new(None.Max), default);
        foreach (Vector<double> vector in vectors)
        {
            (least, greatest, sum) = (Vector.MinNative(least, vector), Vector.MaxNative(greatest, vector), sum + vector);
        }

        // A finite sum has no NaN or infinity among its terms, which is the usual case.
        if (vectors.IsEmpty || !double.IsFinite(Vector.Sum(sum)))
        {
            return OneByOne(column, values);
        }

        return OneByOne(column, MemoryMarshal.Cast<Vector<double>, double>([least, greatest]))
            + OneByOne(column, values[(vectors.Length * Vector<double>.Count)..]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ColumnRange OneByOne(ParquetColumn column, ReadOnlySpan<double> values)
    {
        (double min, double max, long nulls) = None;
        bool optional = column.Optional;
        foreach (double value in values)
        {
            if (optional && !double.IsFinite(value))
            {
                nulls++;
                continue;
            }

            (min, max) = (value < min ? value : min, value > max ? value : max);
        }

        return new(min, max, nulls);
    }
}
