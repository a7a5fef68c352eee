using System.Diagnostics.CodeAnalysis;

namespace WpMec.Sweeps;

/// <summary>The values of a parameter between two ends, in either order. On a log scale both ends are positive.</summary>
[Experimental("WPMEC")]
public sealed record ParameterRange(Parameter Parameter, double From, double To, bool Logarithmic)
{
    private const int TidyDigits = 14;

    private static readonly double[] ExactPowersOfTen =
    [
        1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11,
        1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
    ];

    /// <summary>The value at a share of the way, from 0 to 1.</summary>
    public double At(double share) =>
        Clamp(Logarithmic ? From * Math.Pow(To / From, share) : (From * (1 - share)) + (To * share));

    /// <summary>The inverse of <see cref="At"/>; not a number if both ends are the same.</summary>
    public double ShareOf(double value) =>
        Logarithmic ? Math.Log(value / From) / Math.Log(To / From) : (value - From) / (To - From);

    /// <summary>Rounds to 14 digits, so that a step of 0.1 gives 0.3 and not 0.30000000000000004.</summary>
    public double Tidy(double value)
    {
        if (value == 0)
        {
            return 0;
        }

        int decimals = TidyDigits - 1 - (int)Math.Floor(Math.Log10(value));
        if ((uint)decimals < ExactPowersOfTen.Length)
        {
            return Clamp(Math.Round(value * ExactPowersOfTen[decimals]) / ExactPowersOfTen[decimals]);
        }

        IFormatProvider invariant = System.Globalization.CultureInfo.InvariantCulture;
        return Clamp(double.Parse(value.ToString("e13", invariant), invariant));
    }

    private double Clamp(double value) => Math.Clamp(value, Math.Min(From, To), Math.Max(From, To));
}
