using System.Diagnostics.CodeAnalysis;
using WpMec.Planning.Cells;
using WpMec.Planning.Geometry;
using WpMec.Planning.Pairing;
using WpMec.Planning.Sites;

namespace WpMec.Planning;

/// <summary>
/// Who works with whom on a site, and what an edit changes about that. Devices keep their numbers: an added one
/// takes the next, and a removed one leaves a gap. It is not thread-safe.
/// </summary>
[Experimental("WPMEC")]
public sealed class SitePlan
{
    /// <summary>How many single devices around an edit are offered as partners, on each side.</summary>
    private const int LocalPartners = 64;

    private readonly SiteSpec site;
    private readonly SiteSurvey survey;
    private readonly List<Device> devices;
    private readonly List<DeviceLink> links;
    private readonly List<int> partners;
    private readonly Lazy<Dictionary<string, int>> numbers;

    /// <param name="links">Every device's, powered by <paramref name="energyNodes"/>.</param>
    /// <param name="partners">See <see cref="PairingProblem.Match"/>.</param>
    public SitePlan(SiteSpec site, Position[] energyNodes, DeviceLink[] links, int[] partners)
    {
        (this.site, survey, EnergyNodes, this.links, this.partners) = (site, new(site), energyNodes, [.. links], [.. partners]);
        devices = site.Cells.Count == 0 ? [.. site.Devices] : [.. site.Cells.SelectMany(UsersOf)];
        numbers = new(() => devices.Index().ToDictionary(device => device.Item.Id, device => device.Index));

        static Device[] UsersOf(ListedCell cell) => [new(cell.Id + "/1", default, Blocked: true), new(cell.Id + "/2", default)];
    }

    /// <summary>Without the edits made through <see cref="Put"/> and <see cref="Remove"/>.</summary>
    public SiteSpec Site => site;

    public Position[] EnergyNodes { get; }

    public bool HasEditedNodes { get; init; }

    /// <summary>By number, removed devices included.</summary>
    public IReadOnlyList<Device> Devices => devices;

    public IEnumerable<Device> PresentDevices => devices.Where((_, number) => links[number].Exists);

    /// <summary>By number; <see cref="DeviceLink.Nobody"/> for a removed device.</summary>
    public IReadOnlyList<DeviceLink> Links => links;

    public IReadOnlyList<int> Partners => partners;

    /// <summary>A site of ready-made cells, in which cell i is devices 2i and 2i + 1.</summary>
    public static SitePlan OfListedCells(SiteSpec site)
    {
        DeviceLink[] links = [.. site.Cells.SelectMany((cell, index) =>
        {
            LinkGains gains = cell.Parameters.Gains;
            DeviceLink blocked = DeviceLink.Nobody with { Device = 2 * index };
            DeviceLink direct = new() { Device = (2 * index) + 1, ServerGain = gains.Server };
            CellPhysics physics = new(cell.Parameters, site.Harvester);
            return new[] { physics.Supply(blocked, gains.Energy1), physics.Supply(direct, gains.Energy2) };
        })];
        return new(site, [], links, [.. Enumerable.Range(0, links.Length).Select(device => device ^ 1)]);
    }

    public int? NumberOf(string id) => numbers.Value.TryGetValue(id, out int number) ? number : null;

    /// <summary>The cell that a device is in.</summary>
    public CellLayout CellOf(int device)
    {
        DeviceLink partner = partners[device] == DeviceLink.None ? DeviceLink.Nobody : links[partners[device]];
        (DeviceLink blocked, DeviceLink direct) = links[device].IsBlocked ? (links[device], partner) : (partner, links[device]);
        double userGain = !partner.Exists ? 0
            : site.Cells.Count > 0 ? site.Cells[device / 2].Parameters[Parameter.UserGain]
            : survey.Physics.UserGain(blocked, direct);
        return new(blocked, direct, userGain);
    }

    /// <summary>The cells with numbers in a range, in order.</summary>
    public CellLayout[] Cells(int first, int count) =>
        [.. Enumerable.Range(first, Math.Clamp(links.Count - first, 0, count)).Where(LeadsCell).Select(CellOf)];

