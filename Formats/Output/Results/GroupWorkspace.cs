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
    private readonly RowGroupEncoder parquet = new();

    private bool encoded;

    public void Start(bool firstInFile)
    {
        table.Clear();
        csv.Flush();
        parquet.Start(firstInFile);
        encoded = false;
        if (firstInFile)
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
        table.WriteCsv(csv, firstRow);
        if (endsGroup)
        {
            Encode();
        }
    }

    public void WriteCsv(ResultFiles? files)
    {
        files?.AppendCsv(csv.Written.Span);
        csv.Flush();
    }

    public void EndGroup(ResultFiles? files)
    {
        WriteCsv(files);
        if (table.Count > 0)
        {
            Encode();
            files?.EndGroup(table.Count, parquet);
        }
    }

    public void Dispose()
    {
        csv.Dispose();
        parquet.Dispose();
    }

    private void Encode()
    {
        if (!encoded)
        {
            table.WriteParquet(parquet);
            encoded = true;
        }
    }
}
