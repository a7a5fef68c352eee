using System.Diagnostics.CodeAnalysis;
using WpMec.Planning.Sites;

namespace WpMec.Planning.Geometry;

/// <summary>Positions as vectors.</summary>
[Experimental("WPMEC")]
public static class Space
{
    public static double Dot(this Position a, Position b) => (a.X * b.X) + (a.Y * b.Y) + (a.Z * b.Z);

    public static double Length(this Position a) => Math.Sqrt(a.Dot(a));

    public static Position Minus(this Position a, Position b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static Position Plus(this Position a, Position b, double times = 1) =>
        new(a.X + (b.X * times), a.Y + (b.Y * times), a.Z + (b.Z * times));

    public static Position Over(this Position a, double divisor) => new(a.X / divisor, a.Y / divisor, a.Z / divisor);

    public static double SquaredDistanceTo(this Position a, Position b) => a.Minus(b).Dot(a.Minus(b));

    public static double DistanceTo(this Position a, Position b) => Math.Sqrt(a.SquaredDistanceTo(b));

    public static double Along(this Position a, int axis) => axis == 0 ? a.X : axis == 1 ? a.Y : a.Z;
}

[Experimental("WPMEC")]
public readonly record struct BoundingBox(Position Min, Position Max)
{
    public Position Size => Max.Minus(Min);

    public static BoundingBox Around(IEnumerable<Position> points) =>
        points.Select(point => new BoundingBox(point, point))
            .DefaultIfEmpty()
            .Aggregate((box, point) => box.Including(point.Min));

    public BoundingBox Including(Position point) => new(
        new(Math.Min(Min.X, point.X), Math.Min(Min.Y, point.Y), Math.Min(Min.Z, point.Z)),
        new(Math.Max(Max.X, point.X), Math.Max(Max.Y, point.Y), Math.Max(Max.Z, point.Z)));

    /// <summary>Wider on all four sides, at the same heights.</summary>
    public BoundingBox Widened(double margin) => new(Min.Minus(new(margin, margin)), Max.Plus(new(margin, margin)));

    public Position Clamp(Position point) =>
        new(Math.Clamp(point.X, Min.X, Max.X), Math.Clamp(point.Y, Min.Y, Max.Y), Math.Clamp(point.Z, Min.Z, Max.Z));

    /// <summary>The point at these shares of the box's width, depth and height.</summary>
    public Position At(double x, double y, double z) => Clamp(Min.Plus(new(Size.X * x, Size.Y * y, Size.Z * z)));
}
