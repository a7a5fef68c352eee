namespace WpMec.Grains.Experiments;

/// <summary>What the grains need to know of the silo that hosts them.</summary>
/// <param name="ResultsDirectory">Holds a folder of bulk data for each experiment. All silos of a cluster share it.</param>
public sealed record GrainSettings(string ResultsDirectory)
{
    /// <summary>
    /// With reminders, an experiment whose silo died is revived unasked. An embedded silo dies with its client, and has none.
    /// </summary>
    public bool UseReminders { get; init; }

    /// <summary>Beyond this many running experiments, a submission is refused.</summary>
    public int MaxRunningExperiments { get; init; } = 100;

    /// <summary>How many batches this silo solves at once.</summary>
    public int Cores { get; init; } = Environment.ProcessorCount;

    /// <summary>How long specifications, and a plan's cells and shards, stay in memory unused.</summary>
    public TimeSpan IdleLifetime { get; init; } = TimeSpan.FromMinutes(1);

    internal TimeSpan IdleCheckPeriod => IdleLifetime / 4;
}
