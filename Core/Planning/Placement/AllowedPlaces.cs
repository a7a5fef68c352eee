using System.Diagnostics.CodeAnalysis;
using WpMec.Planning.Geometry;
using WpMec.Planning.Sites;
using static System.FormattableString;

namespace WpMec.Planning.Placement;

/// <summary>No energy node can go where the site asks for them. The message is for the user.</summary>
[Experimental("WPMEC")]
public sealed class PlacementException(string message) : Exception(message);

/// <summary>
/// Where energy nodes may go: within the bounds or on a mount, and clear of every device and wall. It is made from places
/// on the map, and then takes and gives points in space (see <see cref="Earth"/>).
/// </summary>
[Experimental("WPMEC")]
public sealed class AllowedPlaces
{
    private const int ProbeCount = 4096;
    private const int MostPushes = 12;

    // So that a pushed node stays clear after its position is rounded or turned into degrees.
    private const double ClearanceMargin = 1 + 1e-6;

    private readonly SpatialIndex devices;
    private readonly SpatialIndex spots;
    private readonly WallClearance walls;
    private readonly double clearance;
    private readonly GeoOrigin? map;
    private readonly Position[] mountsOnMap;

    /// <exception cref="PlacementException">There is no room for the nodes.</exception>
    public AllowedPlaces(PlacementSpec spec, Position[] devicePositions, GeoOrigin? map = null, IEnumerable<Wall>? walls = null)
    {
        (this.map, this.walls) = (map, new(walls ?? []));
        (devices, clearance, HasMounts) = (new(map.InSpace(devicePositions)), spec.Clearance, spec.Mounts is not null);
        Bounds = spec.Bounds is var (min, max) ? BoundingBox.Around([min, max]) : BoundingBox.Around(devicePositions);
        mountsOnMap = [.. (spec.Mounts ?? []).Where(IsUsableMount)];
        Spots = HasMounts ? map.InSpace(mountsOnMap) : Probe();
        if (Spots.Length == 0 && !HasMounts && spec.Bounds is null)
        {
            Bounds = Bounds.Widened(2 * clearance);
            Spots = Probe();
        }

        RequireRoom(spec);
        spots = new(Spots);
    }

    /// <summary>On the map. Unless given, the box around the devices, and a little more if that has no clear place.</summary>
    public BoundingBox Bounds { get; }

    /// <summary>Nodes go on <see cref="Spots"/> alone, one to a spot.</summary>
    public bool HasMounts { get; }

    /// <summary>The usable mounts, or else allowed places spread evenly over the bounds.</summary>
    public Position[] Spots { get; }

    /// <summary>The nearest point within the bounds.</summary>
    public Position Clamp(Position point) => map.InSpace(Bounds.Clamp(map.OnMap(point)));

    /// <summary>An allowed point's place, which rounding has moved neither off its mount nor out of the bounds.</summary>
    public Position OnMap(Position allowed) => !map.IsCurved() ? allowed
        : HasMounts ? mountsOnMap[spots.Nearest(allowed).Index]
        : Bounds.Clamp(map.OnMap(allowed));

    public IEnumerable<Position> SpotsNear(Position place, int count) => spots.Nearest(place, count).Select(spot => Spots[spot]);

    /// <summary>
    /// A clear place close to the wish, found by pushing it away from devices and walls; none if that fails.
    /// Mounts play no part.
    /// </summary>
    public Position? Clear(Position wish)
    {
        Position place = Clamp(wish);
        for (int push = 0; push < MostPushes; push++)
        {
            (Position device, double distance) = devices.NearestPoint(place);
            if (distance >= clearance)
            {
                if (walls.IsEmpty || walls.WayOut(map.OnMap(place), WallClearance.OfFreeNode) is not { } outside)
                {
                    return place;
                }

                place = Clamp(map.InSpace(outside));
                continue;
            }

            Position away = distance > 0 ? place.Minus(device).Over(distance) : new(push % 2, 1 - (push % 2));

            // Later pushes overshoot, or a node between two devices would creep from one to the other for ever.
            place = Clamp(device.Plus(away, (clearance * ClearanceMargin) + (push == 0 ? 0 : clearance - distance)));
        }

        return null;
    }

    /// <summary>The allowed layout closest to the wishes.</summary>
    public Position[] Snap(Position[] wishes)
    {
        HashSet<int> taken = [];
        return [.. wishes.Select(wish => HasMounts ? TakeMount(wish) : Clear(wish) ?? spots.NearestPoint(wish).Point)];

        Position TakeMount(Position wish)
        {
            int mount = spots.Nearest(wish).Index;
            for (int count = 4; !taken.Add(mount); count *= 2)
            {
                mount = spots.Nearest(wish, count).OrderBy(taken.Contains).ThenBy(spot => Spots[spot].DistanceTo(wish)).First();
            }

            return Spots[mount];
        }
    }

    private bool IsUsableMount(Position mount) =>
        devices.Nearest(map.InSpace(mount)).Distance >= clearance && walls.WayOut(mount, WallClearance.OfMount) is null;

    /// <summary>The bounds' corners, which are the likeliest to be clear, and a low-discrepancy sequence inside.</summary>
    private Position[] Probe()
    {
        const double Root = 1.2207440846057596;
        IEnumerable<Position> corners =
            Enumerable.Range(0, 8).Select(corner => Bounds.At(corner & 1, (corner >> 1) & 1, corner >> 2));
        IEnumerable<Position> inside = Enumerable.Range(1, ProbeCount)
            .Select(step => Bounds.At(step / Root % 1, step / (Root * Root) % 1, step / (Root * Root * Root) % 1));
        return [.. map.InSpace(inside.Concat(corners)).Select(Clear).OfType<Position>().Distinct()];
    }

    private void RequireRoom(PlacementSpec spec)
    {
        string clear = Invariant($"{clearance} m clear of every device") + (walls.IsEmpty ? "" : " and outside the walls");
        if (spec.Mounts is { } mounts && Spots.Length < (spec.Count ?? 1))
        {
            throw new PlacementException(
                Invariant($"{spec.Count ?? 1} to place, but only {Spots.Length} of the {mounts.Count} mounts are {clear}."));
        }

        if (Spots.Length == 0)
        {
            throw new PlacementException($"no place within the bounds is {clear}. Widen the bounds or lower the clearance.");
        }
    }
}
