using System.Diagnostics.CodeAnalysis;

namespace WpMec.Sweeps;

/// <summary>What a sweep's tallies must hold to give the columns that it keeps.</summary>
[Experimental("WPMEC")]
public sealed class TallyShape
{
    public TallyShape(SweepSpec spec)
    {
        (Spec, Columns) = (spec, ResultColumns.Kept(spec));
        Averaged = [.. Columns.Select(column => column.Field).OfType<SolutionField>()];
        Pairs = Columns.Any(column => column.IsPaired) ? [.. PairsAmong(spec.Schemes.Count)] : [];
        PartNames = NamesOfParts(spec, Averaged, Pairs);
        (HasDependentFrames, HasStores) = (spec.HasDependentFrames, spec.HasStores);
    }

    public SweepSpec Spec { get; }

    public IReadOnlyList<ResultColumn> Columns { get; }

    public SolutionField[] Averaged { get; }

    /// <summary>Positions in the sweep's schemes.</summary>
    public (int First, int Second)[] Pairs { get; }

    /// <summary>What the store calls each part of a tally, in the order of <see cref="PointTally.Parts"/>.</summary>
    public string[] PartNames { get; }

    internal bool HasDependentFrames { get; }

    internal bool HasStores { get; }

    public static IEnumerable<(int First, int Second)> PairsAmong(int schemes) =>
        Enumerable.Range(0, schemes).SelectMany(second => Enumerable.Range(0, second).Select(first => (first, second)));

    private static string[] NamesOfParts(SweepSpec spec, SolutionField[] averaged, (int First, int Second)[] pairs)
    {
        IReadOnlyList<Scheme> schemes = spec.Schemes;
        string[] ofScheme = ["distribution", "gaps", .. averaged.Select(field => field.Name())];
        return
        [
            .. schemes.SelectMany(scheme => ofScheme.Select(part => $"{scheme.Name()}/{part}")),
            .. pairs.Select(pair => $"{schemes[pair.First].Name()}-{schemes[pair.Second].Name()}"),
            .. schemes.Where(_ => spec.Objective != Objective.Sum).Select(scheme => $"{scheme.Name()}/objective_distribution"),
            "peak_power",
            .. schemes.Where(_ => spec.HasDependentFrames).Select(scheme => $"{scheme.Name()}/batch_means"),
            .. schemes.Where(_ => spec.HasDependentFrames && spec.Objective != Objective.Sum)
                .Select(scheme => $"{scheme.Name()}/objective_batch_means"),
            .. schemes.Where(_ => spec.HasStores).Select(scheme => $"{scheme.Name()}/store"),
        ];
    }
}
