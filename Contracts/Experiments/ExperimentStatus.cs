using System.Diagnostics.CodeAnalysis;
using WpMec.Planning;

namespace WpMec.Contracts.Experiments;

[GenerateSerializer]
[Alias("wpmec.experiment-state")]
[Experimental("WPMEC")]
public enum ExperimentState
{
    Running = 0,
    Paused = 1,
    Cancelled = 2,
    Done = 3,
    Failed = 4,
}

[Experimental("WPMEC")]
public static class ExperimentStateNames
{
    public static string Name(this ExperimentState state) => state.ToString().ToLowerInvariant();
}

[GenerateSerializer]
[Immutable]
[Alias("wpmec.experiment-status")]
[Experimental("WPMEC")]
public sealed record ExperimentStatus
{
    [Id(0)]
    public required string Id { get; init; }

    [Id(1)]
    public required string Name { get; init; }

    [Id(2)]
    public ExperimentState State { get; init; }

    [Id(3)]
    public DateTimeOffset SubmittedAt { get; init; }

    /// <summary>The name of the specification's file in the experiment's results folder.</summary>
    [Id(4)]
    public required string SpecFile { get; init; }

    /// <summary>What <see cref="Done"/> and <see cref="Total"/> count in the present phase, such as "solves".</summary>
    [Id(5)]
    public string Unit { get; init; } = "";

    [Id(6)]
    public long Done { get; init; }

    [Id(7)]
    public long Total { get; init; }

    /// <summary>Units a second, over the last few seconds.</summary>
    [Id(8)]
    public double Rate { get; init; }

    /// <summary>Why it failed, or why its results are gone.</summary>
    [Id(9)]
    public string? Error { get; init; }

    /// <summary>Found when the status is asked for, and only of an experiment that is not running.</summary>
    [Id(10)]
    public bool IsFolderMissing { get; init; }

    /// <summary>Only of a plan with energy stores, once its cells are being evaluated.</summary>
    [Id(11)]
    public StoreReading? Stores { get; init; }

    public double Fraction => State == ExperimentState.Done ? 1 : (double)Done / Math.Max(1, Total);

    public double? SecondsLeft => State == ExperimentState.Running && Rate > 0 ? (Total - Done) / Rate : null;
}
