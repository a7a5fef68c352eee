using WpMec.Formats.Output.Plots.Scales;
using WpMec.Planning;

namespace WpMec.Formats.Output.Plans;

/// <summary>What a plan's energy stores do, in words for the terminal and the report.</summary>
public static class StoreWording
{
    public static string Basis(PlanTotals totals, StoreTotals stores) =>
        $"With these pairs and on these frames, no policy for the stores exceeds a WSCR of {PlanWording.Rate(stores.WscrBound)}."
        + (stores.WscrBound > 0 ? $" This one reaches {Readable.Percent(totals.TotalWscr / stores.WscrBound, 1)} of that." : "");

    /// <summary>The plan beside the same pairs without stores, header first.</summary>
    public static string[][] Comparison(PlanTotals totals, StoreTotals stores)
    {
        return
        [
            ["Rate (bit/s)", "With stores", "Without stores", "Change"],
            Row("Total of all devices", totals.TotalRate, stores.TotalRateWithoutStore),
            Row("Worst rate", totals.WorstRate, stores.WorstRateWithoutStore),
            Row("Weighted sum (WSCR), by w1 and w2", totals.TotalWscr, stores.WscrWithoutStore),
        ];

        static string[] Row(string name, double with, double without) =>
            [name, PlanWording.Figure(with), PlanWording.Figure(without), PlanWording.Change(with, without)];
    }

    public static IEnumerable<(string Label, string Value)> Facts(StoreTotals stores) =>
    [
        ("Simulated time", Readable.Count((long)stores.AtEnd.SimulatedSeconds) + " s"),
        ("Mean in a store", $"{Readable.Quantity(stores.MeanStored, "J", 3)}, {Readable.Percent(stores.MeanFill, 1)} full"),
        ("Energy lost to overflow", Readable.Percent(stores.OverflowShare, 2)),
        ("Energy lost to leakage", Readable.Percent(stores.LeakageShare, 2)),
        ("Empty stores at the end", Readable.Count(stores.AtEnd.EmptyStores)),
        ("Starved devices at the end", Readable.Count(stores.AtEnd.StarvedDevices)),
    ];
}
