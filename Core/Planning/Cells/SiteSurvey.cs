using System.Diagnostics.CodeAnalysis;
using WpMec.Planning.Geometry;
using WpMec.Planning.Sites;

namespace WpMec.Planning.Cells;

/// <summary>Turns positions into links: who reaches which server, and how much power each device gets.</summary>
[Experimental("WPMEC")]
public sealed class SiteSurvey
{
    private readonly SpatialIndex servers;
    private readonly IReadOnlyList<Position> serversOnMap;
    private readonly double serverRange;
    private readonly double serverMinGain;
    private readonly GeoOrigin? map;

    public SiteSurvey(SiteSpec site)
    {
        map = site.Origin;
        Physics = new(site.Parameters, site.Harvester, map, site.Walls);
        EnergyWalls = WallIndex.ForEnergy(site.Walls);
        Field = new(Physics.PathLoss, EnergyWalls, map);
        serversOnMap = site.EdgeServers;
        serverMinGain = site.ServerMinGain ?? 0;
        servers = new(map.InSpace(site.EdgeServers));
        serverRange = site.ServerRange ?? double.PositiveInfinity;
    }

    public CellPhysics Physics { get; }

    public EnergyField Field { get; }

    public WallIndex EnergyWalls { get; }

    /// <summary>The devices' links to their servers, with no power yet.</summary>
    public DeviceLink[] Connect(IEnumerable<Device> devices) => [.. devices.Select(Connect)];

    public DeviceLink Connect(Device device, int index)
    {
        DeviceLink link = DeviceLink.Nobody with { Device = index, Position = device.Position };
        (int server, double distance) = servers.Nearest(map.InSpace(device.Position));
        if (device.Blocked || server == DeviceLink.None || distance > serverRange)
        {
            return link;
        }

        DeviceLink best = Through(link, server, distance);
        if (!Physics.DataWalls.IsEmpty)
        {
            best = BestServer(best);
        }

        return best.ServerGain < serverMinGain ? link : best;
    }

    /// <summary>The same links with these energy nodes switched on.</summary>
    public DeviceLink[] Power(DeviceLink[] links, Position[] nodes, CancellationToken stop = default) =>
        Physics.Power(
            links, Field.Gains(map.InSpace(Array.ConvertAll(links, link => link.Position)), map.InSpace(nodes), stop), stop);

    private DeviceLink Through(in DeviceLink link, int server, double distance) => link with
    {
        Server = server,
        ServerDistance = distance,
        ServerGain = Physics.DataPathLoss.Gain(distance) * Physics.DataWalls.Transmission(link.Position, serversOnMap[server]),
    };

    /// <summary>Tries the servers in range from near to far, until even a clear line to the next would be no better.</summary>
    private DeviceLink BestServer(DeviceLink best)
    {
        Position place = map.InSpace(best.Position);
        for (int count = 4; ; count *= 4)
        {
            int[] nearest = servers.Nearest(place, count);
            double[] distances = Array.ConvertAll(nearest, server => place.DistanceTo(map.InSpace(serversOnMap[server])));
            Array.Sort(distances, nearest);
            for (int rank = 0; rank < nearest.Length; rank++)
            {
                double open = Physics.DataPathLoss.Gain(distances[rank]);
                if (distances[rank] > serverRange || open <= best.ServerGain || open < serverMinGain)
                {
                    return best;
                }

                DeviceLink other = Through(best, nearest[rank], distances[rank]);
                best = other.ServerGain > best.ServerGain ? other : best;
            }

            if (count >= servers.Count)
            {
                return best;
            }
        }
    }
}
