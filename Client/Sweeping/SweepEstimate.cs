using System.Diagnostics;
using WpMec.Client.Terminal;
using WpMec.Formats.Output.Csv;
using WpMec.Formats.Output.Parquet;
using WpMec.Formats.Output.Results;
using WpMec.Formats.Store.Sweeps;
using WpMec.Sweeps;

namespace WpMec.Client.Sweeping;

/// <summary>A sweep's time and disk use, scaled up from about a second's work on points scattered through it.</summary>
internal sealed record SweepEstimate(SweepSpec Spec, double CoreSeconds, double Bytes)
{
    private const int Probes = 64;

    private static readonly TimeSpan ProbingTime = TimeSpan.FromSeconds(1);

    public static async Task<SweepEstimate> MeasureAsync(SweepSpec spec)
    {
        BatchLayout layout = BatchLayout.For(spec);
        BatchSolver solver = new(spec, layout);
        int size = spec.Method == Method.Golden ? 1 : 4096;
        List<(double Seconds, double Bytes)> probes = [];
        long started = Stopwatch.GetTimestamp();
        while (probes.Count < 3 || (probes.Count < Probes && Stopwatch.GetElapsedTime(started) < ProbingTime))
        {
            long point = (long)(CounterRandom.Uniform(0, (ulong)probes.Count) * spec.Points);
            probes.Add(await (spec.Fading is null
                ? ProbeRowsAsync(spec, solver, point, size)
                : ProbeFramesAsync(spec, layout, solver, point, size)));
        }

        // The earlier probes also pay for compiling the code.
        probes.RemoveRange(0, probes.Count / 2);
        double bytes = (probes.Average(probe => probe.Bytes) * spec.Points) + TimelineFile.BytesOf(spec);
        return new(spec, probes.Average(probe => probe.Seconds) * spec.Points, bytes);
    }

    /// <summary>Only for a new directory, as the files of a run that is resumed have taken their room already.</summary>
    public static void WarnIfDiskIsSmall(SweepSpec spec, string? directory)
    {
        const double WorthAsking = 1e9;
        double bytes = spec.MostCsvBytes + TimelineFile.BytesOf(spec);
        if (bytes < WorthAsking || string.IsNullOrWhiteSpace(directory) || Path.Exists(directory))
        {
            return;
        }

        DirectoryInfo parent = new(directory);
        while (parent is { Exists: false, Parent: { } above })
        {
            parent = above;
        }

        // All of a run's files together come to about what the CSV alone would at its longest.
        if (parent.Exists && new DriveInfo(parent.FullName).AvailableFreeSpace is var free && free < bytes)
        {
            Messages.Warning($"The results may take {Amounts.Bytes(bytes)}, and the disk has {Amounts.Bytes(free)} "
                + "free. If it fills, the run stops and can be resumed.");
        }
    }

    public string Describe()
    {
        string atMost = Spec.Fading?.Precision is null ? "" : "at most ";
        int cores = Environment.ProcessorCount;
        return $"""
            Points   {Spec.Points:N0}
            Schemes  {string.Join(", ", Spec.Schemes.Select(scheme => scheme.Name()))}
            Rows     {Spec.Rows:N0}
            Solves   {atMost}{Spec.Solves:N0}
            Disk     about {Amounts.Bytes(Bytes)}, and under 5 MB for the report
            Time     {atMost}about {Amounts.Duration(CoreSeconds / cores)} on this machine's {cores} cores, if the disk keeps up

            """;
    }

    /// <returns>The cost of one point.</returns>
    private static async Task<(double Seconds, double Bytes)> ProbeRowsAsync(
        SweepSpec spec, BatchSolver solver, long point, int size)
    {
        int count = (int)Math.Min(size, spec.Points);
        IReadOnlyList<string> columns = ResultColumns.Of(spec);
        double[] values = new double[columns.Count * spec.Schemes.Count * count];
        ResultRows rows = new(columns, spec.Schemes.Count, Math.Min(point, spec.Points - count), count, values);
        ResultTable table = new(spec, count * spec.Schemes.Count);
        using CsvWriter csv = new();
        using PageEncoder parquet = new();

        long started = Stopwatch.GetTimestamp();
        await solver.SolveAsync(rows);
        table.Append(rows);
        table.WriteCsv(csv, 0);
        table.WriteParquet(parquet);
        double seconds = Stopwatch.GetElapsedTime(started).TotalSeconds;

        // A stored block is about as large as its rows are in Parquet.
        return (seconds / count, (csv.Written.Length + (2.0 * parquet.Bytes.Length)) / count);
    }

    /// <returns>The cost of one point.</returns>
    private static async Task<(double Seconds, double Bytes)> ProbeFramesAsync(
        SweepSpec spec, BatchLayout layout, BatchSolver solver, long point, int size)
    {
        const int BytesPerField = 26;
        PointTally tally = new(new(spec));
        long started = Stopwatch.GetTimestamp();
        await solver.SampleAsync(point, stripe: 0, tally, Math.Min(size, spec.Fading!.Samples));
        double seconds = Stopwatch.GetElapsedTime(started).TotalSeconds / tally.Samples * spec.Fading.Samples;
        double stripes = (double)StoredTally.Of(tally).Encoded.Length * layout.StripesInUse(spec);
        return (seconds, stripes + (ResultTable.ColumnsOf(spec).Count * spec.Schemes.Count * BytesPerField));
    }
}
