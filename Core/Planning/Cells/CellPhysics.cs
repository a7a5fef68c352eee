using System.Diagnostics.CodeAnalysis;
using WpMec.Direct;
using WpMec.Planning.Geometry;
using WpMec.Planning.Sites;

namespace WpMec.Planning.Cells;

/// <summary>Builds the solver's cells from devices' links, under one set of parameters.</summary>
/// <remarks>These cells have the weighted sum as their objective. Pairing and placement give a pair's cell the site's.</remarks>
[Experimental("WPMEC")]
public sealed class CellPhysics(
    ParameterSet parameters, Harvester harvester, GeoOrigin? map = null, IEnumerable<Wall>? walls = null)
{
    private const int CellsPerChunk = 16_384;
    private const int CellsPerSolve = 512;

    [ThreadStatic]
    private static (CellBatch, SolutionBatch)? scratch;

    private readonly Cell template = parameters.ToCell(default, harvester) with { Objective = Objective.Sum };
    private readonly double noise = parameters[Parameter.SnrGap] * parameters[Parameter.Noise];
    private readonly double transmitPower = parameters[Parameter.TransmitPower];
    private readonly double efficiency = parameters[Parameter.Efficiency];

    public delegate void SolutionHandler(int index, in Solution solution);

    /// <summary>This thread's buffers, for one solve at a time.</summary>
    public static (CellBatch Cells, SolutionBatch Solutions) Scratch => scratch ??= (new(CellsPerSolve), new(CellsPerSolve));

    public GeoOrigin? Map => map;

    /// <summary>From the energy nodes.</summary>
    public PathLoss PathLoss { get; } = parameters.PathLoss;

    /// <summary>Between devices, and to the servers.</summary>
    public PathLoss DataPathLoss { get; } = parameters.DataPathLoss;

    /// <summary>The walls as those links meet them.</summary>
    public WallIndex DataWalls { get; } = WallIndex.ForData(walls ?? []);

    /// <summary>
    /// Solves <paramref name="count"/> cells in vector batches. Large counts call both delegates from several threads.
    /// </summary>
    public static void SolveEach(
        int count, Func<int, Cell> cellAt, Scheme scheme, SolutionHandler handle, CancellationToken stop) =>
        Chunks.ForEach(count, CellsPerChunk, (start, length) => SolveInOrder(start, length, cellAt, scheme, handle), stop);

    /// <summary>Like <see cref="SolveEach"/>, on the calling thread.</summary>
    public static void SolveInOrder(int start, int length, Func<int, Cell> cellAt, Scheme scheme, SolutionHandler handle)
    {
        (CellBatch cells, SolutionBatch solutions) = Scratch;
        for (int first = start; first < start + length; first += cells.Capacity)
        {
            cells.Count = Math.Min(cells.Capacity, start + length - first);
            for (int row = 0; row < cells.Count; row++)
            {
                cells[row] = cellAt(first + row);
            }

            DirectSolver.Solve(cells, scheme, solutions);
            for (int row = 0; row < cells.Count; row++)
            {
                handle(first + row, solutions[row]);
            }
        }
    }

    /// <summary>
    /// U2's part of a cell as a problem of its own, whose WSCR under <see cref="Scheme.None"/> is U2's best rate alone.
    /// </summary>
    public static Cell DirectAlone(in Cell cell) =>
        cell with { HarvestPower1 = 0, UserLinkSnr = 0, Weight1 = 1, Weight2 = 1, Objective = Objective.Sum };

    /// <summary>Turns every row into its <see cref="DirectAlone"/>.</summary>
    public static void MakeDirectAlone(CellBatch cells)
    {
        cells.Column(CellField.HarvestPower1).Clear();
        cells.Column(CellField.UserLinkSnr).Clear();
        cells.Column(CellField.Weight1).Fill(1);
        cells.Column(CellField.Weight2).Fill(1);
        cells.Column(CellField.Objective).Clear();
    }

    /// <summary>U1's rate when it harvests and computes all frame.</summary>
    public static double BlockedAloneRate(in Cell cell)
    {
        // With c the cycle energy and s = √(c/3k), f = 2s·sinh θ turns c·f + k·f³ = P into sinh 3θ = 3P/(2c·s).
        double scale = Math.Sqrt(cell.CycleEnergy / (3 * cell.Capacitance1));
        double sinh3Theta = 1.5 * cell.HarvestPower1 / (cell.CycleEnergy * scale);
        double sustained = double.IsFinite(sinh3Theta)
            ? 2 * scale * Math.Sinh(Math.Asinh(sinh3Theta) / 3)
            : Math.Cbrt(cell.HarvestPower1 / cell.Capacitance1);
        return Math.Min(cell.MaxFrequency1, sustained) / cell.CyclesPerBit;
    }

    public static GapTally GapOf(in Solution solution, Method method = Method.Direct) =>
        new(solution.RelativeGap, solution.IsCertified(method) ? 0 : 1);

    public static double Dbm(double watts) => (10 * Math.Log10(watts)) + 30;

    public double Weight(in DeviceLink device) => device.IsBlocked ? template.Weight1 : template.Weight2;

    public double AloneScore(in DeviceLink device) => Weight(device) * device.AloneRate;

    public double Harvest(double energyGain) => harvester.Harvest(energyGain * transmitPower, efficiency);

    public double UserGain(in DeviceLink blocked, in DeviceLink direct) =>
        DataPathLoss.Gain(map.Distance(blocked.Position, direct.Position))
            * DataWalls.Transmission(blocked.Position, direct.Position);

    public Cell Pair(in DeviceLink blocked, in DeviceLink direct) => Cell(blocked, direct, UserGain(blocked, direct));

    /// <summary>Either device may be <see cref="DeviceLink.Nobody"/>.</summary>
    public Cell Cell(in DeviceLink blocked, in DeviceLink direct, double userGain) => template with
    {
        HarvestPower1 = blocked.HarvestPower,
        HarvestPower2 = direct.HarvestPower,
        UserLinkSnr = userGain / noise,
        ServerLinkSnr = direct.ServerGain / noise,
    };

    public DeviceLink Supply(in DeviceLink link, double energyGain) =>
        link with { EnergyGain = energyGain, ReceivedPower = energyGain * transmitPower, HarvestPower = Harvest(energyGain) };

    /// <summary>The links with these energy gains, and the powers and rates that follow from them.</summary>
    public DeviceLink[] Power(DeviceLink[] links, double[] energyGains, CancellationToken stop = default)
    {
        DeviceLink[] powered = new DeviceLink[links.Length];
        List<int> direct = [];
        for (int index = 0; index < links.Length; index++)
        {
            DeviceLink link = Supply(links[index], energyGains[index]);
            powered[index] = link.IsBlocked ? link with { AloneRate = BlockedAloneRate(Cell(link, DeviceLink.Nobody, 0)) } : link;
            if (!link.IsBlocked)
            {
                direct.Add(index);
            }
        }

        SolveEach(
            direct.Count, index => DirectAlone(Cell(DeviceLink.Nobody, powered[direct[index]], 0)), Scheme.None, Store, stop);
        return powered;

        void Store(int index, in Solution alone) =>
            powered[direct[index]] = powered[direct[index]] with { AloneRate = alone.Rate2 };
    }
}
