using System.Diagnostics.CodeAnalysis;
using WpMec.Planning.Geometry;
using WpMec.Planning.Sites;

namespace WpMec.Planning.Cells;

/// <summary>Turns positions into links: who reaches which server, and how much power each device gets.</summary>
[Experimental("WPMEC")]
public sealed class SiteSurvey
{
    private readonly SpatialIndex servers;
    private readonly double serverRange;
    private readonly GeoOrigin? map;

    public SiteSurvey(SiteSpec site)
    {
        map = site.Origin;
        Physics = new(site.Parameters, site.Harvester, map);
        Field = new(Physics.PathLoss);
        servers = new(map.InSpace(site.EdgeServers));
        serverRange = site.ServerRange ?? double.PositiveInfinity;
    }

    public CellPhysics Physics { get; }

    public EnergyField Field { get; }

    /// <summary>The devices' links to their servers, with no power yet.</summary>
    public DeviceLink[] Connect(IEnumerable<Device> devices) => [.. devices.Select(Connect)];

    public DeviceLink Connect(Device device, int index)
    {
        DeviceLink link = DeviceLink.Nobody with { Device = index, Position = device.Position };
        (int server, double distance) = servers.Nearest(map.InSpace(device.Position));
        return device.Blocked || server == DeviceLink.None || distance > serverRange
            ? link
            : link with { Server = server, ServerDistance = distance, ServerGain = Physics.DataPathLoss.Gain(distance) };
    }

    /// <summary>The same links with these energy nodes switched on.</summary>
    public DeviceLink[] Power(DeviceLink[] links, Position[] nodes, CancellationToken stop = default) =>
        Physics.Power(
            links, Field.Gains(map.InSpace(Array.ConvertAll(links, link => link.Position)), map.InSpace(nodes), stop), stop);
}
