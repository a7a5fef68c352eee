using WpMec.Client.Sessions;
using WpMec.Client.Terminal;
using WpMec.Contracts.Experiments;
using WpMec.Formats.Input;
using WpMec.Formats.Input.Specs;
using WpMec.Formats.Output.Reports;
using WpMec.Formats.Output.Reports.Sampling;
using WpMec.Formats.Output.Results;
using WpMec.Formats.Store;
using WpMec.Formats.Store.Sweeps;
using WpMec.Grains.Experiments;
using WpMec.Grains.Sweeps;
using WpMec.Grains.Telemetry;
using WpMec.Sweeps;

namespace WpMec.Client.Sweeping;

/// <summary>Writes a sweep's files as its batches finish, with progress on the way and a few lines at the end.</summary>
internal static class SweepResults
{
    private const int MaxPrintedPoints = 25;
    private const int MaxPrintedLabels = 2;

    /// <summary>Runs one of several sweeps that share a session, into a directory of its own.</summary>
    /// <param name="observe">Sees every row, in order. The rows' buffer is reused.</param>
    public static async Task<SweepSummary> RunAsync(
        Session session, SweepSpec spec, string directory, Action<ResultRows> observe, CancellationToken cancellation)
    {
        Submission submission = new(ExperimentKind.Sweep, SweepWriter.ToJson(spec));
        using OutputDirectory output = OutputDirectory.Open(directory);
        (string id, submission) = ExperimentRun.Claim(submission, output);
        await ExperimentRun.SubmitAsync(session, id, submission, cancellation);
        return await FetchAsync(session, id, directory, follow: true, (_, rows) => observe(rows), cancellation);
    }

    /// <param name="follow">Whether to wait for the end, or to write only what is finished now.</param>
    public static async Task FetchAndPrintAsync(
        Session session, string id, string directory, bool follow, CancellationToken cancellation)
    {
        List<string[]> table = [];
        SweepSummary summary =
            await FetchAsync(session, id, directory, follow, (spec, rows) => AddToTable(spec, rows, table), cancellation);
        if (table.Count > 0)
        {
            Console.WriteLine(TitleOf(summary.Spec));
            TextTable.Print(table, alignRight: true);
            Console.WriteLine();
        }

        TextTable.Print([
            .. summary.Facts.Select(fact => new[] { fact.Label, fact.Value }),
            ["Results", Path.Combine(directory, "results.csv")],
            .. summary.Spec.Timeline > 0 ? [["Timeline", Path.Combine(directory, TimelineFile.Name)]] : Array.Empty<string[]>(),
            ["Report", Path.Combine(directory, "report.html")]]);
        if (summary.Gaps.Uncertified > 0)
        {
            Messages.Warning($"{summary.Gaps.Uncertified:N0} solves{(summary.Spec.HasStores ? " without a store" : "")} "
                + "are feasible but not proven optimal. The column 'uncertified' shows where.");
        }

        if (summary.PowerWarning is { } warning)
        {
            Messages.Warning(warning);
        }
    }

    private static async Task<SweepSummary> FetchAsync(
        Session session, string id, string directory, bool follow,
        Action<SweepSpec, ResultRows> observe, CancellationToken cancellation)
    {
        ExperimentStatus status = await session.Grains.StatusAsync(id, cancellation);
        StoredSweep sweep = await SweepAccess.OpenAsync(session.Grains, status, session.FilesOf(id), follow, cancellation);
        long written = 0;
        RateMeter writing = new(TimeProvider.System);
        Task<SweepSummary> export =
            Task.Run(() => SweepExporter.ExportAsync(sweep, directory, Observe, cancellation), CancellationToken.None);
        await ExperimentWatch.WhileAsync(export, session, id, Shown);

        SweepSummary summary = await export;
        if (!summary.IsComplete)
        {
            cancellation.ThrowIfCancellationRequested();
        }

        return summary.IsComplete || !follow
            ? summary
            : throw ExperimentWatch.Unfinished(await session.Grains.StatusAsync(id, cancellation));

        void Observe(ResultRows rows)
        {
            observe(sweep.Spec, rows);
            Interlocked.Add(ref written, rows.PointCount * rows.SchemeCount);
        }

        // Without fading, a row takes longer to write than to solve, so the rows written are the true progress.
        ExperimentStatus Shown(ExperimentStatus now) =>
            sweep.Spec.Fading is not null && now.State != ExperimentState.Done ? now : InRowsWritten(now);

        ExperimentStatus InRowsWritten(ExperimentStatus now) => now with
        {
            State = now.State == ExperimentState.Done ? ExperimentState.Running : now.State,
            Unit = "rows",
            Done = Interlocked.Read(ref written),
            Total = sweep.Spec.Rows,
            Rate = writing.Read(Interlocked.Read(ref written)),
        };
    }

    private static string TitleOf(SweepSpec spec) => ResultColumns.Leading(spec) switch
    {
        { Name: "wscr" } when spec.HasStores => "Mean WSCR in bit/s that the stores' policy earns",
        { Name: "wscr" } => spec.Fading is null ? "WSCR in bit/s" : "Mean WSCR in bit/s",
        { Name: "objective_value" } => $"{ObjectiveWording.Of(spec).Title} ({spec.Objective.Name()}) in bit/s"
            + (spec.Fading is null ? "" : ", mean over the frames"),
        var column => column.Unit.Length == 0 ? column.Name : $"{column.Name} in {column.Unit}",
    };

    private static string Show(ResultColumn column, double value) => column.Unit == "bit/s" ? $"{value:#,0.00}" : $"{value:G6}";

    private static void AddToTable(SweepSpec spec, ResultRows rows, List<string[]> table)
    {
        if (spec.Points > MaxPrintedPoints)
        {
            return;
        }

        Parameter[] swept = [.. spec.Axes.SelectMany(axis => axis.Parameters)];
        var labels = spec.Axes.Index()
            .SelectMany(axis => axis.Item.Labels.Take(MaxPrintedLabels).Select(column => (Axis: axis.Index, Column: column)))
            .ToArray();
        ResultColumn shown = ResultColumns.Leading(spec);
        string[] beside = [.. StoreResults.RatesOf(spec).Skip(1)];
        string whose = spec.Schemes.Count > 1 ? spec.Schemes[0].Name() + " " : "";
        if (table.Count == 0)
        {
            table.Add([
                .. labels.Select(label => Wording.Shorten(label.Column.Name)),
                .. swept.Select(parameter => parameter.Name),
                .. spec.Schemes.Select(scheme => scheme.Name()),
                .. beside.Select(column => whose + (column == StoreResults.Bound ? "bound" : "without a store"))]);
        }

        SweepCursor cursor = new(spec);
        foreach (int point in Enumerable.Range(0, rows.PointCount))
        {
            cursor.MoveTo(rows.FirstPoint + point);
            table.Add([
                .. labels.Select(label => Wording.Shorten(label.Column.Values[(int)cursor.Step(label.Axis)])),
                .. swept.Select(parameter => cursor.Parameters[parameter])
                    .Select(value => double.IsInfinity(value) ? Wording.NoLimit : $"{value:G6}"),
                .. Enumerable.Range(0, rows.SchemeCount).Select(scheme => Show(shown, rows.Column(shown.Name, scheme)[point])),
                .. beside.Select(column => Show(shown, rows.Column(column, scheme: 0)[point]))]);
        }
    }
}
