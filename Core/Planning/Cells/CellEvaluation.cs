using System.Diagnostics.CodeAnalysis;
using WpMec.Direct;
using WpMec.Fading;
using WpMec.Planning.Sites;

namespace WpMec.Planning.Cells;

/// <summary>Solves one cell on its mean gains and then on each fading frame, some milliseconds at a time.</summary>
[Experimental("WPMEC")]
public sealed class CellEvaluation(SiteSpec site, CellLayout layout)
{
    private const int SlicesPerStep = 32;

    private readonly ParameterSet parameters = site.Cells.Count > 0 ? site.Cells[layout.Number / 2].Parameters : site.Parameters;
    private readonly LinkGains gains =
        new(layout.Blocked.EnergyGain, layout.Direct.EnergyGain, layout.UserGain, layout.Direct.ServerGain);

    private FrameTally? tally;

    public CellLayout Layout => layout;

    public long Frames => site.Frames;

    public CellResult Complete()
    {
        CellResult? result = null;
        while (result is null)
        {
            result = Step();
        }

        return result.Value;
    }

    /// <returns>Nothing while frames remain.</returns>
    public CellResult? Step()
    {
        if (site.Fading is { } fading && !SampleFrames(fading))
        {
            return null;
        }

        Cell cell = parameters.ToCell(gains, site.Harvester);
        Solution alone = layout.Direct.Exists ? DirectSolver.Solve(CellPhysics.DirectAlone(cell), Scheme.None) : default;
        Solution allocation = layout.IsPair ? DirectSolver.Solve(cell, Scheme.Joint)
            : layout.Direct.Exists ? Weighted(alone, cell.Weight2)
            : DirectSolver.Solve(cell with { Objective = Objective.Sum }, Scheme.Local);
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
            Gaps = CellPhysics.GapOf(allocation) + (layout.IsPair ? CellPhysics.GapOf(alone) : default),
        };

        DeviceOutcome Outcome(double rate, double aloneRate) => new(rate, aloneRate, rate < FrameTally.OutageLimit(site) ? 1 : 0);
    }

    /// <returns>Whether all frames are done.</returns>
    private bool SampleFrames(FadingSpec fading)
    {
        (CellBatch cells, SolutionBatch solutions) = CellPhysics.Scratch;
        FadingSampler sampler = new(fading, (ulong)layout.Number + 1);
        tally ??= new(layout, FrameTally.OutageLimit(site));
        for (int slice = 0; slice < SlicesPerStep && tally.Wscr.Count < fading.Samples; slice++)
        {
            long done = tally.Wscr.Count;
            sampler.Fill(cells, parameters, gains, site.Harvester, done, (int)Math.Min(cells.Capacity, fading.Samples - done));
            tally.SolveAndAdd(cells, solutions);
        }

        return tally.Wscr.Count == fading.Samples;
    }
}
