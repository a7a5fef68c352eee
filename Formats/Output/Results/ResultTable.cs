using System.Runtime.CompilerServices;
using System.Text;
using WpMec.Formats.Output.Csv;
using WpMec.Formats.Output.Parquet;
using WpMec.Sweeps;

namespace WpMec.Formats.Output.Results;

/// <summary>
/// Some rows of results.csv and results.parquet, in the files' order: the axes, labels, scheme, method and numbers.
/// </summary>
public sealed class ResultTable
{
    private readonly SweepSpec spec;
    private readonly SweepCursor cursor;
    private readonly Parameter[] swept;
    private readonly (int Axis, LabelColumn Column)[] labels;
    private readonly double[][] axisValues;
    private readonly TextColumn[] texts;
    private readonly double[][] results;
    private readonly ShortestDecimals[] decimals;

    public ResultTable(SweepSpec spec, int capacity)
    {
        this.spec = spec;
        cursor = new(spec);
        swept = [.. spec.Axes.SelectMany(axis => axis.Parameters)];
        labels = [.. spec.Axes.SelectMany((axis, index) => axis.Labels.Select(column => (index, column)))];
        axisValues = Array.ConvertAll(swept, _ => new double[capacity]);
        texts = [.. Enumerable.Range(0, labels.Length + 2).Select(_ => new TextColumn(capacity))];
        results = [.. ResultColumns.Of(spec).Select(_ => new double[capacity])];
        decimals = [.. axisValues.Concat(results).Select(_ => new ShortestDecimals())];
        Columns = ColumnsOf(spec);
    }

    public IReadOnlyList<ParquetColumn> Columns { get; }

    public int Count { get; private set; }

    public static IReadOnlyList<ParquetColumn> ColumnsOf(SweepSpec spec) =>
    [
        .. spec.Axes.SelectMany(axis => axis.Parameters
            .Select((parameter, column) => new ParquetColumn(parameter.Name, ParquetType.Double, axis.HasNoLimitIn(column)))),
        .. spec.Axes.SelectMany(axis => axis.Labels).Select(label => label.Name).Concat(["scheme", "method"])
            .Select(name => new ParquetColumn(name, ParquetType.Text)),
        .. ResultColumns.Kept(spec).Select(column => column.IsCount
            ? new(column.Name, ParquetType.Int64)
            : new ParquetColumn(column.Name, ParquetType.Double, Optional: spec.Fading is not null)),
    ];

    public void Clear() => Count = 0;

    public void Append(ResultRows rows)
    {
        for (int column = 0; column < results.Length; column++)
        {
            for (int scheme = 0; scheme < rows.SchemeCount; scheme++)
            {
                Interleave(rows.Column(column, scheme), results[column].AsSpan(Count + scheme), rows.SchemeCount);
            }
        }

        Text[] schemes = [.. spec.Schemes.Select(scheme => new Text(scheme.Name()))];
        texts[^1].Set(Count, rows.PointCount * schemes.Length, new(spec.Method.Name()));
        for (int point = 0; point < rows.PointCount; point++)
        {
            AppendPoint(rows.FirstPoint + point, schemes);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void WriteCsv(CsvWriter csv, int firstRow)
    {
        double[][] numbers = [.. axisValues, .. results];
        for (int start = firstRow; start < Count; start += ShortestDecimals.Capacity)
        {
            int rows = Math.Min(ShortestDecimals.Capacity, Count - start);
            for (int column = 0; column < numbers.Length; column++)
            {
                decimals[column].Find(numbers[column].AsSpan(start, rows));
            }

            for (int row = 0; row < rows; row++)
            {
                csv.Numbers(decimals.AsSpan(0, axisValues.Length), row);
                foreach (TextColumn column in texts)
                {
                    csv.Encoded(column.Fields[start + row]);
                }

                csv.Numbers(decimals.AsSpan(axisValues.Length), row);
                csv.EndRow();
            }
        }
    }

    public void WriteParquet(PageEncoder encoder)
    {
        int index = 0;
        Array.ForEach(axisValues, column => encoder.AddNumbers(Columns[index++], column.AsSpan(0, Count)));
        Array.ForEach(texts, column => encoder.AddTexts(column.Plain.AsSpan(0, Count)));
        index += texts.Length;
        Array.ForEach(results, column => encoder.AddNumbers(Columns[index++], column.AsSpan(0, Count)));
    }

    internal ColumnRange[] Ranges()
    {
        double[]?[] numbers = [.. axisValues, .. new double[]?[texts.Length], .. results];
        return [.. Columns.Zip(
            numbers, (column, values) => values is null ? ColumnRange.None : ColumnRange.Of(column, values.AsSpan(0, Count)))];
    }

    private static void Interleave(ReadOnlySpan<double> values, Span<double> target, int stride)
    {
        if (stride == 1)
        {
            values.CopyTo(target);
            return;
        }

        for (int index = 0; index < values.Length; index++)
        {
            target[index * stride] = values[index];
        }
    }

    private void AppendPoint(long point, Text[] schemes)
    {
        cursor.MoveTo(point);
        for (int label = 0; label < labels.Length; label++)
        {
            texts[label].Set(Count, schemes.Length, new(labels[label].Column.Values[(int)cursor.Step(labels[label].Axis)]));
        }

        foreach (Text scheme in schemes)
        {
            for (int column = 0; column < swept.Length; column++)
            {
                axisValues[column][Count] = cursor.Parameters[swept[column]];
            }

            texts[^2].Set(Count++, 1, scheme);
        }
    }

    /// <summary>Parquet gets a text as it is; CSV gets it quoted and guarded.</summary>
    private readonly record struct Text(byte[] Plain, byte[] Field)
    {
        public Text(string text)
            : this(Encoding.UTF8.GetBytes(text), CsvWriter.Encode(text))
        {
        }
    }

    private sealed class TextColumn(int capacity)
    {
        public byte[][] Plain { get; } = new byte[capacity][];

        public byte[][] Fields { get; } = new byte[capacity][];

        public void Set(int firstRow, int count, Text text)
        {
            for (int row = firstRow; row < firstRow + count; row++)
            {
                (Plain[row], Fields[row]) = text;
            }
        }
    }
}
