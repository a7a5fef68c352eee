using System.Diagnostics.CodeAnalysis;
using WpMec.Fading;
using WpMec.Planning.Sites;

namespace WpMec.Planning.Cells;

/// <summary>Solves one cell on its mean gains and then on each fading frame, some milliseconds at a time.</summary>
/// <param name="scenarios">Searches by the golden method. Without it, the direct method runs on the calling thread.</param>
[Experimental("WPMEC")]
public sealed class CellEvaluation(SiteSpec site, CellLayout layout, SolveCells? scenarios = null)
{
    private readonly CellSolver solver = new(scenarios);
    private readonly ParameterSet parameters = site.Cells.Count > 0 ? site.Cells[layout.Number / 2].Parameters : site.Parameters;
    private readonly LinkGains gains =
        new(layout.Blocked.EnergyGain, layout.Direct.EnergyGain, layout.UserGain, layout.Direct.ServerGain);

    private FrameTally? tally;

    public CellLayout Layout => layout;

    public long Frames => site.Frames;

    public long FramesDone => tally?.Wscr.Count ?? 0;

    /// <returns>Nothing while frames remain.</returns>
    public async Task<CellResult?> StepAsync()
    {
        if (site.Fading is { } fading && !await SampleFramesAsync(fading))
        {
            return null;
        }

        Cell cell = parameters.ToCell(gains, site.Harvester);
        Solution alone = layout.Direct.Exists ? await solver.SolveAsync(CellPhysics.DirectAlone(cell), Scheme.None) : default;
        Solution allocation = layout.IsPair ? await solver.SolveAsync(cell, Scheme.Joint)
            : layout.Direct.Exists ? Weighted(alone, cell.Weight2)
            : await solver.SolveAsync(cell with { Objective = Objective.Sum }, Scheme.Local);
        return new(layout, allocation, tally?.ToStatistics(cell) ?? OneFrame(cell, allocation, alone));
    }

    private static Solution Weighted(in Solution alone, double weight) => alone with
    {
        Wscr = weight * alone.Wscr,
        UpperBound = weight * alone.UpperBound,
        EnergyPrice1 = 0,
        EnergyPrice2 = weight * alone.EnergyPrice2,
    };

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
        FadingSampler sampler = new(fading, (ulong)layout.Number + 1);
        tally ??= new(layout, FrameTally.OutageLimit(site), solver);
        for (int slice = 0; slice < solver.SlicesPerStep && tally.Wscr.Count < fading.Samples; slice++)
        {
            long done = tally.Wscr.Count;
            sampler.Fill(cells, parameters, gains, site.Harvester, done, (int)Math.Min(cells.Capacity, fading.Samples - done));
            await tally.SolveAndAddAsync(cells, solutions);
        }

        return tally.Wscr.Count == fading.Samples;
    }
}
