using WpMec.Statistics;

namespace WpMec.Sweeps;

/// <summary>Everything that is kept of one point's fading frames, for all of the sweep's schemes.</summary>
internal sealed class PointTally
{
    /// <summary>
    /// A precision is tested at the multiples of this, so that where a point stops does not depend on batching.
    /// </summary>
    public const int PrecisionInterval = 1024;

    private static readonly SolutionField[] Averaged =
    [
        SolutionField.Rate1, SolutionField.Rate2,
        SolutionField.HarvestTime, SolutionField.HandoverTime, SolutionField.WorkTime, SolutionField.ResultTime,
    ];

    private readonly SweepSpec spec;
    private readonly SchemeTally[] schemes;
    private readonly List<(int First, int Second, PairedDifference Difference)> pairs = [];

    public PointTally(SweepSpec spec)
    {
        this.spec = spec;
        schemes = [.. spec.Schemes.Select(_ => new SchemeTally(new(spec.OutageBelow)))];
        for (int second = 1; second < schemes.Length; second++)
        {
            for (int first = 0; first < second; first++)
            {
                pairs.Add((first, second, new(schemes[first].Wscr, schemes[second].Wscr)));
            }
        }
    }

    public long Samples => schemes[0].Wscr.Count;

    /// <summary>Whether the point has reached the sweep's precision, and so takes no more samples.</summary>
    public bool IsPrecise => spec.Fading?.Precision is { } precision && Samples > 0 && Samples % PrecisionInterval == 0
        && Array.TrueForAll(schemes, scheme => scheme.Wscr.IsWithin(precision));

    public Distribution Wscr(int scheme) => schemes[scheme].Wscr;

    /// <param name="solutions">The same frames, solved under each scheme.</param>
    /// <param name="gaps">Their certificates, for each scheme.</param>
    public void Add(SolutionBatch[] solutions, ReadOnlySpan<GapTally> gaps)
    {
        for (int index = 0; index < schemes.Length; index++)
        {
            SchemeTally scheme = schemes[index];
            scheme.Wscr.Add(solutions[index].Column(SolutionField.Wscr));
            scheme.Gaps += gaps[index];
            for (int field = 0; field < Averaged.Length; field++)
            {
                scheme.Sums[field].Add(solutions[index].Column(Averaged[field]));
            }
        }

        foreach ((int first, int second, PairedDifference difference) in pairs)
        {
            difference.Add(solutions[first].Column(SolutionField.Wscr), solutions[second].Column(SolutionField.Wscr));
        }
    }

    /// <summary>A scheme's values for the columns of <see cref="ResultColumns"/>.</summary>
    public double[] Row(int scheme)
    {
        (Distribution wscr, ExactSum[] sums, GapTally gaps) = (Wscr(scheme), schemes[scheme].Sums, schemes[scheme].Gaps);
        double[] means = Array.ConvertAll(sums, sum => sum.Value / Samples);
        return
        [
            wscr.Mean, .. means[..2], wscr.HalfWidth, .. wscr.Quantiles(0.05, 0.5, 0.95), wscr.Outage, Samples,
            .. means[2..], gaps.MaxGap, gaps.Uncertified,
            .. pairs.Count > 0 ? Enumerable.Range(0, schemes.Length).SelectMany(other => GainOver(scheme, other)) : [],
        ];
    }

    public void Write(BinaryWriter writer)
    {
        foreach (SchemeTally scheme in schemes)
        {
            scheme.Wscr.Write(writer);
            writer.Write(scheme.Gaps.MaxGap);
            writer.Write7BitEncodedInt64(scheme.Gaps.Uncertified);
            Array.ForEach(scheme.Sums, sum => sum.Write(writer));
        }

        pairs.ForEach(pair => pair.Difference.Write(writer));
    }

    /// <summary>Adds the frames of a tally that <see cref="Write"/> stored.</summary>
    public void Merge(BinaryReader reader)
    {
        foreach (SchemeTally scheme in schemes)
        {
            scheme.Wscr.Merge(reader);
            scheme.Gaps += new GapTally(reader.ReadDouble(), reader.Read7BitEncodedInt64());
            Array.ForEach(scheme.Sums, sum => sum.Merge(reader));
        }

        pairs.ForEach(pair => pair.Difference.Merge(reader));
    }

    private double[] GainOver(int scheme, int other)
    {
        if (scheme == other)
        {
            return [0, 0];
        }

        (int first, int second) = (Math.Min(scheme, other), Math.Max(scheme, other));
        (double gain, double halfWidth) =
            pairs.Find(pair => (pair.First, pair.Second) == (first, second)).Difference.Over(Wscr(other));
        return [gain, halfWidth];
    }

    private sealed class SchemeTally(Distribution wscr)
    {
        public Distribution Wscr => wscr;

        public ExactSum[] Sums { get; } = Array.ConvertAll(Averaged, _ => new ExactSum());

        public GapTally Gaps { get; set; }
    }
}
