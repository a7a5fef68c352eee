using MathNet.Numerics;

namespace WpMec.Golden;

/// <summary>A radio link, which carries time·rate(energy/time) bits: a concave function of both.</summary>
internal readonly record struct RadioLink(double Bandwidth, double SnrPerWatt)
{
    /// <summary>The bit/s that one nat of spectral efficiency gives.</summary>
    public double BitsPerNat { get; } = Bandwidth / Constants.Ln2;

    public static RadioLink BetweenUsers(in Cell cell) => new(cell.Bandwidth, cell.UserLinkSnr);

    public static RadioLink ToServer(in Cell cell) => new(cell.Bandwidth, cell.ServerLinkSnr);

    public double Capacity(double time, double energy) =>
        time > 0 ? time * BitsPerNat * SpecialFunctions.Log1p(SnrPerWatt * (energy / time)) : 0;

    /// <summary>The least power that carries the bits in the time.</summary>
    public double Power(double bits, double time)
    {
        if (bits == 0)
        {
            return 0;
        }

        // eˣ − 1 without cancellation. MathNet's Expm1 is good to only seven digits for a small x.
        double halfNats = bits / (time * BitsPerNat) / 2;
        return 2 * Math.Sinh(halfNats) * Math.Exp(halfNats) / SnrPerWatt;
    }
}