    /// <summary>Adds a device, or moves the one with its ID.</summary>
    /// <returns>The numbers of the cells that changed, appeared or went.</returns>
    public int[] Put(Device device)
    {
        if (NumberOf(device.Id) is not int number)
        {
            numbers.Value[device.Id] = number = devices.Count;
            devices.Add(device);
            links.Add(DeviceLink.Nobody);
            partners.Add(DeviceLink.None);
        }

        devices[number] = device;
        return Replace(number, survey.Power([survey.Connect(device, number)], EnergyNodes)[0]);
    }

    /// <inheritdoc cref="Put" path="/returns"/>
    public int[] Remove(string id) => numbers.Value.Remove(id, out int number) ? Replace(number, DeviceLink.Nobody) : [];

    /// <summary>
    /// Takes the links and partners of stored cells in place of its own, provided that the cells hold each of today's
    /// devices once, in its place.
    /// </summary>
    public void Adopt(IReadOnlyList<CellLayout> cells)
    {
        (DeviceLink Link, int Partner)[] members = [.. cells
            .SelectMany(cell => new[] { (Link: cell.Blocked, cell.Direct.Device), (Link: cell.Direct, cell.Blocked.Device) })
            .Where(member => member.Link.Exists)
            .OrderBy(member => member.Link.Device)];
        if (members.Select(member => Place(member.Link)).SequenceEqual(links.Where(link => link.Exists).Select(Place)))
        {
            Array.ForEach(members, member => (links[member.Link.Device], partners[member.Link.Device]) = member);
        }

        static (int, Position) Place(DeviceLink link) => (link.Device, link.Position);
    }

    private bool LeadsCell(int device) =>
        links[device].Exists && (links[device].IsBlocked || partners[device] == DeviceLink.None);

    /// <summary>
    /// The device and its old partner pair anew, with each other or with single devices. No other pair is broken up.
    /// </summary>
    private int[] Replace(int device, DeviceLink link)
    {
        int[] freed = partners[device] == DeviceLink.None ? [device] : [device, partners[device]];
        Dictionary<int, CellLayout?> before = freed.ToDictionary(member => member, CellNumbered);
        links[device] = link;
        Array.ForEach(freed, member => partners[member] = DeviceLink.None);

        foreach ((int blocked, int direct) in BestPairsFor([.. freed.Where(member => links[member].Exists)]))
        {
            before.TryAdd(blocked, CellNumbered(blocked));
            before.TryAdd(direct, CellNumbered(direct));
            (partners[blocked], partners[direct]) = (direct, blocked);
        }

        return [.. before.Keys.Where(cell => before[cell] != CellNumbered(cell)).Order()];
    }

    private CellLayout? CellNumbered(int number) => LeadsCell(number) ? CellOf(number) : null;

    private List<(int Blocked, int Direct)> BestPairsFor(int[] freed)
    {
        DeviceLink[] nearby = [.. freed.Concat(freed.SelectMany(SinglesNear)).Distinct().Select(device => links[device])];
        PairingProblem local = new(survey.Physics, nearby, Candidates.Of(nearby), PairingRules.Of(site));
        PairGain[][] gains =
            [.. Enumerable.Range(0, local.BatchCount).Select(batch => Array.FindAll(local.Value(batch).Gains, InvolvesFreed))];
        int[] matched = local.Match(gains);
        return [.. local.Candidates.Blocked
            .Where(at => matched[at] != DeviceLink.None)
            .Select(at => (nearby[at].Device, nearby[matched[at]].Device))];

        bool InvolvesFreed(PairGain pair) =>
            freed.Contains(nearby[local.Candidates.Blocked[pair.Blocked]].Device)
            || freed.Contains(nearby[local.Candidates.Direct[pair.Direct]].Device);
    }

    private IEnumerable<int> SinglesNear(int device) => Enumerable.Range(0, links.Count)
        .Where(other => partners[other] == DeviceLink.None && links[other].Exists)
        .Where(other => links[other].IsBlocked != links[device].IsBlocked)
        .OrderBy(
            other => site.Origin.InSpace(links[other].Position).SquaredDistanceTo(site.Origin.InSpace(links[device].Position)))
        .Take(LocalPartners);
}
