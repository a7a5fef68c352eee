using System.Runtime.CompilerServices;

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
