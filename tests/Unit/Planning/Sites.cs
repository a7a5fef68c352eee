using WpMec.Planning;
using WpMec.Planning.Cells;
using WpMec.Planning.Geometry;
using WpMec.Planning.Pairing;
using WpMec.Planning.Sites;

namespace WpMec.Unit.Planning;

/// <summary>Small random sites, planned in this process.</summary>
internal static class Sites
{
    public static Position[] Scatter(Random random, int count, double side, double height = 2) =>
        [.. Enumerable.Range(0, count)
            .Select(_ => new Position(side * random.NextDouble(), side * random.NextDouble(), height * random.NextDouble()))];

    public static SiteSpec Random(int seed, int devices, double side = 12)
    {
        Random random = new(seed);
        return new("random", new())
        {
            Devices =
                [.. Scatter(random, devices, side).Select((place, index) => new Device($"d{index}", place, random.Next(2) == 0))],
            EdgeServers = Scatter(random, 2, side),
            EnergyNodes = Scatter(random, 2, side),
        };
    }

    public static SitePlan Pair(SiteSpec site)
    {
        SiteSurvey survey = new(site);
        DeviceLink[] links = survey.Power(survey.Connect(site.Devices), [.. site.EnergyNodes]);
        PairingProblem problem = new(survey.Physics, links, Candidates.Of(links), PairingRules.Of(site));
        return new(site, [.. site.EnergyNodes], links, problem.Solve());
    }

    public static CellResult[] Evaluate(SiteSpec site, SitePlan plan) =>
        [.. plan.Cells(0, plan.Devices.Count).Select(layout => new CellEvaluation(site, layout).Complete())];

    /// <summary>By device number.</summary>
    public static double[] Rates(SitePlan plan) => [.. Evaluate(plan.Site, plan)
        .SelectMany(cell => cell.Members)
        .OrderBy(member => member.Link.Device)
        .Select(member => member.Outcome.Rate)];

    public static PlanTotals Totals(SiteSpec site, SitePlan? plan = null) =>
        PlanTotals.Of([ShardSummary.Of(Evaluate(site, plan ??= Pair(site)))], plan);

    public static CellResult? Step(this CellEvaluation evaluation) => evaluation.StepAsync().GetAwaiter().GetResult();

    /// <summary>Blocks until the last step is done.</summary>
    public static CellResult Complete(this CellEvaluation evaluation)
    {
        CellResult? result = null;
        while (result is null)
        {
            result = evaluation.Step();
        }

        return result.Value;
    }
}
