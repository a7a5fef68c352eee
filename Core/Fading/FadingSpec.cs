using System.Diagnostics.CodeAnalysis;

namespace WpMec.Fading;

[Experimental("WPMEC")]
public enum FadingModel
{
    /// <summary>Shadowing alone.</summary>
    None,
    Rayleigh,
    Rician,
    Nakagami,
}

/// <summary>The random factor on each of a cell's four gains, drawn anew each frame.</summary>
/// <param name="Samples">Frames per point or cell; the cap when a precision is set.</param>
[Experimental("WPMEC")]
public sealed record FadingSpec(FadingModel Model, long Samples, ulong Seed)
{
    /// <summary>Rician only: line-of-sight power over scattered power, as a plain ratio.</summary>
    public double KFactor { get; init; }

    /// <summary>Nakagami only: m. The power factor is gamma-distributed, with a variance of 1/m.</summary>
    public double Shape { get; init; } = 1;

    /// <summary>The standard deviation of log-normal shadowing, in dB; 0 for none.</summary>
    public double ShadowingDb { get; init; }

    /// <summary>
    /// Rayleigh and Rician only: the correlation of each link's scattered complex amplitude from a frame to the next.
    /// </summary>
    public double Correlation { get; init; }

    /// <summary>A point stops once every scheme's 95 % half-width is at most this share of its mean.</summary>
    public double? Precision { get; init; }

    /// <summary>The user's own frames, in place of draws. The model is then <see cref="FadingModel.None"/>.</summary>
    public ChannelTrace? Trace { get; init; }

    /// <summary>With the settings that a sweep's point gives in place of its own.</summary>
    public FadingSpec At(ParameterSet point) => this with
    {
        KFactor = point.IsGiven(Parameter.KFactor) ? point[Parameter.KFactor] : KFactor,
        Shape = point.IsGiven(Parameter.NakagamiShape) ? point[Parameter.NakagamiShape] : Shape,
        ShadowingDb = point.IsGiven(Parameter.Shadowing) ? point[Parameter.Shadowing] : ShadowingDb,
        Correlation = point.IsGiven(Parameter.Correlation) ? point[Parameter.Correlation] : Correlation,
        Seed = point.IsGiven(Parameter.Seed) ? (ulong)point[Parameter.Seed] : Seed,
    };
}
