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

    /// <summary>What the plan maximises, and what its rates are.</summary>
    public static string Basis(PlanOverview plan)
    {
        string goal = plan.Objective switch
        {
            Objective.MaxMin => "the worst rate",
            Objective.Proportional => "the geometric mean",
            _ => "the weighted sum",
        };
        return $"The objective is {plan.Objective.Name()}: the plan maximises {goal}" + (plan.Frames is long frames
            ? $" on the mean gains. Its rates, with and without pairing, are means over the same {Readable.Count(frames)} "
                + (plan.Totals.Stores is null ? "fading frames." : "fading frames, with energy stores.")
            : ". No figure includes fading.");
    }

    /// <summary>The plan beside the same site with nobody paired, header first.</summary>
    public static string[][] Headline(PlanTotals totals)
    {
        return
        [
            ["Rate (bit/s)", "With pairing", "Without pairing", "Change"],
            Row("Total of all devices", totals.TotalRate, totals.UnpairedTotalRate),
            Row("Worst rate", totals.WorstRate, totals.UnpairedWorstRate),
            Row("Geometric mean, by w1 and w2", totals.GeometricMeanRate, totals.UnpairedGeometricMeanRate),
            Row("Weighted sum (WSCR), by w1 and w2", totals.TotalWscr, totals.UnpairedWscr, totals.TotalWscrCi95),
        ];

        static string[] Row(string name, double paired, double alone, double halfWidth = 0) =>
            [name, Figure(paired) + (halfWidth > 0 ? " ± " + Readable.Number(halfWidth, 2) : ""), Figure(alone),
                Change(paired, alone)];
    }

    /// <summary>How a rate compares with the one before it, such as "+12.50 %".</summary>
    public static string Change(double rate, double before) =>
        before <= 0 ? Readable.Missing
        : rate >= 10 * before ? "× " + Readable.Number(rate / before, 3)
        : (rate > before ? "+" : "") + Readable.Percent(Math.Round((rate / before) - 1, 4) + 0.0, 2);

    public static IEnumerable<(string Label, string Value)> Facts(PlanOverview plan)
    {
        PlanTotals totals = plan.Totals;
        string outage = plan.OutageBelow is double limit ? "Outage below " + Rate(limit) : "Outage (no bits at all)";
        yield return ("Devices", $"{Readable.Count(totals.Blocked)} blocked, {Readable.Count(totals.Direct)} direct");
        yield return ("Pairs", Readable.Count(totals.Pairs));
        yield return ("Gain by pairing", Devices(totals.GainingDevices));
        yield return ("Lose by pairing", Devices(totals.LosingDevices));
        yield return ("Worst device", Readable.Shorten(totals.WorstDevice ?? Readable.Missing, 40));
        yield return ("Mean device rate", Rate(totals.MeanRate));
        yield return ("5 % quantile", Rate(totals.RateP05));
        yield return ("Jain's index", Readable.Fixed(totals.JainIndex, 4));
        yield return (outage, Readable.Percent(totals.Outage, 2));

        static string Devices(int count) => Readable.Count(count) + (count == 1 ? " device" : " devices");
    }

    /// <summary>Why the placement's figures may differ from the headline's.</summary>
    public static string PlacementBasis(PlanOverview plan) => "Each layout is paired afresh and judged on the mean gains"
        + (plan.Frames is null ? "" : ", without the fading that the plan's rates include")
        + (plan.Edits == 0 ? "." : ", and as it was before the edits.");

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
        return $"A heuristic placed {nodes} to raise {goal}{wanted}. A better layout may exist."
            + (placement.IsEdited ? " The nodes have been edited since, and these figures are from before that." : "");
    }

    /// <summary>The chosen layout beside the yardsticks, header first.</summary>
    public static string[][] Comparison(PlacementResult placement)
    {
        string[] meanHeader = placement.Chosen.GeometricMean is null ? [] : ["Geometric mean on mean gains (bit/s)"];
        return
        [
            ["Layout", "WSCR on mean gains (bit/s)", "Worst rate on mean gains (bit/s)", .. meanHeader],
            Row("Chosen", placement.Chosen),
            Row("Regular grid", placement.Grid),
            Row("k-means", placement.KMeans),
        ];

        string[] Row(string name, ScoredLayout trial) =>
        [
            name, Figure(trial.Total), Figure(trial.Worst),
            .. meanHeader.Select(_ => GeometricMean(trial)),
        ];

        // A layout that leaves devices without power must not look the fairer for it.
        static string GeometricMean(ScoredLayout trial) => trial switch
        {
            { GeometricMean: > 0 and double mean, Worst: 0 } => Figure(mean) + " without idle devices",
            { GeometricMean: double mean } => Figure(mean),
            _ => Readable.Missing,
        };
    }
}
