using WpMec.Planning.Geometry;
using WpMec.Planning.Pairing;
using WpMec.Planning.Sites;

namespace WpMec.Planning.Placement;

/// <summary>
/// Improves one layout. Each round keeps the pairing while nodes climb along the energy prices and jump to where power
/// is dear, and then pairs afresh. The amount of work is a count, never a time, so the result is the same everywhere.
/// </summary>
internal sealed class NodeSearch(
    Landscape landscape, AllowedPlaces places, Candidates candidates, SearchEffort effort, RandomStream random)
{
    private const double FirstSharpness = 8;
    private const double LastSharpness = 400;
    private const double StepGrowth = 1.3;
    private const double StepShrinkage = 0.5;
    private const int NearbyMounts = 8;
    private const int SpotsAroundDevice = 16;

    public Verdict Improve(Position[] start)
    {
        Verdict best = landscape.Judge(start, candidates);
        for (int round = 0; round < effort.Rounds; round++)
        {
            Verdict moved = round > 0 && !places.HasMounts ? landscape.Judge(Jump(best), candidates) : best;
            moved = places.HasMounts ? SwapMounts(moved) : Climb(moved, seeksIdle: round % 2 == 0);
            best = Better(best, landscape.Judge(moved.Nodes, candidates));
        }

        // Pairing afresh or passing a wall changes rates at a stroke, which no gradient foresees.
        for (int shake = 0; shake < effort.Shakes; shake++)
        {
            best = Better(best, landscape.Judge(places.HasMounts ? Jump(best) : Shake(best.Nodes), candidates));
        }

        return best;
    }

    private Verdict Better(Verdict best, Verdict trial) => landscape.IsBetter(trial, best) ? trial : best;

    /// <summary>The distance between neighbouring nodes if they were spread evenly.</summary>
    private double Spacing(int nodes) => places.Bounds.Size.Length() / Math.Sqrt(2 * nodes);

    /// <summary>
    /// Gradient ascent in which each node has its own step, which grows while its direction holds (as in Rprop).
    /// </summary>
    /// <param name="seeksIdle">
    /// Whether devices that compute nothing pull. Some may be beyond help, so not every climb tries.
    /// </param>
    private Verdict Climb(Verdict start, bool seeksIdle)
    {
        double longest = Spacing(start.Nodes.Length) / 4;
        double[] steps = [.. start.Nodes.Select(_ => longest / 2)];
        Position[] previous = new Position[steps.Length];
        (Verdict best, Verdict current) = (start, start);
        for (int step = 0; step < effort.Steps; step++)
        {
            double sharpness = FirstSharpness * Math.Pow(LastSharpness / FirstSharpness, (double)step / effort.Steps);
            Position[] uphill = landscape.Uphill(current, sharpness, seeksIdle);
            Position[] nodes = [.. current.Nodes];
            for (int node = 0; node < nodes.Length; node++)
            {
                Position direction = Unit(uphill[node]);
                Position next = places.Clear(nodes[node].Plus(direction, steps[node])) ?? nodes[node];
                Position move = next.Minus(nodes[node]);
                bool holds = move.Length() > 0 && move.Dot(previous[node]) >= 0;
                (nodes[node], previous[node]) = (next, move);
                steps[node] = Math.Min(longest, steps[node] * (holds ? StepGrowth : StepShrinkage));
            }

            current = landscape.Judge(nodes, current.Partners);
            best = Better(best, current);
        }

        return best;
    }

    private static Position Unit(Position vector) =>
        vector.Length() is > 0 and < double.PositiveInfinity and var length ? vector.Over(length) : default;

    /// <summary>Tries the nodes in turn on the free mounts near them.</summary>
    private Verdict SwapMounts(Verdict best)
    {
        int first = random.Below(best.Nodes.Length);
        for (int turn = 0; turn < Math.Min(best.Nodes.Length, effort.Steps); turn++)
        {
            int node = (first + turn) % best.Nodes.Length;
            IEnumerable<Position> free = places.SpotsNear(best.Nodes[node], NearbyMounts).Except(best.Nodes);
            Position[][] layouts = [.. free.Select(mount => With(best.Nodes, node, mount)), Jump(best)];
            foreach (Position[] layout in layouts)
            {
                best = Better(best, landscape.Judge(layout, best.Partners));
            }
        }

        return best;
    }

    /// <summary>Moves a random node next to a device, drawn by the price of power there, and on its side of the walls.</summary>
    private Position[] Jump(Verdict from)
    {
        double[] prices = [.. landscape.Prices(from, FirstSharpness).Select(price => Math.Max(0, price))];
        int node = random.Below(from.Nodes.Length);
        Position device = landscape.Devices[random.Pick(prices)];
        Position wish = landscape.HasWalls ? landscape.BestFor(device, places.SpotsNear(device, SpotsAroundDevice)) : device;

        // The moved node goes last, so that it takes a mount that the others have left free.
        return places.Snap([.. from.Nodes[..node], .. from.Nodes[(node + 1)..], wish]);
    }

    /// <summary>Moves a random node by anything from a hundredth of the spacing to all of it.</summary>
    private Position[] Shake(Position[] nodes)
    {
        int node = random.Below(nodes.Length);
        Position offset = new(random.Next() - 0.5, random.Next() - 0.5, random.Next() - 0.5);
        double reach = Spacing(nodes.Length) * Math.Pow(0.01, random.Next());
        return With(nodes, node, places.Clear(nodes[node].Plus(offset, reach)) ?? nodes[node]);
    }

    private static Position[] With(Position[] nodes, int node, Position place) =>
        [.. nodes[..node], place, .. nodes[(node + 1)..]];
}
