using System.Globalization;
using Parquet;
using Parquet.Schema;
using WpMec.Formats.Input.Specs;
using WpMec.Formats.Output.Csv;
using WpMec.Formats.Output.Parquet;
using WpMec.Formats.Output.Results;
using WpMec.Sweeps;

namespace WpMec.Benchmarks.Processes;

/// <summary>
/// Our number formatter and Parquet writer beside TryFormat and Parquet.Net, in memory, on a row group from the middle of the
/// grid. What a library takes longer for all the rows is set beside the CPU time of the whole run.
/// </summary>
internal static class WriterSuite
{
    private const int Points = 5_000_000;
    private const int Rows = 1 << 14;

    public static bool Run()
    {
        MarkdownTable table = new("5M-point grid", "Library", "Its time a row", "Ours", "The run", "With the library");
        double formatterGain = Math.Min(
            Compare(table, "Three columns", "\ncolumns: [wscr, x1, x2]"), Compare(table, "All columns", ""));
        table.Print();
        return MarkdownTable.Verdict("Our formatter makes each run 20 % faster", formatterGain >= 1.2);
    }

    /// <returns>The run's time with TryFormat, over its time as it is.</returns>
    private static double Compare(MarkdownTable table, string name, string columns)
    {
        string yaml = SweepRuns.Grid(Points) + columns;
        double run = Enumerable.Range(0, 2).Min(_ => SweepRuns.Measure(yaml).CpuSeconds);
        using RowGroup group = new(SweepReader.ReadText(yaml, "the grid"));
        if (!group.OurCsv().Span.SequenceEqual(group.RuntimeCsv().Span))
        {
            throw new InvalidOperationException("TryFormat spells the numbers differently.");
        }

        double formatterGain = Add("`TryFormat`", () => group.RuntimeCsv(), () => group.OurCsv());
        Add("Parquet.Net", () => group.LibraryParquetAsync().Wait(), group.OurParquet);
        return formatterGain;

        double Add(string library, Action theirs, Action ours)
        {
            (double other, double own) = (Timing.Fastest(theirs, seconds: 4) / Rows, Timing.Fastest(ours, seconds: 4) / Rows);
            double gain = 1 + ((other - own) * Points / run);
            table.Add(name, library, Timing.Format(other), Timing.Format(own), $"{run:F1} CPU-s", $"× {gain:F2}");
            return gain;
        }
    }

    private sealed class RowGroup : IDisposable
    {
        private const int LongestField = 32;

        private readonly ResultTable table;
        private readonly CsvWriter csv = new();
        private readonly PageEncoder pages = new();
        private readonly MemoryStream file = new();
        private readonly double[][] axes;
        private readonly double[][] results;
        private readonly byte[] text;

        public RowGroup(SweepSpec spec)
        {
            string[] names = [.. ResultColumns.Kept(spec).Select(column => column.Name)];
            ResultRows rows = new(names, 1, Points / 2, Rows, new double[names.Length * Rows]);
            new BatchSolver(spec, BatchLayout.For(spec)).SolveAsync(rows).AsTask().Wait();
            table = new(spec, Rows);
            table.Append(rows);

            SweepCursor cursor = new(spec);
            axes = [.. spec.Axes.SelectMany(axis => axis.Parameters).Select(ValuesOf)];
            results = [.. names.Select(name => rows.Column(name, 0).ToArray())];
            text = new byte[Rows * table.Columns.Count * LongestField];

            double[] ValuesOf(Parameter parameter) => [.. Enumerable.Range(Points / 2, Rows).Select(point =>
            {
                cursor.MoveTo(point);
                return cursor.Parameters[parameter];
            })];
        }

        public ReadOnlyMemory<byte> OurCsv()
        {
            csv.Flush();
            table.WriteCsv(csv, 0);
            return csv.Written;
        }

        public ReadOnlyMemory<byte> RuntimeCsv()
        {
            int length = 0;
            for (int row = 0; row < Rows; row++)
            {
                length = Spell(axes, row, length);
                "joint,direct,"u8.CopyTo(text.AsSpan(length));
                length = Spell(results, row, length + "joint,direct,"u8.Length);
                text[length - 1] = (byte)'\n';
            }

            return text.AsMemory(0, length);
        }

        public void OurParquet()
        {
            pages.Start();
            table.WriteParquet(pages);
        }

        public async Task LibraryParquetAsync()
        {
            DataField[] fields = [.. table.Columns.Select(column => column.Type switch
            {
                ParquetType.Text => new DataField<string>(column.Name),
                _ => (DataField)new DataField<double>(column.Name),
            })];
            file.SetLength(0);
            await using ParquetWriter writer = await ParquetWriter.CreateAsync(new ParquetSchema(fields), file);
            using ParquetRowGroupWriter group = writer.CreateRowGroup();
            Queue<double[]> numbers = new([.. axes, .. results]);
            foreach (DataField field in fields)
            {
                await (field is DataField<string>
                    ? group.WriteAsync(field, [.. Enumerable.Repeat(field.Name == "scheme" ? "joint" : "direct", Rows)])
                    : group.WriteAsync(field, new ReadOnlyMemory<double>(numbers.Dequeue())));
            }
        }

        public void Dispose()
        {
            csv.Dispose();
            pages.Dispose();
            file.Dispose();
        }

        private int Spell(double[][] columns, int row, int length)
        {
            foreach (double[] column in columns)
            {
                column[row].TryFormat(text.AsSpan(length), out int written, provider: CultureInfo.InvariantCulture);
                length += written;
                text[length++] = (byte)',';
            }

            return length;
        }
    }
}
