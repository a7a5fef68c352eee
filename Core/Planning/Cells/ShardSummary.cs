using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;
using WpMec.Planning.Geometry;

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
/// <param name="Devices">Their numbers, in the order of the two columns of mean rates.</param>
/// <param name="Idle">The numbers of those that can compute nothing under any pairing.</param>
[Experimental("WPMEC")]
public sealed record ShardSummary(CellSums Sums, int[] Devices, double[] Rates, double[] UnpairedRates, int[] Idle)
{
    /// <summary>None if the cells have no stores, or there are no cells.</summary>
    public StoreSums? Stores { get; init; }

    public static ShardSummary Of(CellResult[] cells)
    {
        (DeviceLink Link, DeviceOutcome Outcome)[] members = [.. cells.SelectMany(cell => cell.Members)];
        return new(
            cells.Select(CellSums.Of).Aggregate(default(CellSums), CellSums.Add),
            [.. members.Select(member => member.Link.Device)],
            [.. members.Select(member => member.Outcome.Rate)],
            [.. members.Select(member => member.Outcome.AloneRate)],
            [.. members.Where(member => member.Outcome.IsIdle(member.Link)).Select(member => member.Link.Device)])
        {
            Stores = StoreSums.Of(Array.FindAll(cells, cell => cell.Statistics.HasStores)),
        };
    }
}
