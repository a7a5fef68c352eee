using System.Diagnostics.CodeAnalysis;
using WpMec.Planning.Cells;
using WpMec.Planning.Geometry;
using WpMec.Planning.Sites;
using static System.FormattableString;

namespace WpMec.Planning;

/// <summary>What is odd about a planned site, in words for its planner.</summary>
[Experimental("WPMEC")]
public static class SiteWarnings
{
    private const int NamesShown = 8;

    /// <summary>In W: −60 dBm, far below what any rectifier needs to turn on.</summary>
    private const double FaintPower = 1e-9;

    /// <summary>The lowest input power in the datasheet of the Powercast P2110B.</summary>
    private const double LowestMeasuredDbm = -14;

    public static string[] Of(SitePlan plan)
    {
        DeviceLink[] links = [.. plan.Links.Where(link => link.Exists)];
        string?[] warnings = plan.Site.Cells.Count > 0
            ? [Unpowered(plan, links), Optimistic(plan, links)]
            :
            [
                Roles(plan.Site, links), Unpowered(plan, links), Faint(plan, links), Optimistic(plan, links),
                Coincident(plan, links), NearField(plan, links), Outside(plan), EarlierMap(plan.Site),
            ];
        return [.. warnings.OfType<string>()];
    }

    /// <summary>What only the cells' results can tell.</summary>
    public static IEnumerable<string> OfResults(PlanResult plan)
    {
        if (plan.ShortDevices.Select(device => device.Id).ToArray() is { Length: > 0 } ids)
        {
            double? wanted = plan.Overview.Placement?.MinRate;
            int helpers = plan.ShortDevices.Count(device => !device.Link.IsBlocked && device.Link.AloneRate >= wanted);
            yield return Invariant($"No layout was found that brings {Named(ids)} to min_rate ({wanted} bit/s). ")
                + "summary.json lists them all."
                + (helpers > 0 ? Invariant($" {helpers:N0} would get it alone; a higher w2 makes helpers give less away.") : "");
        }

        if (plan.IdleDevices.Select(device => device.Id).ToArray() is { Length: > 0 } idle && idle.Length < plan.Devices.Length)
        {
            string figures = plan.Overview.Objective == Objective.Sum ? "geometric mean" : "geometric mean and the worst rate";
            yield return $"Left out of the {figures}: {Named(idle)} can compute nothing under any pairing.";
        }

        if (plan.Overview.Totals is { Uncertified: > 0 } totals)
        {
            yield return Invariant($"{totals.Uncertified:N0} of {totals.Solves:N0} solves could not be certified as optimal.");
        }

        if (UncappedPower.Warning(plan.PeakPower) is { } warning)
        {
            yield return warning;
        }
    }

    /// <summary>Such as "3 devices (a, b, c)".</summary>
    private static string Named(string[] ids)
    {
        string names = string.Join(", ", ids.Take(NamesShown)) + (ids.Length > NamesShown ? ", ..." : "");
        return Invariant($"{ids.Length:N0} device{(ids.Length == 1 ? "" : "s")} ({names})");
    }

    private static string? Named(SitePlan plan, IEnumerable<DeviceLink> links) =>
        links.Select(link => plan.Devices[link.Device].Id).ToArray() is { Length: > 0 } ids ? Named(ids) : null;

    private static string? Roles(SiteSpec site, DeviceLink[] links)
    {
        if (!links.Any(link => link.IsBlocked))
        {
            return "No device is blocked, so nobody needs a helper and there are no pairs. " + (site.ServerRange is null
                ? "Set server_range, or give the devices a blocked column."
                : "All are within server_range of a server.");
        }

        string cause = site.EdgeServers.Count == 0 ? "the site has no edge servers"
            : site.Devices.All(device => device.Blocked) ? "all are marked as blocked"
            : Invariant($"none that is not marked as blocked is within server_range ({site.ServerRange} m) of an edge server");
        return links.All(link => link.IsBlocked)
            ? $"No device is direct: {cause}. Nobody can help, so there are no pairs."
            : null;
    }

