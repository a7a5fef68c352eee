using WpMec.Planning.Geometry;
using WpMec.Planning.Sites;

namespace WpMec.Planning.Placement;

/// <summary>Keeps nodes out of the walls, from where they would reach both sides for nothing. Places are on the map.</summary>
internal sealed class WallClearance(IEnumerable<Wall> walls)
{
    /// <summary>In metres from a wall's centre line: half of a thick wall.</summary>
    public const double OfFreeNode = 0.1;

    /// <summary>A mount may be on a wall's face, as long as it is clear which face.</summary>
    public const double OfMount = 0.001;

    private readonly Wall[] walls = [.. walls.Where(wall => wall.Length > 0)];

    public bool IsEmpty => walls.Length == 0;

    /// <returns>A place straight out from the first wall that is too near; none if all are far enough.</returns>
    public Position? WayOut(Position place, double clearance)
    {
        foreach (Wall wall in walls)
        {
            if (place.X < Math.Min(wall.X1, wall.X2) - clearance || place.X > Math.Max(wall.X1, wall.X2) + clearance
                || place.Z < wall.ZMin - WallIndex.Tolerance || place.Z > wall.ZMax + WallIndex.Tolerance)
            {
                continue;
            }

            (Position start, Position along) = (new(wall.X1, wall.Y1, place.Z), new(wall.X2 - wall.X1, wall.Y2 - wall.Y1));
            Position foot = start.Plus(along, Math.Clamp(place.Minus(start).Dot(along) / along.Dot(along), 0, 1));
            double distance = place.DistanceTo(foot);
            if (distance < clearance)
            {
                Position away = distance > WallIndex.Tolerance ? place.Minus(foot) : new(-along.Y, along.X);
                return foot.Plus(away, 1.001 * clearance / away.Length());
            }
        }

        return null;
    }
}
