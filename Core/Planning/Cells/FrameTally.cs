using System.Buffers;
using WpMec.Planning.Sites;
using WpMec.Statistics;
using WpMec.Stores;

namespace WpMec.Planning.Cells;

/// <summary>A cell's running statistics over fading frames: as planned, and with its members alone on the same frames.</summary>
/// <param name="framesDepend">Whether a frame depends on those before it, so that intervals need batch means.</param>
internal sealed class FrameTally(CellLayout layout, double outageLimit, CellSolver solver, bool framesDepend) : IMergeable
{
    private readonly BatchMeans? wscrBatches = framesDepend ? new() : null, fairBatches = framesDepend ? new() : null;
    private readonly DeviceTally blocked = new(outageLimit);
    private readonly DeviceTally direct = new(outageLimit);
    private Distribution? fairValue;
    private double peakPower;
    private long solves;
    private GapTally gaps;

    public Distribution Wscr { get; } = new();

    public (long Solves, GapTally Gaps) Work => (solves, gaps);

    /// <summary>A rate below this is an outage.</summary>
    public static double OutageLimit(SiteSpec site) => site.OutageBelow ?? double.Epsilon;

    /// <summary>Both batches are overwritten. After a failure the tally holds part of a slice, and must be dropped.</summary>
    public async ValueTask SolveAndAddAsync(CellBatch frames, SolutionBatch solutions)
    {
        Cell first = frames[0];
        if (layout.IsPair)
        {
            await SolveAsync(frames, Scheme.Joint, solutions);
            AddPlanned(frames, solutions, first);
        }

        double[] blockedHarvest = ArrayPool<double>.Shared.Rent(frames.Count);
        frames.Column(CellField.HarvestPower1).CopyTo(blockedHarvest);
        if (layout.Direct.Exists)
        {
            CellPhysics.MakeDirectAlone(frames);
            await SolveAsync(frames, Scheme.None, solutions);
        }

        AddAlone(frames, solutions, first, blockedHarvest);
        ArrayPool<double>.Shared.Return(blockedHarvest);
    }

    /// <summary>Adds the chains' last slice.</summary>
    /// <param name="chains">The cell as planned; then, for a pair, its blocked and its direct device alone.</param>
    public void Add(StoreChain[] chains, in Cell cell)
    {
        StoreChain planned = chains[0];
        Span<double> nothing = stackalloc double[planned.Solutions.Count];
        ReadOnlySpan<double> rates1 = layout.Blocked.Exists ? planned.Solutions.Column(SolutionField.Rate1) : nothing;
        ReadOnlySpan<double> rates2 = layout.Direct.Exists ? planned.Solutions.Column(SolutionField.Rate2) : nothing;
        Add(rates1, rates2, cell);
        blocked.Alone.Add(layout.IsPair ? chains[1].Solutions.Column(SolutionField.Rate1) : rates1);
        direct.Alone.Add(layout.IsPair ? chains[2].Solutions.Column(SolutionField.Rate2) : rates2);
        peakPower = Math.Max(peakPower, UncappedPower.PeakOf(planned.Cells, planned.Solutions));
        foreach (StoreChain chain in chains)
        {
            Count(chain.WithoutStore);
        }
    }

    /// <summary>Only under the weighted sum, which is all that a site with stores allows.</summary>
    public void Write(BinaryWriter writer)
    {
        writer.Write(peakPower);
        writer.Write(solves);
        writer.Write(gaps.MaxGap);
        writer.Write(gaps.Uncertified);
        Array.ForEach(Parts(), part => part?.Write(writer));
    }

    /// <summary>Only into a new one.</summary>
    public void Merge(BinaryReader reader)
    {
        (peakPower, solves, gaps) = (reader.ReadDouble(), reader.ReadInt64(), new(reader.ReadDouble(), reader.ReadInt64()));
        Array.ForEach(Parts(), part => part?.Merge(reader));
    }

