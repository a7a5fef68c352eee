using System.Diagnostics.CodeAnalysis;

namespace WpMec;

/// <summary>The power gains of a cell's four links: g1, g2, h1 and h2.</summary>
[Experimental("WPMEC")]
public readonly record struct LinkGains(double Energy1, double Energy2, double User, double Server);

/// <summary>The paper's path-loss law.</summary>
[Experimental("WPMEC")]
public readonly record struct PathLoss(double AntennaGain, double Carrier, double Exponent)
{
    private const double SpeedOfLight = 3e8;

    public double Wavelength => SpeedOfLight / Carrier;

    /// <summary>The law fails in the near field, so a distance under one wavelength counts as one wavelength.</summary>
    public double Gain(double distance) =>
        AntennaGain * Math.Pow(Wavelength / (4 * Math.PI * Math.Max(distance, Wavelength)), Exponent);
}
