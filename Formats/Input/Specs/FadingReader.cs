using WpMec.Fading;
using WpMec.Formats.Input.Documents;
using WpMec.Formats.Input.Values;
using WpMec.Sweeps;

namespace WpMec.Formats.Input.Specs;

/// <summary>Reads <c>fading</c>, and the settings beside it that mean nothing without it.</summary>
internal static class FadingReader
{
    public const long DefaultSamples = 1000;

    /// <summary>The cap on samples when only a precision is given.</summary>
    public const long DefaultCap = 100_000_000;

    /// <summary>Indexed by <see cref="FadingModel"/>.</summary>
    public static readonly string[] Models = ["none", "rayleigh", "rician"];
    public static readonly string[] Keys = ["model", "samples", "seed", "k_factor", "shadowing", "precision"];

    public static readonly Measure KFactor = new(Units.Gain, "", 0, 1e6);
    public static readonly Measure Shadowing = new(Units.Decibels, "dB", 0, 30);
    public static readonly Measure Precision = new(Units.Fraction, "", 1e-9, 0.5);

    public static (FadingSpec? Fading, double? OutageBelow) Read(SpecContext context, Section root)
    {
        int problemsBefore = context.Problems.Count;
        FadingSpec? fading = root["fading"] is { Value.Kind: not NodeKind.Empty } entry
            ? ReadFading(context, entry, root["precision"])
            : null;
        if (fading is null && context.Problems.Count == problemsBefore)
        {
            root.Refuse("this needs fading, such as 'fading: {model: rayleigh, samples: 1000}'.", "outage_below", "precision");
        }

        return (fading, context.Number(root["outage_below"], Measure.Rate));
    }

    private static FadingSpec? ReadFading(SpecContext context, Entry entry, Entry? outerPrecision)
    {
        Section section = Section.OfModel(context, entry, Keys);
        if (outerPrecision is not null)
        {
            section.Refuse($"this is given twice, also on line {outerPrecision.Place.Line}.", "precision");
        }

        var model = (FadingModel?)context.Choice(section.Required("model"), "fading model", Models);
        double? precision = context.Number(section["precision"] ?? outerPrecision, Precision);
        long samples =
            context.Count(section["samples"], 1, SweepSpec.MaxSamples) ?? (precision is null ? DefaultSamples : DefaultCap);
        if (model is FadingModel.None or FadingModel.Rayleigh)
        {
            section.Refuse("only 'model: rician' has a K factor.", "k_factor");
        }

        FadingSpec fading = new(model ?? FadingModel.None, samples, context.Seed(section["seed"]))
        {
            KFactor = model == FadingModel.Rician ? context.Number(section.Required("k_factor"), KFactor) ?? 0 : 0,
            ShadowingDb = context.Number(section["shadowing"], Shadowing) ?? 0,
            Precision = precision,
        };
        return fading is { Model: FadingModel.None, ShadowingDb: 0 } ? null : fading;
    }
}
