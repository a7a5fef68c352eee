using WpMec.Formats.Output.Csv;
using WpMec.Formats.Output.Parquet;
using WpMec.Formats.Store.Sweeps;
using WpMec.Sweeps;

namespace WpMec.Formats.Output.Results;

/// <summary>The buffers in which one group of blocks is read and formatted while it waits to be written.</summary>
internal sealed class GroupWorkspace(StoredSweep sweep, int capacity) : IDisposable
{
    private readonly BlockReader reader = sweep.OpenReader();
    private readonly ResultTable table = new(sweep.Spec, capacity);
    private readonly CsvWriter csv = new();
    private readonly PageEncoder parquet = new();

    private bool isKept;
    private ColumnRange[]? ranges;

    /// <param name="kept">Whether the files hold these rows already, so that only their statistics are needed.</param>
    public void Start(bool firstInFile, bool kept)
    {
        table.Clear();
        csv.Flush();
        parquet.Start();
        (isKept, ranges) = (kept, null);
        if (firstInFile && !kept)
        {
            csv.Row(table.Columns.Select(column => column.Name));
        }
    }

    public async ValueTask<ResultRows?> ReadAsync(long block, CancellationToken stop)
    {
        try
        {
            return stop.IsCancellationRequested ? null : await reader.ReadAsync(block, stop);
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            return null;
        }
    }

    public void Format(ResultRows rows, bool endsGroup)
    {
        int firstRow = table.Count;
        table.Append(rows);
        if (!isKept)
        {
            table.WriteCsv(csv, firstRow);
        }

        if (endsGroup)
        {
            Encode();
        }
    }

    public void WriteCsv(ResultFiles files)
    {
        if (!isKept)
        {
            files.AppendCsv(csv.Written.Span);
            csv.Flush();
        }
    }

    public void EndGroup(ResultFiles files, int rowGroup)
    {
        WriteCsv(files);
        if (table.Count > 0)
        {
            files.AddStatistics(rowGroup, Encode());
            if (!isKept)
            {
                files.AppendPages(table.Count, parquet);
            }
        }
    }

    public void Dispose()
    {
        csv.Dispose();
        parquet.Dispose();
    }

    private ColumnRange[] Encode()
    {
        if (ranges is null && !isKept)
        {
            table.WriteParquet(parquet);
        }

        return ranges ??= table.Ranges();
    }
}
