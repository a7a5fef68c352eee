using WpMec.Contracts.Experiments;

namespace WpMec.Grains.Experiments;

/// <summary>What survives a crash of an experiment's grain.</summary>
[GenerateSerializer]
[Alias("wpmec.experiment-record`1")]
internal sealed class ExperimentRecord<TProgress>
    where TProgress : new()
{
    public const int FirstVersion = 1;

    [Id(0)]
    public int FormatVersion { get; set; } = FirstVersion;

    /// <summary>Nothing until the experiment is submitted.</summary>
    [Id(1)]
    public ExperimentStatus? Status { get; set; }

    /// <summary>The trace of the submission, which the experiment's spans join wherever it is revived.</summary>
    [Id(2)]
    public string? TraceParent { get; set; }

    [Id(3)]
    public TProgress Progress { get; set; } = new();
}
