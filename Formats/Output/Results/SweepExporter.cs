using WpMec.Formats.Output.Reports;
using WpMec.Formats.Store;
using WpMec.Sweeps;

namespace WpMec.Formats.Output.Results;

/// <summary>
/// Turns a sweep's blocks into the user's files, as the blocks arrive. Several groups of blocks are read and
/// formatted at once, and each waits for its turn to be written.
/// </summary>
internal sealed class SweepExporter
{
    private const int GroupRows = 1 << 14;
    private const int MaxGroupsAtOnce = 8;

    private static readonly TimeSpan SummaryInterval = TimeSpan.FromSeconds(2);

    private readonly StoredSweep sweep;
    private readonly string directory;
    private readonly Action<ResultRows>? observe;
    private readonly SweepSummary summary;
    private readonly SweepDigest digest;
    private readonly int groupBlocks;

    private long summaryWritten = TimeProvider.System.GetTimestamp();

    private SweepExporter(StoredSweep sweep, string directory, Action<ResultRows>? observe)
    {
        (this.sweep, this.directory, this.observe) = (sweep, directory, observe);
        summary = new(sweep.Spec, sweep.SpecJson);
        digest = new(sweep.Spec);
        groupBlocks = Math.Max(1, GroupRows / (sweep.Layout.BlockPoints * sweep.Spec.Schemes.Count));
    }

    /// <summary>If the sweep stops early, or <paramref name="stop"/> is signalled, the files hold the rows up to there.</summary>
    /// <param name="observe">Sees every row, in order.</param>
    public static Task<SweepSummary> ExportAsync(
        StoredSweep sweep, string directory, Action<ResultRows>? observe, CancellationToken stop) =>
        new SweepExporter(sweep, directory, observe).ExportAsync(stop);

    private async Task<SweepSummary> ExportAsync(CancellationToken stop)
    {
        string identity = $"{sweep.Layout} {sweep.SpecJson}";
        using (ResultFiles files = new(directory, ResultTable.ColumnsOf(sweep.Spec), identity, RowsOfGroup))
        {
            summary.Write(directory);
            await ExportGroupsAsync(files, stop);
            files.WriteFooter();
        }

        summary.Write(directory);
        AtomicFile.WriteText(Path.Combine(directory, "report.html"), digest.RenderReport(sweep.SpecJson, summary.Facts));
        return summary;
    }

    private long RowsOfGroup(int group)
    {
        long groupPoints = (long)groupBlocks * sweep.Layout.BlockPoints;
        return Math.Min(groupPoints, sweep.Spec.Points - (group * groupPoints)) * sweep.Spec.Schemes.Count;
    }

    private async Task ExportGroupsAsync(ResultFiles files, CancellationToken stop)
    {
        int keptGroups = files.Groups;
        using CancellationTokenSource ended = CancellationTokenSource.CreateLinkedTokenSource(stop);
        GroupWorkspace?[] workspaces = new GroupWorkspace[Math.Min(Environment.ProcessorCount + 1, MaxGroupsAtOnce)];
        Task<bool>[] running = [.. workspaces.Select(_ => Task.FromResult(true))];
        try
        {
            Task<bool> previous = running[0];
            for (int group = 0; RowsOfGroup(group) > 0 && await running[group % running.Length]; group++)
            {
                GroupWorkspace workspace = workspaces[group % running.Length] ??= new(sweep, (int)RowsOfGroup(0));
                (int number, Task<bool> turn) = (group, previous);
                previous = running[group % running.Length] = Task.Run(
                    () => ExportGroupAsync(number, workspace, number < keptGroups ? null : files, turn, ended.Token),
                    CancellationToken.None);
            }

            await previous;
        }
        finally
        {
            await ended.CancelAsync();
            await ((Task)Task.WhenAll(running)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            Array.ForEach(workspaces, workspace => workspace?.Dispose());
        }
    }

    /// <param name="files">None for a group that the files already hold, which is only checked and summarised.</param>
    /// <param name="turn">Ends when the group before this one is written, and tells whether that was whole.</param>
    /// <returns>Whether this group and all before it are whole.</returns>
    private async Task<bool> ExportGroupAsync(
        int group, GroupWorkspace workspace, ResultFiles? files, Task<bool> turn, CancellationToken stop)
    {
        workspace.Start(firstInFile: group == 0);
        long rowsRead = 0;
        for (long block = (long)group * groupBlocks; rowsRead < RowsOfGroup(group); block++)
        {
            if (await workspace.ReadAsync(block, stop) is not { } rows)
            {
                break;
            }

            rowsRead += rows.PointCount * rows.SchemeCount;
            if (files is not null)
            {
                workspace.Format(rows, endsGroup: rowsRead == RowsOfGroup(group));
            }

            if (!await turn)
            {
                return false;
            }

            workspace.WriteCsv(files);
            Summarise(rows);
        }

        if (!await turn)
        {
            return false;
        }

        workspace.EndGroup(files);
        return rowsRead == RowsOfGroup(group);
    }

    private void Summarise(ResultRows rows)
    {
        summary.Add(rows);
        digest.Add(rows);
        observe?.Invoke(rows);
        if (TimeProvider.System.GetElapsedTime(summaryWritten) > SummaryInterval)
        {
            summary.Write(directory);
            summaryWritten = TimeProvider.System.GetTimestamp();
        }
    }
}
