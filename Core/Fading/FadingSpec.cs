using System.Diagnostics.CodeAnalysis;

namespace WpMec.Fading;

[Experimental("WPMEC")]
public enum FadingModel
{
    /// <summary>Shadowing alone.</summary>
    None,
    Rayleigh,
    Rician,
}

/// <summary>The random factor on each of a cell's four gains, drawn anew each frame.</summary>
/// <param name="Samples">Frames per point or cell; the cap when a precision is set.</param>
[Experimental("WPMEC")]
public sealed record FadingSpec(FadingModel Model, long Samples, ulong Seed)
{
    /// <summary>Rician only: line-of-sight power over scattered power, as a plain ratio.</summary>
    public double KFactor { get; init; }

    /// <summary>The standard deviation of log-normal shadowing, in dB; 0 for none.</summary>
    public double ShadowingDb { get; init; }

    /// <summary>A point stops once every scheme's 95 % half-width is at most this share of its mean.</summary>
    public double? Precision { get; init; }
}
