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

    public static SearchEffort For(int devices, int nodes, int candidates, PlacementObjective objective)
    {
        const int Steps = 30;
        double step = devices * (2 + (nodes / GainsPerSolve));
        double round = (Steps * step) + (2.0 * candidates);
        int starts = (int)Math.Clamp(SolveBudget / (4 * round), 2, MostStarts);
        int rounds = (int)Math.Clamp(SolveBudget / (starts * round), 1, 6);
        int shakes = objective == PlacementObjective.Worst
            ? (int)Math.Min(200, SolveBudget / 2 / starts / (step + candidates))
            : 0;
        return new(starts, rounds, Steps, shakes);
    }
}