    private static string? Unpowered(SitePlan plan, DeviceLink[] links)
    {
        DeviceLink[] dark = [.. links.Where(link => link.HarvestPower <= 0)];
        if (dark.Length == 0)
        {
            return null;
        }

        double strongest = dark.Max(link => link.ReceivedPower);
        string cause = plan.Site.Cells.Count == 0 && plan.EnergyNodes.Length == 0 ? "there are no energy nodes"
            : strongest == 0 ? "p0 or the gain is zero"
            : plan.Site.Harvester is LinearHarvester ? "mu is zero"
            : Invariant($"the harvester gives nothing at the {CellPhysics.Dbm(strongest):F1} dBm or less that arrives");
        return dark.Length == links.Length
            ? $"The site is unpowered: no device harvests anything, because {cause}. Every rate is zero."
            : $"Unpowered: {Named(plan, dark)} cannot harvest anything, because {cause}.";
    }

    private static string? Faint(SitePlan plan, DeviceLink[] links) =>
        Named(plan, links.Where(link => link.HarvestPower > 0 && link.ReceivedPower < FaintPower)) is { } devices
            ? Invariant($"All but unpowered: under {CellPhysics.Dbm(FaintPower):F0} dBm reaches {devices}. ")
                + "Real harvesters need far more power; move the energy nodes closer."
            : null;

    private static string? Optimistic(SitePlan plan, DeviceLink[] links) =>
        plan.Site.Harvester is LinearHarvester
        && Named(plan, links.Where(link => link.HarvestPower > 0 && CellPhysics.Dbm(link.ReceivedPower) < LowestMeasuredDbm))
            is { } devices
            ? Invariant($"The linear harvester credits {devices} with energy from under {LowestMeasuredDbm} dBm of input, ")
                + "the lowest point in the P2110B's datasheet. A real one may give nothing there: set harvester to a curve."
            : null;

    private static string? Coincident(SitePlan plan, DeviceLink[] links) =>
        Named(plan, links.GroupBy(link => link.Position).Where(spot => spot.Count() > 1).SelectMany(spot => spot)) is { } devices
            ? $"Coincident devices: {devices} share the same position with another. Is a z column missing?"
            : null;

    private static string? NearField(SitePlan plan, DeviceLink[] links)
    {
        (double energy, double data) = (plan.Site.Parameters.PathLoss.Wavelength, plan.Site.Parameters.DataPathLoss.Wavelength);
        string wavelength =
            energy == data ? Invariant($"{energy:G3} m") : Invariant($"{energy:G3} m for energy, {data:G3} m for data");
        GeoOrigin? map = plan.Site.Origin;
        SpatialIndex nodes = new(map.InSpace(plan.EnergyNodes));
        return Named(plan, links.Where(IsNear)) is { } devices
            ? $"Near field: an energy node, server or partner is within one wavelength ({wavelength}) "
                + $"of {devices}. The path-loss law fails there, so those distances count as one wavelength."
            : null;

        bool IsNear(DeviceLink link) => nodes.Nearest(map.InSpace(link.Position)).Distance < energy
            || (!link.IsBlocked && link.ServerDistance < data)
            || (plan.Partners[link.Device] is int partner and not DeviceLink.None
                && map.Distance(link.Position, plan.Links[partner].Position) < data);
    }

    private static string? EarlierMap(SiteSpec site) => site.Origin is { Distances: MapDistances.Earlier }
        ? "This plan keeps the distances of the earlier, flat map on which it was begun. If its positions were given in degrees, "
            + "those far north or south of its middle are rough. Plan into a new directory for WGS 84 distances."
        : null;

    private static string? Outside(SitePlan plan) =>
        !plan.HasEditedNodes
        && plan.Site.Placement is { Bounds: null, Mounts: null } placement
        && BoundingBox.Around(plan.Site.Devices.Select(device => device.Position)) is var box
        && plan.EnergyNodes.Any(node => box.Clamp(node) != node)
            ? Invariant($"No place among the devices is {placement.Clearance} m clear of them all, ")
                + "so the energy nodes stand around them. Give bounds or mounts to say where they may go."
            : null;
}
