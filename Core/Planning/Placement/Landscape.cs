using WpMec.Planning.Cells;
using WpMec.Planning.Geometry;
using WpMec.Planning.Pairing;
using WpMec.Planning.Sites;

namespace WpMec.Planning.Placement;

/// <summary>What a layout of energy nodes gives a site, without fading.</summary>
/// <param name="Partners">The pairing that it was judged with.</param>
/// <param name="Rates">Each device's, in bit/s.</param>
/// <param name="Idle">How many of the devices that count compute nothing.</param>
/// <param name="Worst">The lowest rate among the others that count.</param>
/// <param name="GeometricMean">Of all the devices that compute something.</param>
internal sealed record Verdict(
    Position[] Nodes, DeviceLink[] Links, int[] Partners, double[] Rates, double Total, int Idle, double Worst,
    double GeometricMean);

/// <summary>A placement's objective as a function of the nodes' positions, and the price of power at each device.</summary>
/// <param name="links">On the map. Nodes are points in space, where distances and gradients are Euclidean.</param>
/// <param name="counted">The devices whose rates <see cref="PlacementObjective.Worst"/> looks at.</param>
internal sealed class Landscape(
    SiteSurvey survey, DeviceLink[] links, PairingRules rules, PlacementObjective objective, int[] counted,
        CancellationToken stop)
{
    /// <summary>The relative step of difference quotients: wide, because rates have kinks.</summary>
    private const double Nudge = 0.01;

    /// <summary>In bit/s per received watt: too little to matter, except that it ranks devices that harvest nothing.</summary>
    private const double Glimmer = 1;

    private const int TracesPerChunk = 32_768;

    private readonly CellPhysics physics = survey.Physics;

    public Position[] Devices { get; } = survey.Physics.Map.InSpace(links.Select(link => link.Position));

    public bool HasWalls => !survey.EnergyWalls.IsEmpty;

    public PlacementObjective Objective => objective;

    /// <summary>Pairs the devices afresh among these candidates.</summary>
    public Verdict Judge(Position[] nodes, Candidates candidates) =>
        Judge(nodes, survey.Field.Gains(Devices, nodes, stop), candidates);

    public Verdict Judge(Position[] nodes, double[] energyGains, Candidates candidates)
    {
        DeviceLink[] powered = physics.Power(links, energyGains, stop);
        return Rate(nodes, powered, new PairingProblem(physics, powered, candidates, rules).Solve(stop));
    }

    /// <summary>Keeps a pairing, which is far cheaper and makes the objective smooth.</summary>
    public Verdict Judge(Position[] nodes, int[] partners) =>
        Rate(nodes, physics.Power(links, survey.Field.Gains(Devices, nodes, stop), stop), partners);

    /// <summary>Higher is better. A fair objective cannot be raised by leaving a device with nothing.</summary>
    public (int MinusIdle, double Value, double TieBreak) Score(Verdict verdict) => objective switch
    {
        PlacementObjective.Total => (0, verdict.Total, verdict.Idle > 0 ? 0 : verdict.Worst),
        PlacementObjective.Worst => (-verdict.Idle, verdict.Worst, verdict.Total),
        _ => (-verdict.Idle, verdict.GeometricMean, verdict.Total),
    };

    public bool IsBetter(Verdict verdict, Verdict than) => Score(verdict).CompareTo(Score(than)) > 0;

    /// <summary>For each node, the direction in which the objective rises fastest.</summary>
    /// <param name="sharpness">The lowest rate is smoothed into a power mean with minus this exponent.</param>
    /// <param name="seeksIdle">Whether that minimum takes in the devices that compute nothing.</param>
    public Position[] Uphill(Verdict at, double sharpness, bool seeksIdle)
    {
        double[] prices = Prices(at, sharpness, seeksIdle);
        if (!HasWalls)
        {
            return survey.Field.Gradients(Devices, prices, at.Nodes, stop);
        }

        // A link's walls stay the same over a small move, so they only scale the price that this node sees.
        Position[] gradients = new Position[at.Nodes.Length];
        Chunks.ForEach(gradients.Length, 1 + (TracesPerChunk / links.Length), (start, length) =>
        {
            for (int node = start; node < start + length; node++)
            {
                Position place = physics.Map.OnMap(at.Nodes[node]);
                double[] seen = [.. links.Select((link, device) =>
                    prices[device] == 0 ? 0 : prices[device] * survey.EnergyWalls.Transmission(link.Position, place))];
                gradients[node] = survey.Field.Gradients(Devices, seen, [at.Nodes[node]], stop)[0];
            }
        }, stop);
        return gradients;
    }

    /// <summary>The place from which a node would give this device most.</summary>
    public Position BestFor(Position device, IEnumerable<Position> places) =>
        places.MaxBy(place => survey.Field.Gains([device], [place], stop)[0]);

    /// <summary>What a little more energy gain at each device adds to the objective, up to a common factor.</summary>
    public double[] Prices(Verdict at, double sharpness, bool seeksIdle = true)
    {
        double[] weights = objective switch
        {
            PlacementObjective.Total => [.. at.Links.Select(link => physics.Weight(link))],
            PlacementObjective.Worst => Urgency(at, sharpness, seeksIdle),
            _ => [.. at.Links.Select(link => physics.Weight(link) / Lifted(at, link.Device))],
        };
        double[] prices = new double[links.Length];
        PriceSingles(at, weights, prices);
        if (objective == PlacementObjective.Total && rules.Objective == WpMec.Objective.Sum)
        {
            PricePairs(at, prices);
        }
        else
        {
            PricePairsByDifferences(at, weights, prices);
        }

        for (int device = 0; device < prices.Length; device++)
        {
            // A faint pull on top leads nodes to devices that are still below their harvester's threshold.
            DeviceLink link = at.Links[device];
            double perLogGain = (prices[device] * ExtraHarvest(link)) + (weights[device] * Glimmer * link.ReceivedPower);
            prices[device] = link.EnergyGain > 0 ? perLogGain / link.EnergyGain : 0;
        }

        return prices;
    }

    private static int[] PairedBlocked(DeviceLink[] powered, int[] partners) =>
        [.. Enumerable.Range(0, partners.Length)
            .Where(device => partners[device] != DeviceLink.None && powered[device].IsBlocked)];

    /// <summary>A device's rate, kept above zero so that it can divide.</summary>
    private static double Lifted(Verdict at, int device) =>
        at.Rates[device] + (Glimmer * at.Links[device].ReceivedPower) + 1e-100;

    /// <summary>The harvested power's derivative in the logarithm of the energy gain.</summary>
    private double ExtraHarvest(in DeviceLink link) =>
        (physics.Harvest(link.EnergyGain * (1 + Nudge)) - link.HarvestPower) / Nudge;

    private Verdict Rate(Position[] nodes, DeviceLink[] powered, int[] partners)
    {
        double[] rates = Array.ConvertAll(powered, link => link.AloneRate);
        SolvePairs(powered, partners, cell => cell, (int blocked, in Solution pair) =>
            (rates[blocked], rates[partners[blocked]]) = (pair.Rate1, pair.Rate2));
        double total = Enumerable.Range(0, rates.Length).Sum(device => physics.Weight(powered[device]) * rates[device]);
        double worst = counted.Select(device => rates[device]).Where(rate => rate > 0).DefaultIfEmpty().Min();
        DeviceLink[] working = Array.FindAll(powered, link => rates[link.Device] > 0);
        double weight = working.Sum(link => physics.Weight(link));
        double mean =
            weight > 0 ? Math.Exp(working.Sum(link => physics.Weight(link) * Math.Log(rates[link.Device])) / weight) : 0;
        return new(nodes, powered, partners, rates, total, counted.Count(device => !(rates[device] > 0)), worst, mean);
    }

    /// <summary>The smoothed minimum's derivative in each rate.</summary>
    private double[] Urgency(Verdict at, double sharpness, bool seeksIdle)
    {
        int[] pulling = seeksIdle || at.Worst == 0 ? counted : Array.FindAll(counted, device => at.Rates[device] > 0);
        double lowest = pulling.Min(device => Lifted(at, device));
        double[] weights = new double[links.Length];
        foreach (int device in pulling)
        {
            weights[device] = Math.Pow(lowest / Lifted(at, device), sharpness + 1);
        }

        return weights;
    }

    private void PriceSingles(Verdict at, double[] weights, double[] prices)
    {
        List<int> direct = [];
        foreach (DeviceLink link in at.Links.Where(link => at.Partners[link.Device] == DeviceLink.None && link.HarvestPower > 0))
        {
            if (!link.IsBlocked)
            {
                direct.Add(link.Device);
                continue;
            }

            Cell nudged = physics.Cell(link with { HarvestPower = link.HarvestPower * (1 + Nudge) }, DeviceLink.Nobody, 0);
            double extraRate = CellPhysics.BlockedAloneRate(nudged) - link.AloneRate;
            prices[link.Device] = weights[link.Device] * extraRate / (Nudge * link.HarvestPower);
        }

        CellPhysics.SolveEach(
            direct.Count,
            index => CellPhysics.DirectAlone(physics.Cell(DeviceLink.Nobody, at.Links[direct[index]], 0)),
            Scheme.None,
            (int index, in Solution alone) =>
                prices[direct[index]] = weights[direct[index]] * alone.EnergyPrice2 * alone.HarvestTime,
            stop);
    }

    /// <summary>One more watt is t0 more joules, and the dual prices say what a joule is worth.</summary>
    private void PricePairs(Verdict at, double[] prices) =>
        SolvePairs(at.Links, at.Partners, cell => cell, (int blocked, in Solution pair) =>
        {
            prices[blocked] = pair.EnergyPrice1 * pair.HarvestTime;
            prices[at.Partners[blocked]] = pair.EnergyPrice2 * pair.HarvestTime;
        });

    /// <summary>
    /// The dual prices value a pair's own objective, not its members' own rates, which power moves in opposite directions.
    /// </summary>
    private void PricePairsByDifferences(Verdict at, double[] weights, double[] prices)
    {
        SolvePairs(at.Links, at.Partners, cell => cell with { HarvestPower1 = cell.HarvestPower1 * (1 + Nudge) },
            (int blocked, in Solution pair) => Price(blocked, blocked, pair));
        SolvePairs(at.Links, at.Partners, cell => cell with { HarvestPower2 = cell.HarvestPower2 * (1 + Nudge) },
            (int blocked, in Solution pair) => Price(at.Partners[blocked], blocked, pair));

        void Price(int nudged, int blocked, in Solution pair)
        {
            int direct = at.Partners[blocked];
            double change =
                (weights[blocked] * (pair.Rate1 - at.Rates[blocked])) + (weights[direct] * (pair.Rate2 - at.Rates[direct]));
            prices[nudged] = at.Links[nudged].HarvestPower > 0 ? change / (Nudge * at.Links[nudged].HarvestPower) : 0;
        }
    }

    /// <summary>Hands each pair's solution over with its blocked device.</summary>
    private void SolvePairs(DeviceLink[] powered, int[] partners, Func<Cell, Cell> vary, CellPhysics.SolutionHandler handle)
    {
        int[] blocked = PairedBlocked(powered, partners);
        CellPhysics.SolveEach(
            blocked.Length,
            pair =>
                vary(physics.Pair(powered[blocked[pair]], powered[partners[blocked[pair]]]) with { Objective = rules.Objective }),
            Scheme.Joint,
            (int pair, in Solution solution) => handle(blocked[pair], solution),
            stop);
    }
}
