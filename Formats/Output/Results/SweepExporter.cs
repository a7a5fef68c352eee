using WpMec.Formats.Output.Reports.Sweeps;
using WpMec.Formats.Store.Sweeps;
using WpMec.Sweeps;

namespace WpMec.Formats.Output.Results;

/// <summary>
/// Turns a sweep's blocks into the user's files, as the blocks arrive. Several groups of blocks are read and
/// formatted at once, and each waits for its turn to be written.
/// </summary>
public sealed class SweepExporter
{
    /// <summary>Some Parquet readers number row groups in 16 bits, and most refuse a footer of over 100 MB.</summary>
    public const int MostRowGroups = 8192;

    private const int GroupRows = 1 << 14;
    private const int MaxGroupsAtOnce = 8;

    private static readonly TimeSpan SummaryInterval = TimeSpan.FromSeconds(2);

    private readonly StoredSweep sweep;
    private readonly string directory;
    private readonly Action<ResultRows>? observe;
    private readonly SweepSummary summary;
    private readonly SweepDigest digest;
    private readonly int groupBlocks;
    private readonly int groupsPerRowGroup;

    private TimelineFile? timeline;
    private long summaryWritten = TimeProvider.System.GetTimestamp();

    private SweepExporter(StoredSweep sweep, string directory, Action<ResultRows>? observe, int mostRowGroups)
    {
        (this.sweep, this.directory, this.observe) = (sweep, directory, observe);
        summary = new(sweep.Spec, sweep.SpecJson);
        digest = new(sweep.Spec, savesFigures: true);
        groupBlocks = Math.Max(1, GroupRows / (sweep.Layout.BlockPoints * sweep.Spec.Schemes.Count));
        groupsPerRowGroup = 1 + (int)((sweep.Spec.Points - 1) / ((long)groupBlocks * sweep.Layout.BlockPoints * mostRowGroups));
    }

    /// <summary>
    /// If the sweep stops early, or <paramref name="stop"/> is signalled, the files hold the rows up to there, unless they held
    /// more. A stop leaves out the timeline.
    /// </summary>
    /// <param name="observe">Sees every row, in order.</param>
    public static Task<SweepSummary> ExportAsync(
        StoredSweep sweep, string directory, Action<ResultRows>? observe, CancellationToken stop) =>
        ExportAsync(sweep, directory, observe, MostRowGroups, stop);

    /// <summary>With another limit than <see cref="MostRowGroups"/>.</summary>
    public static Task<SweepSummary> ExportAsync(
        StoredSweep sweep, string directory, Action<ResultRows>? observe, int mostRowGroups, CancellationToken stop) =>
        new SweepExporter(sweep, directory, observe, mostRowGroups).ExportAsync(stop);

    private async Task<SweepSummary> ExportAsync(CancellationToken stop)
    {
        // The layout stands as version 1 wrote it, so that its journals still match.
        string identity = $"BatchLayout {{ BlockPoints = {sweep.Layout.BlockPoints}, Stripes = {sweep.Layout.Stripes}, "
            + $"StripeRun = {sweep.Layout.StripeRun} }} {sweep.SpecJson}";
        using ResultFiles files = new(directory, ResultTable.ColumnsOf(sweep.Spec), identity, RowsOfRowGroup);
        using TimelineFile? frames = timeline = sweep.Spec.Timeline > 0 ? new(sweep.Spec, directory, stop) : null;
        ShowProgress(files);
        await ExportGroupsAsync(files, stop);
        bool lacksFrames = timeline?.Finish() == false;
        if (lacksFrames && summary.IsComplete)
        {
            // summary.json must not call the sweep complete while one of its files is missing.
            throw new OperationCanceledException(stop);
        }

        if (summary.Rows >= files.Rows && files.Publish(summary.IsComplete))
        {
            ReplaceTimeline(lacksFrames ? null : timeline);
            digest.WriteReport(directory, sweep.SpecJson, summary.Facts, summary.PowerWarning);
            summary.Write(directory);
        }

        return summary;
    }

    /// <summary>An earlier timeline does not stay beside results that it may not describe.</summary>
    private void ReplaceTimeline(TimelineFile? finished)
    {
        if (finished is not null)
        {
            finished.Publish();
        }
        else if (sweep.Spec.HasStores)
        {
            File.Delete(Path.Combine(directory, TimelineFile.Name));
        }
    }

    private long RowsOfGroup(int group) => RowsOfPart(group, groupBlocks);

    private long RowsOfRowGroup(int rowGroup) => RowsOfPart(rowGroup, (long)groupBlocks * groupsPerRowGroup);

    private long RowsOfPart(int part, long blocksEach)
    {
        long pointsEach = blocksEach * sweep.Layout.BlockPoints;
        return Math.Min(pointsEach, sweep.Spec.Points - (part * pointsEach)) * sweep.Spec.Schemes.Count;
    }

    private async Task ExportGroupsAsync(ResultFiles files, CancellationToken stop)
    {
        long keptGroups = (long)files.Groups * groupsPerRowGroup;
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
                    () => ExportGroupAsync(number, workspace, files, number < keptGroups, turn, ended.Token),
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

    /// <param name="isKept">Whether the files hold this group already, so that it is only checked and summarised.</param>
    /// <param name="turn">Ends when the group before this one is written, and tells whether that was whole.</param>
    /// <returns>Whether this group and all before it are whole.</returns>
    private async Task<bool> ExportGroupAsync(
        int group, GroupWorkspace workspace, ResultFiles files, bool isKept, Task<bool> turn, CancellationToken stop)
    {
        workspace.Start(firstInFile: group == 0, isKept);
        long rowsRead = 0;
        for (long block = (long)group * groupBlocks; rowsRead < RowsOfGroup(group); block++)
        {
            if (await workspace.ReadAsync(block, stop) is not { } rows)
            {
                break;
            }

            rowsRead += rows.PointCount * rows.SchemeCount;
            workspace.Format(rows, endsGroup: rowsRead == RowsOfGroup(group));
            if (!await turn)
            {
                return false;
            }

            workspace.WriteCsv(files);
            Summarise(rows, files);
        }

        if (!await turn)
        {
            return false;
        }

        workspace.EndGroup(files, group / groupsPerRowGroup);
        return rowsRead == RowsOfGroup(group);
    }

    private void Summarise(ResultRows rows, ResultFiles files)
    {
        summary.Add(rows);
        digest.Add(rows);
        timeline?.Add(rows);
        observe?.Invoke(rows);
        if (TimeProvider.System.GetElapsedTime(summaryWritten) > SummaryInterval)
        {
            ShowProgress(files);
            summaryWritten = TimeProvider.System.GetTimestamp();
        }
    }

    /// <summary>summary.json describes the files beside it, so it stays while they are being checked or succeeded.</summary>
    private void ShowProgress(ResultFiles files)
    {
        if (files.IsLive && summary.Rows >= files.Rows && !summary.IsComplete)
        {
            summary.Write(directory);
        }
    }
}
