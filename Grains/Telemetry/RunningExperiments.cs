using System.Collections.Concurrent;
using System.Diagnostics.Metrics;
using WpMec.Contracts.Experiments;

namespace WpMec.Grains.Telemetry;

/// <summary>Gauges of the experiments that this silo drives. They cost nothing until they are read.</summary>
public sealed class RunningExperiments
{
    private readonly ConcurrentDictionary<Watched, bool> running = [];
    private readonly TimeProvider clock;

    public RunningExperiments(Meter meter, TimeProvider clock)
    {
        this.clock = clock;
        meter.CreateObservableGauge("wpmec.experiments.running", () => running.Count, null, "Experiments that this silo drives.");
        Gauge("progress", "The share of the present phase that is done.", experiment => experiment.Status.Fraction);
        Gauge("done", "Units of work done in the present phase: for a sweep, solves.", experiment => experiment.Status.Done);
        Gauge("rate", "Units of work a second, since an earlier reading.", experiment => experiment.ReadRate());

        void Gauge(string name, string description, Func<Watched, double> read) => meter.CreateObservableGauge(
            $"wpmec.experiment.{name}",
            () => running.Keys.Select(experiment => Measure(experiment.Status.Id, read(experiment))),
            description: description);
    }

    public static Measurement<double> Measure(string experimentId, double value) =>
        new(value, KeyValuePair.Create<string, object?>("experiment", experimentId));

    /// <summary>The experiment has series until the result is disposed of.</summary>
    public IDisposable Watch(Func<ExperimentStatus> status)
    {
        Watched experiment = new(this, status);
        experiment.ReadRate();
        running[experiment] = true;
        return experiment;
    }

    private sealed class Watched(RunningExperiments owner, Func<ExperimentStatus> status) : IDisposable
    {
        private readonly RateMeter rate = new(owner.clock);

        private string unit = "";

        /// <summary>Immutable, and so safe to read off the grain's scheduler.</summary>
        public ExperimentStatus Status => status();

        public double ReadRate()
        {
            // A scrape and an export may read at the same time.
            lock (rate)
            {
                ExperimentStatus now = Status;
                if (unit.Length > 0 && unit != now.Unit)
                {
                    rate.Reset();
                }

                unit = now.Unit;
                return rate.Read(now.Done);
            }
        }

        public void Dispose() => owner.running.TryRemove(this, out _);
    }
}
