using System.Diagnostics;
using System.Diagnostics.Metrics;

namespace WpMec.Grains.Telemetry;

/// <summary>One silo's metrics. None has a label for a cell, a point or a batch.</summary>
internal sealed class Instruments
{
    /// <summary>The name of the meter and of the activity source.</summary>
    public const string Name = "WpMec";

    public static readonly ActivitySource Traces = new(Name);

    private readonly Counter<long> solves;
    private readonly Counter<long> uncertified;
    private readonly Counter<long> retries;
    private readonly Histogram<double> gaps;

    private long solvesSinceStart;

    public Instruments(IMeterFactory meters)
    {
        Meter = meters.Create(Name);
        solves = Meter.CreateCounter<long>("wpmec.solves", "{solve}", "Cells solved.");
        uncertified = Meter.CreateCounter<long>("wpmec.uncertified", "{solve}", "Solves whose gap missed the method's tolerance.");
        retries = Meter.CreateCounter<long>("wpmec.retries", "{batch}", "Batches sent again after a failed call.");
        gaps = Meter.CreateHistogram<double>(
            "wpmec.certificate.gap",
            description: "The largest relative gap in each step of work.",
            advice: new() { HistogramBucketBoundaries = [1e-13, 1e-11, 1e-9, 1e-7, 1e-5, 2e-4, 1e-2] });
    }

    public Meter Meter { get; }

    public long SolvesSinceStart => Interlocked.Read(ref solvesSinceStart);

    public void Solved(long count, GapTally tally, Method method)
    {
        if (count > 0)
        {
            KeyValuePair<string, object?> tag = new("method", method.Name());
            Interlocked.Add(ref solvesSinceStart, count);
            solves.Add(count, tag);
            uncertified.Add(tally.Uncertified, tag);
            gaps.Record(tally.MaxGap, tag);
        }
    }

    public void Retried() => retries.Add(1);
}
