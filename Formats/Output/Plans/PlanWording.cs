using WpMec.Formats.Output.Plots.Scales;
using WpMec.Planning;
using WpMec.Planning.Pairing;
using WpMec.Planning.Placement;
using WpMec.Planning.Sites;

namespace WpMec.Formats.Output.Plans;

/// <summary>A plan's figures in words, shared by the terminal, the report and the summary.</summary>
public static class PlanWording
{
    public static string Name(PlacementObjective objective) => objective switch
    {
        PlacementObjective.Total => "total",
        PlacementObjective.Worst => "worst",
        _ => "geometric_mean",
    };

    public static string Rate(double rate) => Figure(rate) + " bit/s";

    /// <summary>A rate without its unit. A large site's total keeps all its digits, so that plans can be compared.</summary>
    public static string Figure(double rate) => rate is >= 1000 and < 1e15 ? Readable.Fixed(rate, 0) : Readable.Number(rate);

    public static IEnumerable<(string Label, string Value)> Facts(PlanOverview plan)
    {
        PlanTotals totals = plan.Totals;
        string interval = totals.TotalWscrCi95 > 0 ? " ± " + Readable.Number(totals.TotalWscrCi95, 2) : "";
        string worst = Readable.Shorten(totals.WorstDevice ?? Readable.Missing, 40);
        string outage = plan.OutageBelow is double limit ? "Outage below " + Rate(limit) : "Outage (no bits at all)";
        yield return ("Devices", $"{Readable.Count(totals.Blocked)} blocked, {Readable.Count(totals.Direct)} direct");
        yield return ("Pairs", Readable.Count(totals.Pairs));
        yield return ("Total WSCR", Figure(totals.TotalWscr) + interval + " bit/s");
        yield return ("Gain over no cooperation", Readable.Percent(totals.GainOverUnpaired, 2));
        yield return ("Mean device rate", Rate(totals.MeanRate));
        yield return ("5 % quantile", Rate(totals.RateP05));
        yield return ("Worst device", $"{worst} at {Rate(totals.WorstRate)}");
        yield return ("Jain's index", Readable.Fixed(totals.JainIndex, 4));
        yield return (outage, Readable.Percent(totals.Outage, 2));
    }

    public static string Pairing(PairingFacts pairing, int edits)
    {
        string valued = Readable.Count(pairing.Candidates);
        string method = pairing.Neighbours is int neighbours
            ? $"The site has over {Readable.Count(Candidates.ExactLimit)} possible pairs, so each device kept its "
                + $"{Readable.Count(neighbours)} nearest partners. The pairing is the best among those {valued} candidates."
            : $"The pairing is exact: the best among all {valued} possible pairs.";
        return edits == 0
            ? method
            : $"{method} That was before {Readable.Count(edits)} what-if edits, which pair anew only nearby.";
    }

    public static string Placement(PlacementFacts placement)
    {
        int count = placement.Result.Chosen.Nodes.Length;
        string goal = placement.Objective switch
        {
            PlacementObjective.Total => "the total WSCR",
            PlacementObjective.Worst => "the lowest device rate",
            _ => "the geometric mean rate",
        };
        string wanted = placement.MinRate is double rate ? $", with {Rate(rate)} wanted for every device" : "";
        string nodes = count == 1 ? "1 energy node" : Readable.Count(count) + " energy nodes";
        return $"A heuristic placed {nodes} to raise {goal}{wanted}. A better layout may exist.";
    }

    /// <summary>The chosen layout beside the yardsticks, header first.</summary>
    public static string[][] Comparison(PlacementResult placement)
    {
        return
        [
            ["Layout", "Total WSCR (bit/s)", "Lowest rate (bit/s)"],
            Row("Chosen", placement.Chosen),
            Row("Regular grid", placement.Grid),
            Row("k-means", placement.KMeans),
        ];

        static string[] Row(string name, ScoredLayout trial) => [name, Figure(trial.Total), Figure(trial.Worst)];
    }
}
