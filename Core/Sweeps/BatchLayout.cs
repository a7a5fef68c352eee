using System.Diagnostics.CodeAnalysis;

namespace WpMec.Sweeps;

/// <summary>
/// How a sweep is cut into numbered batches; it is fixed when the sweep starts, and results do not depend on it.
/// Points are cut into blocks. Under fading, a block's samples are dealt in runs to several stripes, so that
/// even one point fills a cluster and more samples only make each stripe longer. A batch is one stripe of one block.
/// </summary>
/// <param name="StripeRun">The consecutive samples that a stripe takes in its turn.</param>
/// <param name="Generation">Tells the blocks of a sweep that has grown from its earlier ones. None in format version 1.</param>
[Experimental("WPMEC")]
public sealed record BatchLayout(int BlockPoints, int Stripes, int StripeRun, string? Generation = null)
{
    /// <summary>The most solves in one worker call, which then lasts about a second.</summary>
    public const int MaxBatchSize = 1 << 22;

    private const int MaxBlockRows = 1 << 14;
    private const int MaxFadingBlockPoints = 1 << 10;
    private const int BatchesWanted = 1 << 12;

    /// <summary>Each stripe stores a tally for each point, so many points get few stripes.</summary>
    private const int TalliesWanted = 1 << 16;

    /// <summary>A golden search takes up to a few milliseconds, so this too is about a second's work.</summary>
    private const int MaxGoldenBatchSize = 1 << 10;

    /// <summary>With stores, a block's rows go through their frames together, one a lane.</summary>
    private const int StoreBlockRows = 16;
    private const int MaxStoreBatchSize = 1 << 16;

    /// <param name="batchSize">About how many solves a worker does in one call.</param>
    public static BatchLayout For(SweepSpec spec, int? batchSize = null)
    {
        int most = spec.Method == Method.Golden ? MaxGoldenBatchSize : MaxBatchSize;
        int perScheme = Math.Max(1, Math.Min(batchSize ?? DefaultBatchSize(spec), most) / spec.Schemes.Count);
        if (spec.Fading is not { } fading)
        {
            return new(Math.Min(perScheme, MaxBlockRows / spec.Schemes.Count), 1, perScheme);
        }

        if (spec.HasStores)
        {
            return new(StoreBlockRows / spec.Schemes.Count, 1, Math.Min(perScheme, MaxStoreBatchSize / spec.Schemes.Count));
        }

        // A point that stops at a precision takes its samples in order, so it has one stripe, and its cap
        // says little of its cost. Correlated frames come in order too, for their batch means.
        bool sequential = fading.Precision is not null || spec.IsCorrelated;
        long points = Math.Max(perScheme / fading.Samples, fading.Precision is not null ? spec.Points / BatchesWanted : 0);
        int blockPoints = (int)Math.Clamp(points, 1, MaxFadingBlockPoints);
        long blocks = DivideUp(spec.Points, blockPoints);
        long stripes = Math.Min(DivideUp(BatchesWanted, blocks), DivideUp(TalliesWanted, spec.Points));
        return new(blockPoints, sequential ? 1 : (int)stripes, perScheme);
    }

    /// <summary>
    /// This layout, dealing frames as an earlier one did, so that its tallies carry on. A sweep that has grown so much that this
    /// would store too many tallies keeps its own stripes; the earlier points are then under a sixteenth of it.
    /// </summary>
    public BatchLayout WithStripesOf(BatchLayout earlier, SweepSpec spec) =>
        spec.Fading is not null && spec.Points * earlier.Stripes <= 16 * Math.Max(TalliesWanted, spec.Points)
            ? this with { Stripes = earlier.Stripes, StripeRun = earlier.StripeRun }
            : this;

    public bool DealsFramesLike(BatchLayout other) => Stripes == other.Stripes && (Stripes == 1 || StripeRun == other.StripeRun);

    public long Blocks(SweepSpec spec) => DivideUp(spec.Points, BlockPoints);

    /// <summary>The stripes that the sweep's samples reach.</summary>
    public int StripesInUse(SweepSpec spec) => (int)Math.Min(Stripes, DivideUp(spec.Fading?.Samples ?? 1, StripeRun));

    public long Batches(SweepSpec spec) => Blocks(spec) * StripesInUse(spec);

    public Batch BatchAt(SweepSpec spec, long number)
    {
        (long block, long stripe) = Math.DivRem(number, StripesInUse(spec));
        long firstPoint = block * BlockPoints;
        long samples = SamplesOfFirstStripes(spec, (int)stripe + 1) - SamplesOfFirstStripes(spec, (int)stripe);
        return new(block, (int)stripe, firstPoint, (int)Math.Min(BlockPoints, spec.Points - firstPoint), samples);
    }

    /// <summary>The solves planned for the batches before this one.</summary>
    public long SolvesBefore(SweepSpec spec, long number)
    {
        if (number == Batches(spec))
        {
            return spec.Solves;
        }

        Batch batch = BatchAt(spec, number);
        long framesOfEarlierPoints = batch.FirstPoint * (spec.Fading?.Samples ?? 1);
        long frames = framesOfEarlierPoints + (batch.PointCount * SamplesOfFirstStripes(spec, batch.Stripe));
        return frames * spec.Schemes.Count;
    }

    /// <summary>
    /// The sample that a stripe takes after <paramref name="taken"/> others, and how many consecutive ones follow from it.
    /// </summary>
    public (long First, long Length) NextRun(int stripe, long taken)
    {
        (long turn, long offset) = Math.DivRem(taken, StripeRun);
        return Stripes == 1 ? (taken, long.MaxValue) : ((((turn * Stripes) + stripe) * StripeRun) + offset, StripeRun - offset);
    }

    /// <summary>A tenth of a second or two of work, or less where that would leave too few batches to share out.</summary>
    private static int DefaultBatchSize(SweepSpec spec) => (int)(spec.Method == Method.Golden
        ? Math.Clamp(spec.Solves / 128, 1 << 5, 1 << 8)
        : Math.Clamp(spec.Solves / 128, 1 << 12, 1 << 19));

    private static long DivideUp(long total, long size) => (total + size - 1) / size;

    private long SamplesOfFirstStripes(SweepSpec spec, int stripes)
    {
        (long turns, long rest) = Math.DivRem(spec.Fading?.Samples ?? 1, (long)Stripes * StripeRun);
        return (turns * stripes * StripeRun) + Math.Min(rest, (long)stripes * StripeRun);
    }
}

/// <param name="Samples">Each point's samples that fall to this stripe; 1 without fading.</param>
[Experimental("WPMEC")]
public readonly record struct Batch(long Block, int Stripe, long FirstPoint, int PointCount, long Samples);
