using System.Diagnostics.CodeAnalysis;
using WpMec.Fading;

namespace WpMec.Sweeps;

/// <summary>A validated sweep that carries all its data: it names no file.</summary>
/// <param name="Parameters">What holds at every point. It shares no parameter with the axes.</param>
/// <param name="Axes">The points are their product, the last one fastest; one point if there is none.</param>
[Experimental("WPMEC")]
public sealed record SweepSpec(string Name, ParameterSet Parameters, IReadOnlyList<Axis> Axes)
{
    /// <summary>With five schemes, about 4 TB of CSV, and as many row groups as a Parquet footer can list.</summary>
    public const long MaxPoints = 2_000_000_000;
    public const long MaxSamples = 1_000_000_000_000;
    public const long MaxSolves = 1_000_000_000_000_000;

    /// <summary>About the largest file that common file systems hold.</summary>
    public const long MaxCsvBytes = 16_000_000_000_000;

    public IReadOnlyList<Scheme> Schemes { get; init; } = [Scheme.Joint];

    public Method Method { get; init; }

    public Objective Objective => Parameters.Objective;

    public Harvester Harvester { get; init; } = Harvester.Linear;

    public FadingSpec? Fading { get; init; }

    /// <summary>A frame whose objective's value is below this, in bit/s, is an outage.</summary>
    public double? OutageBelow { get; init; }

    /// <summary>The names of the results to keep, beside <see cref="ResultColumns.Uncertified"/>; none to keep all.</summary>
    public IReadOnlyList<string>? Columns { get; init; }

    /// <summary>The unit in which an axis was written, such as dBm. Only figures and reports use it.</summary>
    public IReadOnlyDictionary<Parameter, string> DisplayUnits { get; init; } = new Dictionary<Parameter, string>();

    /// <summary>How many of each row's first frames are written out one by one; only with stores.</summary>
    public int? Timeline { get; init; }

    /// <summary>Whether a store's capacity or capacitance is given or swept, even as 0.</summary>
    public bool HasStores => Parameters.HasStores || Varies(Parameter.StoreCapacity) || Varies(Parameter.StoreCapacitance);

    /// <summary>Whether the fading's correlation is above 0, or swept.</summary>
    public bool IsCorrelated => Fading?.Correlation > 0 || Varies(Parameter.Correlation);

    /// <summary>Whether a frame depends on those before it, so that a point takes its frames in order.</summary>
    public bool HasDependentFrames => HasStores || IsCorrelated;

    public long Points => Axes.Aggregate(1L, (points, axis) => points * axis.Count);

    public long Rows => Points * Schemes.Count;

    /// <summary>The size of results.csv if every number takes all its digits, and every label is its column's longest.</summary>
    public double MostCsvBytes
    {
        get
        {
            const int FieldBytes = 24;
            int fields = Axes.Sum(axis => axis.Parameters.Count) + 1 + ResultColumns.Of(this).Count;
            double labels = Axes.SelectMany(axis => axis.Labels).Sum(column => 1.0 + column.Values.Max(label => label.Length));
            return Rows * ((fields * FieldBytes) + labels);
        }
    }

    /// <summary>The most solves that the sweep takes; a precision may stop it sooner.</summary>
    public long Solves => Rows * (Fading?.Samples ?? 1);

    private bool Varies(Parameter parameter) => Axes.Any(axis => axis.Varied.Contains(parameter));
}
