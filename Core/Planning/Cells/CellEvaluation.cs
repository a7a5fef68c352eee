using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;
using WpMec.Fading;
using WpMec.Planning.Sites;

namespace WpMec.Planning.Cells;

/// <summary>Solves one cell on its mean gains and then on each fading frame, some milliseconds at a time.</summary>
/// <param name="scenarios">Searches by the golden method. Without it, the direct method runs on the calling thread.</param>
[Experimental("WPMEC")]
public sealed class CellEvaluation(SiteSpec site, CellLayout layout, SolveCells? scenarios = null)
{
    /// <summary>To be raised when a tally's bytes or the policy change. A cell with another version starts again.</summary>
    private const int CheckpointVersion = 1;

    private readonly CellSolver solver = new(scenarios);
    private readonly ParameterSet parameters = site.Cells.Count > 0 ? site.Cells[layout.Number / 2].Parameters : site.Parameters;
    private readonly LinkGains gains =
        new(layout.Blocked.EnergyGain, layout.Direct.EnergyGain, layout.UserGain, layout.Direct.ServerGain);

    private FrameTally? tally;
    private CellChains? chains;

    public CellLayout Layout => layout;

    public long Frames => site.Frames;

    public long FramesDone => chains?.Frames ?? tally?.Wscr.Count ?? 0;

    /// <summary>The stores after the frames so far.</summary>
    public StoreLevels Levels => chains?.Levels ?? default;

    /// <summary>The solves of the frames so far, with those that came in a checkpoint.</summary>
    public (long Solves, GapTally Gaps) Work => tally?.Work ?? default;

    public bool HasStores { get; } = site.Fading is not null && site.HasStores;

    private ulong Stream => (ulong)layout.Number + 1;

    private FrameTally Tally => tally ??= new(
        layout,
        FrameTally.OutageLimit(site),
        solver,
        framesDepend: site.Fading!.Correlation > 0 || parameters[Parameter.StoreCapacity] > 0);

    private CellChains Chains => chains ??= new(
        layout,
        new(parameters, gains, site.Harvester, site.Fading!, Scheme.Joint) { Stream = Stream },
        FrameTally.OutageLimit(site));

    /// <summary>All that a cell with stores needs to carry on from its last frame, now or with more samples.</summary>
    public void WriteCheckpoint(BinaryWriter writer)
    {
        writer.Write(Label());
        writer.Write(Chains.Frames);
        Chains.Write(writer);
        Tally.Write(writer);
    }

    /// <summary>Before the first step, takes up a checkpoint, unless it is of another cell or of more frames.</summary>
    public void CarryOn(BinaryReader reader)
    {
        byte[] label = Label();
        if (reader.ReadBytes(label.Length).AsSpan().SequenceEqual(label) && reader.ReadInt64() <= Frames)
        {
            Chains.Merge(reader);
            Tally.Merge(reader);
        }
    }

    /// <returns>Nothing while frames remain.</returns>
    public async Task<CellResult?> StepAsync()
    {
        if (HasStores && !Chains.Step(Tally))
        {
            return null;
        }

        if (site.Fading is { } fading && !await SampleFramesAsync(fading))
        {
            return null;
        }

        Cell cell = parameters.ToCell(gains, site.Harvester);
        Solution alone = layout.Direct.Exists ? await solver.SolveAsync(CellPhysics.DirectAlone(cell), Scheme.None) : default;
        Solution allocation = layout.IsPair ? await solver.SolveAsync(cell, Scheme.Joint)
            : layout.Direct.Exists ? Weighted(alone, cell.Weight2)
            : await solver.SolveAsync(cell with { Objective = Objective.Sum }, Scheme.Local);
        CellStatistics statistics = tally?.ToStatistics(cell) ?? OneFrame(cell, allocation, alone);
        return new(layout, allocation, HasStores ? statistics with { HasStores = true, Stores = Chains.Outcome } : statistics);
    }

    private static Solution Weighted(in Solution alone, double weight) => alone with
    {
        Wscr = weight * alone.Wscr,
        UpperBound = weight * alone.UpperBound,
        EnergyPrice1 = 0,
        EnergyPrice2 = weight * alone.EnergyPrice2,
    };

    /// <summary>What tells a checkpoint from that of the cell which had this number before an edit.</summary>
    private byte[] Label() => [.. MemoryMarshal.AsBytes<double>(
    [
        CheckpointVersion, layout.Blocked.Device, layout.Direct.Device,
        gains.Energy1, gains.Energy2, layout.UserGain, gains.Server,
    ])];

    private CellStatistics OneFrame(in Cell cell, in Solution allocation, in Solution alone)
    {
        double blockedAlone = layout.IsPair ? CellPhysics.BlockedAloneRate(cell) : allocation.Rate1;
        return new()
        {
            Frames = 1,
            Wscr = allocation.Wscr,
            WscrP05 = allocation.Wscr,
            WscrP50 = allocation.Wscr,
            WscrP95 = allocation.Wscr,
            ObjectiveValue = allocation.ObjectiveValue,
            UnpairedWscr = layout.IsPair ? (cell.Weight1 * blockedAlone) + (cell.Weight2 * alone.Rate2) : allocation.Wscr,
            Blocked = Outcome(allocation.Rate1, blockedAlone),
            Direct = Outcome(allocation.Rate2, alone.Rate2),
            PeakPower = UncappedPower.PeakOf(cell, allocation),
            Solves = layout.IsPair ? 2 : 1,
            Gaps = solver.GapOf(allocation) + (layout.IsPair ? solver.GapOf(alone) : default),
        };

        DeviceOutcome Outcome(double rate, double aloneRate) => new(rate, aloneRate, rate < FrameTally.OutageLimit(site) ? 1 : 0);
    }

    /// <returns>Whether all frames are done.</returns>
    private async ValueTask<bool> SampleFramesAsync(FadingSpec fading)
    {
        (CellBatch cells, SolutionBatch solutions) = solver.Buffers;
        FadingSampler sampler = new(fading, Stream);
        for (int slice = 0; slice < solver.SlicesPerStep && Tally.Wscr.Count < fading.Samples; slice++)
        {
            long done = Tally.Wscr.Count;
            sampler.Fill(cells, parameters, gains, site.Harvester, done, (int)Math.Min(cells.Capacity, fading.Samples - done));
            await Tally.SolveAndAddAsync(cells, solutions);
        }

        return Tally.Wscr.Count == fading.Samples;
    }
}
