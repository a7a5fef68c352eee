using System.Diagnostics;
using System.Diagnostics.Metrics;

namespace WpMec.Grains.Telemetry;

/// <summary>One silo's metrics. None has a label for a cell, a point or a batch.</summary>
public sealed class Instruments
{
    /// <summary>The name of the meter and of the activity source.</summary>
    public const string Name = "WpMec";

    public static readonly ActivitySource Traces = new(Name);

    private static readonly KeyValuePair<string, object?>[] MethodTags =
        [.. Names.Methods.Select(name => KeyValuePair.Create<string, object?>("method", name))];

    private readonly long[] solves = new long[MethodTags.Length];
    private readonly long[] uncertified = new long[MethodTags.Length];
    private readonly Histogram<double> gaps;

    private long retries;

    public Instruments(IMeterFactory meters, TimeProvider clock)
    {
        Meter = meters.Create(Name);
        Experiments = new(Meter, clock);

        // Observed counters read zero before their first event, so an alert on their increase sees that event too.
        Meter.CreateObservableCounter("wpmec.solves", () => ByMethod(solves), "{solve}", "Cells solved.");
        Meter.CreateObservableCounter("wpmec.uncertified", () => ByMethod(uncertified), "{solve}", "Solves left uncertified.");
        Meter.CreateObservableCounter("wpmec.retries", () => retries, "{batch}", "Batches sent again after a failed call.");
        gaps = Meter.CreateHistogram<double>(
            "wpmec.certificate.gap",
            description: "The largest relative gap in each step of work.",
            advice: new() { HistogramBucketBoundaries = [1e-13, 1e-11, 1e-9, 1e-7, 1e-5, 2e-4, 1e-2] });
    }

    public Meter Meter { get; }

    public RunningExperiments Experiments { get; }

    public long SolvesSinceStart => solves.Sum();

    public void Solved(long count, GapTally tally, Method method)
    {
        if (count > 0)
        {
            Interlocked.Add(ref solves[(int)method], count);
            Interlocked.Add(ref uncertified[(int)method], tally.Uncertified);

            // One infinite gap would spoil the histogram's sum for good.
            gaps.Record(double.MinNumber(tally.MaxGap, 1), MethodTags[(int)method]);
        }
    }

    public void Retried() => Interlocked.Increment(ref retries);

    private static IEnumerable<Measurement<long>> ByMethod(long[] counts) =>
        counts.Select((count, method) => new Measurement<long>(count, MethodTags[method]));
}
