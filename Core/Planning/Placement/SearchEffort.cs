using System.Diagnostics.CodeAnalysis;
using WpMec.Planning.Sites;

namespace WpMec.Planning.Placement;

/// <summary>
/// How hard a placement searches: a small site gets every start and round, and a large one what a budget of solves allows.
/// </summary>
/// <param name="Steps">Gradient steps a round.</param>
/// <param name="Shakes">Random moves at the end of each start, each judged with a fresh pairing.</param>
[Experimental("WPMEC")]
public sealed record SearchEffort(int Starts, int Rounds, int Steps, int Shakes)
{
    public const int MostStarts = 10;

    private const double SolveBudget = 4e6;
    private const double GainsPerSolve = 100;
    private const double TracesPerSolve = 2;
    private const double SolvesPerFairSolve = 4;

    public static SearchEffort For(SiteSpec site, int nodes, int candidates, PlacementObjective objective)
    {
        const int Steps = 30;
        bool hasWalls = site.Walls.Count > 0;
        double solve = site.Parameters.Objective == Objective.Sum ? 1 : SolvesPerFairSolve;
        double step = site.Devices.Count * ((2 * solve) + (nodes / (hasWalls ? TracesPerSolve : GainsPerSolve)));
        double round = (Steps * step) + (2 * solve * candidates);
        int starts = (int)Math.Clamp(SolveBudget / (4 * round), 2, MostStarts);
        int rounds = (int)Math.Clamp(SolveBudget / (starts * round), 1, 6);
        int shakes = objective == PlacementObjective.Worst || hasWalls
            ? (int)Math.Min(200, SolveBudget / 2 / starts / (step + (solve * candidates)))
            : 0;
        return new(starts, rounds, Steps, shakes);
    }
}
