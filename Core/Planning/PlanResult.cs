using System.Diagnostics.CodeAnalysis;
using WpMec.Planning.Cells;
using WpMec.Planning.Geometry;

namespace WpMec.Planning;

/// <summary>A device of a finished plan.</summary>
/// <param name="Partner">Its partner's ID; none if it works alone.</param>
/// <param name="RateWithoutFading">What placement looks at.</param>
[Experimental("WPMEC")]
public sealed record PlannedDevice(
    string Id, string? Partner, DeviceLink Link, DeviceOutcome Outcome, double RateWithoutFading)
{
    /// <summary>None on a site without stores.</summary>
    public DeviceStore? Store { get; init; }
}

/// <summary>A whole finished plan, as its files show it.</summary>
[Experimental("WPMEC")]
public sealed class PlanResult
{
    private readonly IReadOnlyList<CellResult[]> shards;
    private readonly IReadOnlyList<string> ids;

    /// <param name="ids">By device number.</param>
    public PlanResult(PlanOverview overview, IReadOnlyList<CellResult[]> shards, IReadOnlyList<string> ids)
    {
        (Overview, this.shards, this.ids) = (overview, shards, ids);
        Devices = [.. shards.SelectMany(cells => cells).SelectMany(Members).OrderBy(device => device.Link.Device)];
    }

    public PlanOverview Overview { get; }

    /// <summary>In the order of the site's list.</summary>
    public PlannedDevice[] Devices { get; }

    public IEnumerable<CellResult> Pairs => shards.SelectMany(cells => cells).Where(cell => cell.Layout.IsPair);

    /// <summary>The highest transmit power where there is no p_max, in W.</summary>
    public double PeakPower => shards.SelectMany(cells => cells).Select(cell => cell.Statistics.PeakPower).DefaultIfEmpty().Max();

    public bool HasPositions => Overview.Pairing is not null;

    /// <summary>The devices that stay below the placement's <c>min_rate</c>.</summary>
    public IEnumerable<PlannedDevice> ShortDevices => Devices.Where(
        device => device.RateWithoutFading < Overview.Placement?.MinRate);

    /// <summary>The devices that can compute nothing under any pairing.</summary>
    public IEnumerable<PlannedDevice> IdleDevices => Devices.Where(device => device.Outcome.IsIdle(device.Link));

    public IEnumerable<string> Warnings => Overview.Warnings.Concat(SiteWarnings.OfResults(this));

    public string IdOf(int device) => ids[device];

    private IEnumerable<PlannedDevice> Members(CellResult cell) => cell.Members.Select(member =>
    {
        DeviceLink partner = member.Link.IsBlocked ? cell.Layout.Direct : cell.Layout.Blocked;
        double nominal = member.Link.IsBlocked ? cell.Allocation.Rate1 : cell.Allocation.Rate2;
        return new PlannedDevice(
            ids[member.Link.Device], partner.Exists ? ids[partner.Device] : null, member.Link, member.Outcome, nominal)
        {
            Store = !cell.Statistics.HasStores ? null
                : member.Link.IsBlocked ? cell.Statistics.Stores.Blocked : cell.Statistics.Stores.Direct,
        };
    });
}
