using MathNet.Numerics;

namespace WpMec.Golden;

/// <summary>
/// A radio link, which carries time·rate(energy/time) bits: a concave function of both. The energy is radiated.
/// </summary>
internal readonly record struct RadioLink
{
    private RadioLink(in Cell cell, double snrPerWatt)
    {
        (SnrPerWatt, Efficiency, CircuitPower) = (snrPerWatt, cell.AmplifierEfficiency, cell.CircuitPower);
        BitsPerNat = cell.Bandwidth / Constants.Ln2;
        MaxPower = double.IsFinite(cell.MaxRate) ? Math.Min(cell.MaxPower, Power(cell.MaxRate, 1)) : cell.MaxPower;
    }

    public double SnrPerWatt { get; }

    /// <summary>The bit/s that one nat of spectral efficiency gives.</summary>
    public double BitsPerNat { get; }

    /// <summary>The lower of p_max and the power that reaches rate_max; infinite for no limit.</summary>
    public double MaxPower { get; }

    /// <summary>η, of the sender's amplifier.</summary>
    public double Efficiency { get; }

    public double CircuitPower { get; }

    public static RadioLink BetweenUsers(in Cell cell) => new(cell, cell.UserLinkSnr);

    public static RadioLink ToServer(in Cell cell) => new(cell, cell.ServerLinkSnr);

    public double Capacity(double time, double energy) =>
        time > 0 ? time * BitsPerNat * SpecialFunctions.Log1p(SnrPerWatt * (energy / time)) : 0;

    /// <summary>What the sender draws while it radiates a power.</summary>
    public double Drawn(double power) => CircuitPower + (power / Efficiency);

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
