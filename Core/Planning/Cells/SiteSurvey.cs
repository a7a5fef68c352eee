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

    public SiteSurvey(SiteSpec site)
    {
        Physics = new(site.Parameters, site.Harvester);
        Field = new(Physics.PathLoss);
        servers = new(site.EdgeServers);
        serverRange = site.ServerRange ?? double.PositiveInfinity;
    }

    public CellPhysics Physics { get; }

    public EnergyField Field { get; }

    /// <summary>The devices' links to their servers, with no power yet.</summary>
    public DeviceLink[] Connect(IEnumerable<Device> devices) => [.. devices.Select(Connect)];

    public DeviceLink Connect(Device device, int index)
    {
        DeviceLink link = DeviceLink.Nobody with { Device = index, Position = device.Position };
        (int server, double distance) = servers.Nearest(device.Position);
        return device.Blocked || server == DeviceLink.None || distance > serverRange
            ? link
            : link with { Server = server, ServerDistance = distance, ServerGain = Physics.PathLoss.Gain(distance) };
    }

    /// <summary>The same links with these energy nodes switched on.</summary>
    public DeviceLink[] Power(DeviceLink[] links, Position[] nodes, CancellationToken stop = default) =>
        Physics.Power(links, Field.Gains(Array.ConvertAll(links, link => link.Position), nodes, stop), stop);
}
