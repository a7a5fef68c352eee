using System.Diagnostics.CodeAnalysis;

namespace WpMec.Planning.Sites;

/// <summary>A picture to draw behind a site's map. It has no effect on results.</summary>
/// <param name="MediaType">image/png, image/jpeg or image/svg+xml.</param>
/// <param name="Bytes">The user's file. An SVG can hold scripts: show it through an image element, and never inline.</param>
/// <param name="X">Of its lower left corner on the map, in metres like the rest.</param>
[Experimental("WPMEC")]
public sealed record FloorPlan(string MediaType, byte[] Bytes, double X, double Y, double Width, double Height)
{
    public bool Equals(FloorPlan? other) => other is not null
        && (MediaType, X, Y, Width, Height) == (other.MediaType, other.X, other.Y, other.Width, other.Height)
        && Bytes.AsSpan().SequenceEqual(other.Bytes);

    public override int GetHashCode() => HashCode.Combine(Bytes.Length, X, Y, Width, Height);
}
