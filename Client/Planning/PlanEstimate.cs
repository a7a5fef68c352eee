using System.Diagnostics;
using System.Runtime.CompilerServices;
using WpMec.Client.Terminal;
using WpMec.Formats.Output.Plots.Scales;
using WpMec.Golden;
using WpMec.Planning;
using WpMec.Planning.Cells;
using WpMec.Planning.Geometry;
using WpMec.Planning.Pairing;
using WpMec.Planning.Placement;
using WpMec.Planning.Sites;

namespace WpMec.Client.Planning;

/// <summary>A plan's size, and its time scaled up from a small sample of the site.</summary>
internal static class PlanEstimate
{
    private const int SampleDevices = 200;
    private const int DirectProbes = 4096, GoldenProbes = 4;
    private const int BytesPerDevice = 700;

    /// <summary>Reading, grains and files, in CPU seconds, rounded from the planning benchmark.</summary>
    private const double SecondsPerDevice = 2e-4;

    private static readonly TimeSpan ProbingTime = TimeSpan.FromMilliseconds(200);

    public static void Print(SiteSpec site)
    {
        DeviceLink[] links = site.Cells.Count > 0
            ? [.. SitePlan.OfListedCells(site).Links]
            : new SiteSurvey(site).Connect(site.Devices);
        Candidates? candidates = site.Cells.Count > 0 ? null : Candidates.Of(links);
        int blocked = links.Count(link => link.IsBlocked);
        long frames = site.Fading?.Samples ?? 1;
        double solves = (candidates?.Count ?? 0) + ((double)links.Length * frames);
        Cell[] sample = SampleCells(site);
        Objective objective = site.Parameters.Objective;
        double pairs = Math.Min(blocked, links.Length - blocked);
        double solving = ((candidates?.Count ?? 0) * SecondsPerSolve(sample, objective, Method.Direct))
            + (pairs * frames * SecondsPerSolve(sample, objective, site.Method))
            + ((links.Length - pairs) * frames * SecondsPerSolve(sample, Objective.Sum, site.Method));
        double seconds = (solving + (links.Length * SecondsPerDevice)) / Environment.ProcessorCount;
        string time = $"about {Amounts.Duration(seconds)} on {Environment.ProcessorCount} cores";
        TextTable.Print([
            ["Devices", $"{Readable.Count(blocked)} blocked, {Readable.Count(links.Length - blocked)} direct"],
            ["Energy nodes", Nodes(site)],
            ["Candidate pairs", Describe(candidates)],
            ["Frames a cell", Readable.Count(frames)],
            ["Solves", "at most " + Amounts.Count(solves)],
            ["Disk", "about " + Amounts.Bytes((double)links.Length * BytesPerDevice) + Scratch(candidates)],
            ["Time", site.Placement is null ? time : time + ", after placement"],
        ]);
    }

    private static string Nodes(SiteSpec site) => site.Placement switch
    {
        null => Readable.Count(site.EnergyNodes.Count),
        { Count: int count } => Readable.Count(count) + " to place",
        _ => "as few as will do",
    };

    private static string Describe(Candidates? candidates) => candidates switch
    {
        null => "none: the cells are ready-made",
        { Neighbours: int neighbours } => $"{Readable.Count(candidates.Count)} (each device's {neighbours} nearest partners)",
        _ => $"{Readable.Count(candidates.Count)} (all, so the pairing is exact)",
    };

    private static string Scratch(Candidates? candidates) =>
        candidates is { Count: > 0 }
            ? $", and up to {Amounts.Bytes((double)candidates.Count * Unsafe.SizeOf<PairGain>())} while pairing"
            : "";

    /// <summary>The first devices, paired in order, with a grid standing in for nodes that are yet to be placed.</summary>
    private static Cell[] SampleCells(SiteSpec site)
    {
        SiteSurvey survey = new(site);
        Position[] nodes = site.Placement is { } request
            ? Layouts.Grid(BoundingBox.Around(site.Devices.Select(device => device.Position)), request.Count ?? 1)
            : [.. site.EnergyNodes];
        DeviceLink[] links = survey.Power(survey.Connect(site.Devices.Take(SampleDevices)), nodes);
        return site.Cells.Count > 0
            ? [.. site.Cells.Take(SampleDevices).Select(cell => cell.Parameters.ToCell(site.Harvester))]
            : [.. links.Select((link, index) => survey.Physics.Pair(link, links[^(index + 1)]))];
    }

    private static double SecondsPerSolve(Cell[] sample, Objective objective, Method method)
    {
        int count = method == Method.Golden ? GoldenProbes : DirectProbes;
        Cell[] cells = [.. Enumerable.Range(0, count).Select(row => sample[row % sample.Length] with { Objective = objective })];
        Action solveAll = method == Method.Golden
            ? () => Array.ForEach(cells, cell => GoldenSolver.Solve(cell, Scheme.Joint))
            : () => CellPhysics.SolveInOrder(0, count, row => cells[row], Scheme.Joint, (int _, in Solution _) => { });

        // The fastest round is the one that no longer pays for compiling the code.
        double fastest = double.MaxValue;
        for (long started = Stopwatch.GetTimestamp(); Stopwatch.GetElapsedTime(started) < ProbingTime;)
        {
            long round = Stopwatch.GetTimestamp();
            solveAll();
            fastest = Math.Min(fastest, Stopwatch.GetElapsedTime(round).TotalSeconds);
        }

        return fastest / count;
    }
}
