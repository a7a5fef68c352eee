using System.Diagnostics.CodeAnalysis;
using WpMec.Statistics;
using WpMec.Stores;

namespace WpMec.Sweeps;

/// <summary>Everything that is kept of one point's fading frames, for all of the sweep's schemes.</summary>
[Experimental("WPMEC")]
public sealed class PointTally
{
    /// <summary>
    /// A precision is tested at the multiples of this, so that where a point stops does not depend on batching.
    /// </summary>
    public const int PrecisionInterval = 1024;

    private readonly TallyShape shape;
    private readonly SchemeTally[] schemes;
    private readonly PairedDifference[] pairs;
    private readonly Maximum peakPower = new();

    public PointTally(TallyShape shape)
    {
        this.shape = shape;
        schemes = [.. shape.Spec.Schemes.Select(_ => new SchemeTally(shape))];
        pairs =
            Array.ConvertAll(shape.Pairs, pair => new PairedDifference(ObjectiveValue(pair.First), ObjectiveValue(pair.Second)));
        Array.ForEach(schemes, scheme => Parts.AddRange([scheme.Wscr, scheme.Gaps, .. scheme.Sums]));
        Parts.AddRange(pairs);
        Parts.AddRange(schemes.Select(scheme => scheme.FairValue).OfType<Distribution>());
        Parts.Add(peakPower);
        Parts.AddRange(schemes.Select(scheme => scheme.Wscr.Batches).OfType<BatchMeans>());
        Parts.AddRange(schemes.Select(scheme => scheme.FairValue?.Batches).OfType<BatchMeans>());
        Parts.AddRange(schemes.Select(scheme => scheme.Store).OfType<StoreTally>());
    }

    /// <summary>In the order of <see cref="TallyShape.PartNames"/>.</summary>
    public List<IMergeable> Parts { get; } = [];

    /// <summary>The parts that lack some frames, because the release that stored those did not keep them.</summary>
    public List<IMergeable> Incomplete { get; } = [];

    public long Samples => schemes[0].Wscr.Count;

    /// <summary>Whether the point has reached the sweep's precision, and so takes no more samples.</summary>
    public bool IsPrecise => shape.Spec.Fading?.Precision is { } precision && Samples > 0 && Samples % PrecisionInterval == 0
        && Array.TrueForAll(schemes, scheme => scheme.ObjectiveValue.IsWithin(precision));

    /// <inheritdoc cref="ResultRows.PeakPower"/>
    public double PeakPower => peakPower.Value;

    public Distribution Wscr(int scheme) => schemes[scheme].Wscr;

    /// <summary>Gains, precision and outage are of this. Under the weighted sum it is <see cref="Wscr"/>.</summary>
    public Distribution ObjectiveValue(int scheme) => schemes[scheme].ObjectiveValue;

    /// <summary>Only in a sweep with stores.</summary>
    public StoreTally Store(int scheme) => schemes[scheme].Store!;

    public GapTally Gaps(int scheme) => schemes[scheme].Gaps.Value;

    public (double P05, double P50, double P95) Percentiles(int scheme) => schemes[scheme].Percentiles;

    /// <summary>See <see cref="PairedDifference.Over"/>.</summary>
    public (double Gain, double HalfWidth) Gain(int scheme, int other)
    {
        if (scheme == other)
        {
            return (0, 0);
        }

        PairedDifference pair = pairs[Array.IndexOf(shape.Pairs, (Math.Min(scheme, other), Math.Max(scheme, other)))];
        return Incomplete.Contains(pair) ? (double.NaN, double.NaN) : pair.Over(ObjectiveValue(other));
    }

    public double Value(ResultColumn column, int scheme)
    {
        if (column.Field is not { } field)
        {
            return column.Statistic!(this, scheme);
        }

        ExactSum sum = schemes[scheme].Sums[Array.IndexOf(shape.Averaged, field)];
        return Incomplete.Contains(sum) ? double.NaN : sum.Value / Samples;
    }

    /// <param name="solutions">The same frames, solved under each scheme.</param>
    /// <param name="gaps">Their certificates, for each scheme.</param>
    /// <param name="power">Their <see cref="PeakPower"/>.</param>
    /// <param name="areDependent">Whether this point's frames depend on each other. They must then come in order.</param>
    public void Add(SolutionBatch[] solutions, ReadOnlySpan<GapTally> gaps, double power, bool areDependent = false)
    {
        SolutionField maximised = SolutionColumns.ValueOf(shape.Spec.Objective);
        peakPower.Add(power);
        for (int index = 0; index < schemes.Length; index++)
        {
            SchemeTally scheme = schemes[index];
            scheme.Wscr.Add(solutions[index].Column(SolutionField.Wscr));
            scheme.FairValue?.Add(solutions[index].Column(maximised));
            if (areDependent)
            {
                scheme.Wscr.Batches!.Add(solutions[index].Column(SolutionField.Wscr));
                scheme.FairValue?.Batches!.Add(solutions[index].Column(maximised));
            }

            scheme.Gaps.Value += gaps[index];
            for (int field = 0; field < scheme.Sums.Length; field++)
            {
                scheme.Sums[field].Add(solutions[index].Column(shape.Averaged[field]));
            }
        }

        for (int pair = 0; pair < pairs.Length; pair++)
        {
            (int first, int second) = shape.Pairs[pair];
            pairs[pair].Add(solutions[first].Column(maximised), solutions[second].Column(maximised));
        }
    }

    private sealed class SchemeTally(TallyShape shape)
    {
        private (long Samples, double[] Values) quantiles = (-1, []);

        public Distribution Wscr { get; } = NewDistribution(shape);

        public Distribution? FairValue { get; } = shape.Spec.Objective == Objective.Sum ? null : NewDistribution(shape);

        public StoreTally? Store { get; } = shape.HasStores ? new() : null;

        public Distribution ObjectiveValue => FairValue ?? Wscr;

        public GapTotal Gaps { get; } = new();

        public ExactSum[] Sums { get; } = [.. shape.Averaged.Select(_ => new ExactSum())];

        /// <summary>One pass over the sketch serves all three columns.</summary>
        public (double, double, double) Percentiles
        {
            get
            {
                quantiles = quantiles.Samples == Wscr.Count ? quantiles : (Wscr.Count, Wscr.Quantiles(0.05, 0.5, 0.95));
                return (quantiles.Values[0], quantiles.Values[1], quantiles.Values[2]);
            }
        }

        private static Distribution NewDistribution(TallyShape shape) =>
            new(shape.Spec.OutageBelow) { Batches = shape.HasDependentFrames ? new() : null };
    }
}
