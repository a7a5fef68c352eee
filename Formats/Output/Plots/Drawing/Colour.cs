using System.Globalization;

namespace WpMec.Formats.Output.Plots.Drawing;

/// <summary>An sRGB colour, laid out as a PNG pixel. The default is transparent.</summary>
internal readonly record struct Colour(byte Red, byte Green, byte Blue, byte Alpha = byte.MaxValue)
{
    public static readonly Colour White = Of(0xffffff);
    public static readonly Colour Ink = Of(0x1f2328);

    public string Hex => "#" + ((Red << 16) | (Green << 8) | Blue).ToString("x6", CultureInfo.InvariantCulture);

    public float Opacity => Alpha / 255f;

    public static Colour Of(int rgb) => new((byte)(rgb >> 16), (byte)(rgb >> 8), (byte)rgb);

    public Colour WithOpacity(double opacity) => this with { Alpha = Between(0, byte.MaxValue, opacity) };

    /// <summary>The colour a share of the way to another, with this one's opacity.</summary>
    public Colour Toward(Colour other, double share) =>
        new(Between(Red, other.Red, share), Between(Green, other.Green, share), Between(Blue, other.Blue, share), Alpha);

    private static byte Between(byte from, byte to, double share) => (byte)(from + ((to - from) * share) + 0.5);
}
