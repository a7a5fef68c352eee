using WpMec.Contracts.Planning;
using WpMec.Formats.Input;
using WpMec.Planning;
using WpMec.Planning.Sites;

namespace WpMec.Grains.Planning;

/// <summary>A site's lists of devices and energy nodes, edited as a user would edit its file.</summary>
internal sealed class SiteDraft
{
    private const int LongestId = 200;
    private const double FarthestCoordinate = 1e8;

    private readonly List<Device?> devices;
    private readonly Dictionary<string, int> places;
    private readonly List<Position> nodes;

    private SiteDraft(IEnumerable<Device> devices, IEnumerable<Position> nodes)
    {
        (this.devices, this.nodes) = ([.. devices], [.. nodes]);
        places = this.devices.Index().ToDictionary(device => device.Item!.Id, device => device.Index);
    }

    /// <summary>The site and its nodes after the edits. Its devices are numbered without gaps, as in a fresh plan.</summary>
    public static (SiteSpec Site, Position[] Nodes) Revise(SiteSpec site, Position[] nodes, StoredEdit[] edits)
    {
        SiteDraft draft = new(site.Devices, nodes);
        Array.ForEach(edits, draft.Apply);
        Position[] listed = site.Placement is null ? [.. draft.nodes] : [];
        return (site with { Devices = [.. draft.devices.OfType<Device>()], EnergyNodes = listed }, [.. draft.nodes]);
    }

    /// <summary>Throws unless the edits can be applied in turn, so that none is stored that would fail when replayed.</summary>
    public static StoredEdit[] Check(SitePlan plan, IEnumerable<PlanEdit> edits, Guid key)
    {
        if (plan.Site.Cells.Count > 0)
        {
            throw new InvalidOperationException("A plan of ready-made cells has no positions to edit.");
        }

        SiteDraft draft = new(plan.PresentDevices, plan.EnergyNodes);
        List<StoredEdit> sound = [];
        foreach (PlanEdit edit in edits)
        {
            sound.Add(draft.Check(edit) with { Key = key });
            draft.Apply(sound[^1]);
        }

        return [.. sound];
    }

    public static ArgumentException UnknownDevice(string? id, IEnumerable<string> known)
    {
        // Spelling compares names in lower case, but an ID must be given back as it is written.
        ILookup<string, string> byKey = known.ToLookup(other => Spelling.Key(other));
        string? nearest = Spelling.Nearest(id ?? "", byKey.Select(ids => ids.Key)) is { } key ? byKey[key].First() : null;
        string advice = nearest is null ? "devices.csv lists the IDs." : $"Did you mean {Wording.Quote(nearest)}?";
        return new($"The site has no device {Wording.Quote(id)}. {advice}");
    }

    private void Apply(StoredEdit edit)
    {
        switch (edit.Kind)
        {
            case EditKind.Move:
                devices[places[edit.DeviceId!]] = DeviceNamed(edit.DeviceId) with { Position = edit.Position };
                break;
            case EditKind.Add:
                places.Add(edit.DeviceId!, devices.Count);
                devices.Add(new(edit.DeviceId!, edit.Position, edit.Blocked));
                break;
            case EditKind.Remove:
                devices[places[edit.DeviceId!]] = null;
                places.Remove(edit.DeviceId!);
                break;
            case EditKind.MoveNode:
                nodes[edit.Node - 1] = edit.Position;
                break;
            case EditKind.AddNode:
                nodes.Add(edit.Position);
                break;
            case EditKind.RemoveNode:
                nodes.RemoveAt(edit.Node - 1);
                break;
        }
    }

    private StoredEdit Check(PlanEdit edit)
    {
        if (!new[] { edit.X, edit.Y, edit.Z ?? 0 }.All(coordinate => Math.Abs(coordinate) <= FarthestCoordinate))
        {
            throw new ArgumentException("A position is three finite numbers of metres, none beyond 1e8.");
        }

        Position before = edit.Kind switch
        {
            EditKind.Move or EditKind.Remove => DeviceNamed(edit.DeviceId).Position,
            EditKind.MoveNode or EditKind.RemoveNode => NodeNumbered(edit.Node),
            EditKind.Add when string.IsNullOrWhiteSpace(edit.DeviceId) || edit.DeviceId.Length > LongestId =>
                throw new ArgumentException($"A new device needs an ID of at most {LongestId} characters."),
            EditKind.Add when places.ContainsKey(edit.DeviceId!) =>
                throw new ArgumentException($"The site has a device {Wording.Quote(edit.DeviceId)} already."),
            EditKind.Add or EditKind.AddNode => default,
            _ => throw new ArgumentException("This silo does not know that kind of edit. Upgrade wpmec."),
        };
        return new(edit.Kind, edit.DeviceId, edit.X, edit.Y, edit.Z ?? before.Z, edit.Blocked, edit.Node);
    }

    private Device DeviceNamed(string? id) =>
        places.TryGetValue(id ?? "", out int place) ? devices[place]! : throw UnknownDevice(id, places.Keys);

    private Position NodeNumbered(int number) => number >= 1 && number <= nodes.Count
        ? nodes[number - 1]
        : throw new ArgumentException(
            $"There is no energy node {number}: the site has {nodes.Count}, numbered from 1 as in energy_nodes.csv.");
}