    public CellStatistics ToStatistics(in Cell cell)
    {
        double halfWidth = HalfWidth(Wscr, wscrBatches);
        double[] quantiles = Wscr.Quantiles(0.05, 0.5, 0.95);
        (DeviceOutcome first, DeviceOutcome second) = (blocked.Over(Wscr.Count), direct.Over(Wscr.Count));
        return new()
        {
            Frames = Wscr.Count,
            Wscr = Wscr.Mean,
            WscrHalfWidth = halfWidth,
            WscrP05 = quantiles[0],
            WscrP50 = quantiles[1],
            WscrP95 = quantiles[2],
            ObjectiveValue = (fairValue ?? Wscr).Mean,
            ObjectiveHalfWidth = fairValue is null ? halfWidth : HalfWidth(fairValue, fairBatches),
            PeakPower = peakPower,
            UnpairedWscr = layout.IsPair ? (cell.Weight1 * first.AloneRate) + (cell.Weight2 * second.AloneRate) : Wscr.Mean,
            Blocked = first,
            Direct = second,
            Solves = solves,
            Gaps = gaps,
        };
    }

    private static double HalfWidth(Distribution values, BatchMeans? batches) =>
        values.Count > 1 ? batches?.HalfWidth ?? values.HalfWidth : 0;

    private IMergeable?[] Parts() => [Wscr, wscrBatches, blocked, direct];

    private void AddPlanned(CellBatch frames, SolutionBatch solutions, in Cell first)
    {
        Add(solutions.Column(SolutionField.Rate1), solutions.Column(SolutionField.Rate2), first);
        peakPower = Math.Max(peakPower, UncappedPower.PeakOf(frames, solutions));
        if (first.Objective != Objective.Sum)
        {
            (fairValue ??= new()).Add(solutions.Column(SolutionField.ObjectiveValue));
            fairBatches?.Add(solutions.Column(SolutionField.ObjectiveValue));
        }
    }

    private void AddAlone(CellBatch frames, SolutionBatch solutions, in Cell first, ReadOnlySpan<double> blockedHarvest)
    {
        Span<double> rates1 = stackalloc double[frames.Count], rates2 = stackalloc double[frames.Count];
        for (int frame = 0; layout.Blocked.Exists && frame < frames.Count; frame++)
        {
            rates1[frame] = CellPhysics.BlockedAloneRate(first with { HarvestPower1 = blockedHarvest[frame] });
        }

        if (layout.Direct.Exists)
        {
            solutions.Column(SolutionField.Rate2).CopyTo(rates2);
            peakPower = layout.IsPair ? peakPower : Math.Max(peakPower, UncappedPower.PeakOf(frames, solutions));
        }

        blocked.Alone.Add(rates1);
        direct.Alone.Add(rates2);
        if (!layout.IsPair)
        {
            Add(rates1, rates2, first);
        }
    }

    private void Add(ReadOnlySpan<double> rates1, ReadOnlySpan<double> rates2, in Cell cell)
    {
        Span<double> weighted = stackalloc double[rates1.Length];
        for (int frame = 0; frame < weighted.Length; frame++)
        {
            weighted[frame] = (cell.Weight1 * rates1[frame]) + (cell.Weight2 * rates2[frame]);
        }

        Wscr.Add(weighted);
        wscrBatches?.Add(weighted);
        blocked.Add(rates1);
        direct.Add(rates2);
    }

    private async ValueTask SolveAsync(CellBatch frames, Scheme scheme, SolutionBatch solutions)
    {
        await solver.SolveAsync(frames, scheme, solutions);
        Count(solutions);
    }

    private void Count(SolutionBatch solutions)
    {
        solves += solutions.Count;
        gaps += GapTally.Of(solutions, solver.Method);
    }

    private sealed class DeviceTally(double outageLimit) : IMergeable
    {
        private readonly ExactSum planned = new();
        private long outages;

        public ExactSum Alone { get; } = new();

        public void Add(ReadOnlySpan<double> rates)
        {
            planned.Add(rates);
            foreach (double rate in rates)
            {
                outages += rate < outageLimit ? 1 : 0;
            }
        }

        public DeviceOutcome Over(long frames) => new(planned.Value / frames, Alone.Value / frames, (double)outages / frames);

        public void Write(BinaryWriter writer)
        {
            writer.Write(outages);
            planned.Write(writer);
            Alone.Write(writer);
        }

        public void Merge(BinaryReader reader)
        {
            outages += reader.ReadInt64();
            planned.Merge(reader);
            Alone.Merge(reader);
        }
    }
}
