using System.Globalization;
using WpMec.Formats.Output.Plans;
using WpMec.Planning.Geometry;
using WpMec.Planning.Placement;
using WpMec.Planning.Sites;
using WpMec.Support;

namespace WpMec.Benchmarks.Planning;

/// <summary>Places energy nodes on two public floor plans, beside a regular grid and k-means.</summary>
internal static class PlacementBenchmark
{
    private static readonly (Objective Site, PlacementObjective Placement)[] Aims =
    [
        (Objective.Sum, PlacementObjective.Total),
        (Objective.MaxMin, PlacementObjective.Worst),
        (Objective.Proportional, PlacementObjective.GeometricMean),
    ];

    public static bool Run()
    {
        if (!Repository.HasSharedData)
        {
            Console.WriteLine($"Placement is skipped: {Repository.NoSharedData}.");
            return true;
        }

        SiteSpec[] sites =
        [
            Site("Intel lab", "intel-lab-motes.txt", ' ') with { EdgeServers = [new(10, 15), new(30, 15)], ServerRange = 12.25 },
            Site("Grenoble", "iotlab-grenoble.csv", ',') with { EdgeServers = [new(9, 35, 2)], ServerRange = 6 },
        ];
        MarkdownTable table = new("Site", "Objective", "Nodes", "Chosen", "Grid", "k-means", "Over the better", "At a device");
        bool neverWorse = true;
        foreach ((SiteSpec site, PlacementObjective objective, int count) in
            from site in sites
            from aim in Aims
            from count in new[] { 2, 12 }
            select (site with { Parameters = new() { Objective = aim.Site } }, aim.Placement, count))
        {
            (ScoredLayout chosen, ScoredLayout grid, ScoredLayout kMeans) =
                Placer.Place(site with { Placement = new(count, objective) });
            double lead = (chosen.Score / Math.Max(grid.Score, kMeans.Score)) - 1;
            neverWorse &= lead >= 0;
            string[] scores = [.. new[] { chosen, grid, kMeans }.Select(trial => $"{trial.Score:N0}")];
            int atClearance = chosen.Nodes.Count(node => site.Devices.Min(device => device.Position.DistanceTo(node)) < 1.05);
            table.Add([site.Name, PlanWording.Name(objective), $"{count}", .. scores, $"{lead:P1}", $"{atClearance}"]);
        }

        table.Print();
        return MarkdownTable.Verdict("Placement is never worse than the grid or k-means", neverWorse);
    }

    private static SiteSpec Site(string name, string file, char separator) => new(name, new())
    {
        Devices = [.. File.ReadLines(Repository.Shared("data/" + file)).Skip(1).Select(line =>
        {
            string[] fields = line.Split(separator);
            double[] metres = [.. fields.Skip(1).Select(field => double.Parse(field, CultureInfo.InvariantCulture)), 0];
            return new Device(fields[0], new(metres[0], metres[1], metres[2]));
        })],
    };
}
