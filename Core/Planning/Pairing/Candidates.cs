using System.Diagnostics.CodeAnalysis;
using WpMec.Planning.Geometry;
using WpMec.Planning.Sites;

namespace WpMec.Planning.Pairing;

/// <summary>
/// The numbered pairs that are worth valuing: all of them, or on a large site each device with its nearest partners.
/// </summary>
[Experimental("WPMEC")]
public sealed class Candidates
{
    /// <summary>Up to this many possible pairs, all are valued and the pairing is exact.</summary>
    public const int ExactLimit = 16_000_000;

    private const int NeighbourBudget = 4_000_000;
    private const int FewestNeighbours = 16;
    private const int MostNeighbours = 256;
    private const int QueriesPerChunk = 512;

    // Blocked in the high half and direct in the low, ascending. Null when every pair is a candidate.
    private readonly long[]? listed;

    private Candidates(DeviceLink[] links, int neighbours, long exactLimit, CancellationToken stop)
    {
        Blocked = [.. Enumerable.Range(0, links.Length).Where(device => links[device].IsBlocked)];
        Direct = [.. Enumerable.Range(0, links.Length).Where(device => !links[device].IsBlocked)];
        if ((long)Blocked.Length * Direct.Length > exactLimit)
        {
            Neighbours = neighbours;
            listed = NearestPairs(Positions(Blocked), Positions(Direct), stop);
        }

        Position[] Positions(int[] side) => Array.ConvertAll(side, device => links[device].Position);
    }

    /// <summary>
    /// Where the blocked devices are in the list of links. A candidate's numbers count within this and <see cref="Direct"/>.
    /// </summary>
    public int[] Blocked { get; }

    public int[] Direct { get; }

    /// <summary>How many nearest partners each device keeps; none when every pair is a candidate.</summary>
    public int? Neighbours { get; }

    public int Count => listed?.Length ?? (Blocked.Length * Direct.Length);

    public (int Blocked, int Direct) this[int candidate] =>
        listed is null ? Math.DivRem(candidate, Direct.Length) : ((int)(listed[candidate] >> 32), (int)listed[candidate]);

    /// <summary>The same links with their positions in space, where nearness is judged.</summary>
    public static DeviceLink[] InSpace(DeviceLink[] links, GeoOrigin? map) =>
        map.IsCurved() ? Array.ConvertAll(links, link => link with { Position = map.InSpace(link.Position) }) : links;

    /// <summary>The candidates of a plan.</summary>
    public static Candidates Of(DeviceLink[] links, CancellationToken stop = default) =>
        new(links, NeighboursFor(links.Length), ExactLimit, stop);

    /// <summary>Each device's <paramref name="neighbours"/> nearest partners, unless all pairs are no more than that.</summary>
    public static Candidates Nearest(DeviceLink[] links, int neighbours, CancellationToken stop = default) =>
        new(links, neighbours, (long)links.Length * neighbours, stop);

    public static int NeighboursFor(int devices) =>
        Math.Clamp(NeighbourBudget / Math.Max(1, devices), FewestNeighbours, MostNeighbours);

    private long[] NearestPairs(Position[] blocked, Position[] direct, CancellationToken stop)
    {
        int helpersEach = Math.Min(Neighbours!.Value, direct.Length);
        int clientsEach = Math.Min(Neighbours.Value, blocked.Length);
        long[] pairs = new long[(blocked.Length * helpersEach) + (direct.Length * clientsEach)];
        List(blocked, direct, helpersEach, 0, (device, helper) => (device << 32) | helper);
        List(direct, blocked, clientsEach, blocked.Length * helpersEach, (helper, device) => (device << 32) | helper);
        Array.Sort(pairs);
        return [.. pairs.Where((pair, index) => index == 0 || pair != pairs[index - 1])];

        void List(Position[] askers, Position[] partners, int each, int offset, Func<long, long, long> pack)
        {
            SpatialIndex index = new(partners);
            Chunks.ForEach(askers.Length, QueriesPerChunk, (start, length) =>
            {
                for (int asker = start; asker < start + length; asker++)
                {
                    int slot = offset + (asker * each);
                    foreach (int partner in index.Nearest(askers[asker], each))
                    {
                        pairs[slot++] = pack(asker, partner);
                    }
                }
            }, stop);
        }
    }
}
