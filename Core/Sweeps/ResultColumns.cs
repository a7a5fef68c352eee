using System.Diagnostics.CodeAnalysis;

namespace WpMec.Sweeps;

/// <summary>A numeric result of a sweep. Its name is its key in the store, so it never changes.</summary>
[Experimental("WPMEC")]
public sealed record ResultColumn(string Name, string Unit = "")
{
    /// <summary>The member of a solution that it shows, or under fading averages.</summary>
    public SolutionField? Field { get; init; }

    /// <summary>Under fading, its value for a position in the sweep's schemes, unless it is the mean of a field.</summary>
    public Func<PointTally, int, double>? Statistic { get; init; }

    /// <summary>Whether it compares two schemes frame by frame.</summary>
    public bool IsPaired { get; init; }

    public bool IsCount { get; init; }

    public static ResultColumn Of(SolutionField field) => new(field.Name(), field.Unit()) { Field = field };
}

/// <summary>
/// A sweep's results, which follow the axes, <c>scheme</c> and <c>method</c>. Tallies, blocks and files derive from here.
/// </summary>
[Experimental("WPMEC")]
public static class ResultColumns
{
    /// <summary>How many of a row's solves could not be certified. It is always kept.</summary>
    public const string Uncertified = "uncertified";

    public const string MaxGap = "max_relative_gap";

    private const string Rate = "bit/s";

    private static readonly ResultColumn UncertifiedCount =
        new(Uncertified) { IsCount = true, Statistic = (tally, scheme) => tally.Gaps(scheme).Uncertified };

    /// <summary>Indexed by <see cref="Objective"/>.</summary>
    private static readonly ResultColumn[][] OfOneFrame = Array.ConvertAll(Enum.GetValues<Objective>(), SolutionUnder);

    private static readonly ResultColumn[] FairOverFrames =
    [
        new("objective_value", Rate) { Statistic = (tally, scheme) => tally.ObjectiveValue(scheme).Mean },
        new("objective_value_ci95", Rate) { Statistic = (tally, scheme) => tally.ObjectiveValue(scheme).HalfWidth },
    ];

    private static readonly ResultColumn[] OverFrames =
    [
        new("wscr", Rate) { Statistic = (tally, scheme) => tally.Wscr(scheme).Mean },
        ResultColumn.Of(SolutionField.Rate1),
        ResultColumn.Of(SolutionField.Rate2),
        new("wscr_ci95", Rate) { Statistic = (tally, scheme) => tally.Wscr(scheme).HalfWidth },
        new("wscr_p05", Rate) { Statistic = (tally, scheme) => tally.Percentiles(scheme).P05 },
        new("wscr_p50", Rate) { Statistic = (tally, scheme) => tally.Percentiles(scheme).P50 },
        new("wscr_p95", Rate) { Statistic = (tally, scheme) => tally.Percentiles(scheme).P95 },
        new("outage") { Statistic = (tally, scheme) => tally.ObjectiveValue(scheme).Outage },
        new("samples") { IsCount = true, Statistic = (tally, _) => tally.Samples },
        ResultColumn.Of(SolutionField.HarvestTime),
        ResultColumn.Of(SolutionField.HandoverTime),
        ResultColumn.Of(SolutionField.WorkTime),
        ResultColumn.Of(SolutionField.ResultTime),
        new(MaxGap) { Statistic = (tally, scheme) => tally.Gaps(scheme).MaxGap },
        UncertifiedCount,
    ];

    private static readonly ResultColumn[] OfStores =
    [
        new("wscr_bound", Rate) { Statistic = (tally, scheme) => tally.Store(scheme).Bound },
        new("wscr_without_store", Rate) { Statistic = (tally, scheme) => tally.Store(scheme).WithoutStore },
        new("overflow_share") { Statistic = (tally, scheme) => tally.Store(scheme).OverflowShare },
        new("leakage_share") { Statistic = (tally, scheme) => tally.Store(scheme).LeakageShare },
        new("stored_1", "J") { Statistic = (tally, scheme) => tally.Store(scheme).MeanStored1 },
        new("stored_2", "J") { Statistic = (tally, scheme) => tally.Store(scheme).MeanStored2 },
    ];

    /// <summary>Of any sweep.</summary>
    public static string[] AllNames =>
    [
        .. Enum.GetValues<Objective>()
            .SelectMany(objective => OfOneFrame[(int)objective]
                .Concat(StatisticsUnder(objective, Enum.GetValues<Scheme>(), hasStores: true)))
            .Select(column => column.Name).Distinct(),
    ];

    /// <summary>All that the sweep could keep.</summary>
    public static IReadOnlyList<ResultColumn> Offered(SweepSpec spec) =>
        spec.Fading is null ? OfOneFrame[(int)spec.Objective] : StatisticsUnder(spec.Objective, spec.Schemes, spec.HasStores);

    /// <summary>Those that it keeps, in the order of its files.</summary>
    public static IReadOnlyList<ResultColumn> Kept(SweepSpec spec) => spec.Columns is { } chosen
        ? [.. chosen.Select(name => Offered(spec).First(column => column.Name == name)), UncertifiedCount]
        : Offered(spec);

    /// <summary>The names of those that it keeps.</summary>
    public static IReadOnlyList<string> Of(SweepSpec spec) => [.. Kept(spec).Select(column => column.Name)];

    /// <summary>The column of what the sweep maximises, whether it is kept or not.</summary>
    public static string Maximised(SweepSpec spec) => SolutionColumns.ValueOf(spec.Objective).Name();

    /// <summary>What a table or a plot shows if it has room for one result: the objective, or else the first kept.</summary>
    public static ResultColumn Leading(SweepSpec spec) =>
        Kept(spec).FirstOrDefault(column => column.Name == Maximised(spec)) ?? Kept(spec)[0];

    /// <summary>The row's mean objective over that of another scheme on the same frames, less 1.</summary>
    public static string GainOver(Scheme other) => "gain_over_" + other.Name();

    private static ResultColumn[] SolutionUnder(Objective objective) =>
        [.. SolutionColumns.NamesUnder(objective).Select((_, field) => ResultColumn.Of((SolutionField)field)), UncertifiedCount];

    private static ResultColumn[] StatisticsUnder(Objective objective, IReadOnlyList<Scheme> schemes, bool hasStores) =>
        [.. objective == Objective.Sum ? [] : FairOverFrames, .. OverFrames, .. hasStores ? OfStores : [],
            .. schemes.Count > 1 ? schemes.SelectMany(Gains) : []];

    private static ResultColumn[] Gains(Scheme other, int position) =>
    [
        new(GainOver(other)) { IsPaired = true, Statistic = (tally, scheme) => tally.Gain(scheme, position).Gain },
        new(GainOver(other) + "_ci95") { IsPaired = true, Statistic = (tally, scheme) => tally.Gain(scheme, position).HalfWidth },
    ];
}
