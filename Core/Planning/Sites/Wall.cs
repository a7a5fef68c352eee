using System.Diagnostics.CodeAnalysis;

namespace WpMec.Planning.Sites;

/// <summary>A vertical wall on a segment of the site's map, between two heights. All are in metres.</summary>
/// <param name="LossDb">What an energy link loses by crossing it.</param>
[Experimental("WPMEC")]
public sealed record Wall(
    double X1, double Y1, double X2, double Y2, double LossDb,
    double ZMin = double.NegativeInfinity, double ZMax = double.PositiveInfinity)
{
    /// <summary>What a data link loses, where its own carrier makes that differ from <see cref="LossDb"/>.</summary>
    public double? DataLossDb { get; init; }

    public double Length => double.Hypot(X2 - X1, Y2 - Y1);
}
