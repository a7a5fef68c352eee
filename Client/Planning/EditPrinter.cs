using WpMec.Client.Terminal;
using WpMec.Contracts.Planning;
using WpMec.Formats.Output.Plans;
using WpMec.Planning;

namespace WpMec.Client.Planning;

/// <summary>Prints what edits did to a plan.</summary>
internal static class EditPrinter
{
    public static void Print(PlanTotals before, EditResult result, bool movedPower)
    {
        PlanTotals after = result.Totals;
        TextTable.Print(
        [
            ["", "Before", "After", "Change"],
            Row("Total WSCR (bit/s)", totals => totals.TotalWscr),
            Row("Total rate (bit/s)", totals => totals.TotalRate),
            Row("Worst rate (bit/s)", totals => totals.WorstRate),
            ["Worst device", before.WorstDevice ?? "", after.WorstDevice ?? "", ""],
            Row("Pairs", totals => totals.Pairs),
            Row("Devices", totals => totals.Blocked + totals.Direct),
        ]);
        Console.WriteLine();
        if (result.Cells.Count == 0)
        {
            Console.WriteLine(movedPower ? "Every cell was paired and evaluated afresh." : "No remaining cell changed.");
            return;
        }

        Console.WriteLine("Touched cells");
        TextTable.Print(
        [
            ["Blocked device", "Rate (bit/s)", "Direct device", "Rate (bit/s)"],
            .. result.Cells.Select(string[] (cell) =>
                [.. Member(cell.BlockedDevice, cell.BlockedRate), .. Member(cell.DirectDevice, cell.DirectRate)]),
        ]);

        string[] Row(string label, Func<PlanTotals, double> figure)
        {
            double change = figure(after) - figure(before);
            string sign = change > 0 ? "+" : change < 0 ? "-" : "";
            return
            [
                label, PlanWording.Figure(figure(before)), PlanWording.Figure(figure(after)),
                sign + PlanWording.Figure(Math.Abs(change)),
            ];
        }

        static string[] Member(string? id, double rate) => id is null ? ["", ""] : [id, PlanWording.Figure(rate)];
    }
}
