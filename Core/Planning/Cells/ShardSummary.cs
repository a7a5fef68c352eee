using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;

namespace WpMec.Planning.Cells;

/// <summary>What adds up over cells.</summary>
/// <param name="SquaredHalfWidths">Cells fade independently, so the squares of their intervals add.</param>
[StructLayout(LayoutKind.Sequential)]
[Experimental("WPMEC")]
public readonly record struct CellSums(
    long Pairs,
    long Blocked,
    long Direct,
    long Solves,
    double Wscr,
    double SquaredHalfWidths,
    double UnpairedWscr,
    double WscrWithoutFading,
    double Outage,
    GapTally Gaps)
{
    public static CellSums Of(CellResult cell) => new(
        cell.Layout.IsPair ? 1 : 0,
        cell.Layout.Blocked.Exists ? 1 : 0,
        cell.Layout.Direct.Exists ? 1 : 0,
        cell.Statistics.Solves,
        cell.Statistics.Wscr,
        cell.Statistics.WscrHalfWidth * cell.Statistics.WscrHalfWidth,
        cell.Statistics.UnpairedWscr,
        cell.Allocation.Wscr,
        cell.Members.Sum(member => member.Outcome.Outage),
        cell.Statistics.Gaps);

    public static CellSums Add(CellSums a, CellSums b) => new(
        a.Pairs + b.Pairs,
        a.Blocked + b.Blocked,
        a.Direct + b.Direct,
        a.Solves + b.Solves,
        a.Wscr + b.Wscr,
        a.SquaredHalfWidths + b.SquaredHalfWidths,
        a.UnpairedWscr + b.UnpairedWscr,
        a.WscrWithoutFading + b.WscrWithoutFading,
        a.Outage + b.Outage,
        a.Gaps + b.Gaps);
}

/// <summary>All that a site's totals need of a run of cells.</summary>
/// <param name="Rates">Each device's mean rate, which keeps the quantile exact at eight bytes a device.</param>
/// <param name="WorstDevice">The device with the lowest of them; −1 if there are none.</param>
[Experimental("WPMEC")]
public sealed record ShardSummary(CellSums Sums, double[] Rates, int WorstDevice)
{
    public static ShardSummary Of(CellResult[] cells)
    {
        (double Rate, int Device)[] devices = [.. cells
            .SelectMany(cell => cell.Members)
            .Select(member => (member.Outcome.Rate, member.Link.Device))];
        return new(
            cells.Select(CellSums.Of).Aggregate(default(CellSums), CellSums.Add),
            [.. devices.Select(device => device.Rate)],
            devices.Length > 0 ? devices.Min().Device : -1);
    }
}
