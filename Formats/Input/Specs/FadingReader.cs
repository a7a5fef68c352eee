using WpMec.Fading;
using WpMec.Formats.Input.Documents;
using WpMec.Formats.Input.Values;
using WpMec.Sweeps;

namespace WpMec.Formats.Input.Specs;

/// <summary>Reads <c>fading</c>, and the settings beside it that mean nothing without it.</summary>
internal sealed class FadingReader
{
    public const long DefaultSamples = 1000;

    /// <summary>The cap on samples when only a precision is given.</summary>
    public const long DefaultCap = 100_000_000;

    /// <summary>Indexed by <see cref="FadingModel"/>.</summary>
    public static readonly string[] Models = ["none", "rayleigh", "rician", "nakagami"];
    public static readonly string[] Keys =
        ["model", "samples", .. Parameter.OfFading.Select(parameter => parameter.Name), "precision", TraceReader.Key];

    public static readonly Measure Precision = new(Units.Fraction, "", 1e-9, 0.5);

    private const string NeedsFading = "this needs fading, such as 'fading: {model: rayleigh, samples: 1000}'.";

    private readonly SpecContext context;
    private readonly Section root;
    private Section? section;
    private Dictionary<Parameter, Place> swept = [];

    public FadingReader(SpecContext context, Section root)
    {
        (this.context, this.root) = (context, root);
        section = root["fading"] is { Value.Kind: not NodeKind.Empty } entry ? Section.OfModel(context, entry, Keys) : null;
    }

    /// <summary>Hands over the settings that have several values.</summary>
    public Entry[] TakeAxes() =>
        [.. (section?.Entries ?? []).Where(Overrides.IsAxis).ToList().Select(axis => section!.Take(axis.Key)!)];

    /// <summary>Takes those entries of <c>--set</c> that are its own.</summary>
    /// <param name="madeAxes">What others of them have turned into axes.</param>
    public void Override(List<Entry> overrides, IEnumerable<Parameter> madeAxes)
    {
        foreach (Parameter parameter in madeAxes)
        {
            section?.Take(parameter.Name);
        }

        foreach (Entry entry in overrides.Where(entry => Keys.Contains(entry.Key)))
        {
            root.Take(entry.Key);
            section ??= new(context, new("fading", entry.Place, Document.Parse("", entry.Place.Source)), Keys);
            section.Replace(entry);
        }
    }

    public (FadingSpec? Fading, double? OutageBelow) Read(IEnumerable<PlacedAxis> axes)
    {
        swept =
            axes.SelectMany(placed => placed.Axis.Parameters.Intersect(Parameter.OfFading).Select(each => (each, placed.Place)))
            .DistinctBy(setting => setting.each).ToDictionary();
        int problemsBefore = context.Problems.Count;
        FadingSpec? fading =
            section is null ? null : section[TraceReader.Key] is { } trace ? ReadTrace(section, trace) : ReadModel(section);
        if (fading is null && context.Problems.Count == problemsBefore)
        {
            root.Refuse(NeedsFading, "outage_below", "precision");
            Refuse(NeedsFading, [.. swept.Keys]);
        }

        return (fading, context.Number(root["outage_below"], Measure.Rate));
    }

    private FadingSpec? ReadTrace(Section fading, Entry entry)
    {
        const string Reason = "a trace gives the frames themselves, so this does not apply.";
        fading.Refuse(Reason, "model", "precision");
        root.Refuse(Reason, "precision");
        Refuse(Reason, [.. Parameter.OfFading]);
        if (TraceReader.Read(context, entry) is not { } trace)
        {
            return null;
        }

        long samples = context.Count(fading["samples"], 1, SweepSpec.MaxSamples) ?? trace.Frames;
        if (samples > trace.Frames)
        {
            context.Report(fading["samples"]!, $"the trace has only {Wording.Count(trace.Frames, "frame")}.");
        }

        return new(FadingModel.None, samples, Seed: 1) { Trace = trace };
    }

    private FadingSpec? ReadModel(Section fading)
    {
        if (root["precision"] is { } outerPrecision)
        {
            fading.Refuse($"this is given twice, also on line {outerPrecision.Place.Line}.", "precision");
        }

        foreach ((Parameter parameter, Place place) in swept)
        {
            fading.Refuse($"this cannot be fixed while it is swept ({place}). Keep one.", parameter.Name);
        }

        var model = (FadingModel?)context.Choice(fading.Required("model"), "fading model", Models);
        double? precision = context.Number(fading["precision"] ?? root["precision"], Precision);
        long samples =
            context.Count(fading["samples"], 1, SweepSpec.MaxSamples) ?? (precision is null ? DefaultSamples : DefaultCap);
        FadingSpec read = new(model ?? FadingModel.None, samples, context.Seed(fading["seed"]))
        {
            KFactor = ReadOwn(model, FadingModel.Rician, Parameter.KFactor, "a K factor"),
            Shape = ReadOwn(model, FadingModel.Nakagami, Parameter.NakagamiShape, "a shape m"),
            ShadowingDb = context.Number(fading["shadowing"], Measure.Of(Parameter.Shadowing)) ?? 0,
            Correlation = ReadCorrelation(model),
            Precision = precision,
        };
        return read is { Model: FadingModel.None, ShadowingDb: 0 } && !swept.ContainsKey(Parameter.Shadowing) ? null : read;
    }

    private double ReadCorrelation(FadingModel? model)
    {
        double correlation = context.Number(section![Parameter.Correlation.Name], Measure.Of(Parameter.Correlation)) ?? 0;
        if (model is FadingModel.None or FadingModel.Nakagami && (correlation > 0 || swept.ContainsKey(Parameter.Correlation)))
        {
            Refuse("only 'model: rayleigh' and 'model: rician' can be correlated from frame to frame.", Parameter.Correlation);
        }

        return correlation;
    }

    /// <summary>Reads a setting that one model needs and the others refuse.</summary>
    private double ReadOwn(FadingModel? model, FadingModel owner, Parameter parameter, string description)
    {
        if (model is not null && model != owner)
        {
            Refuse($"only 'model: {Models[(int)owner]}' has {description}.", parameter);
        }

        // An axis with a fault is not among the swept ones, and must not be reported as missing too.
        Entry? entry = model != owner || swept.ContainsKey(parameter) ? null
            : context.Problems.Count > 0 ? section![parameter.Name] : section!.Required(parameter.Name);
        return context.Number(entry, Measure.Of(parameter)) ?? parameter.Default!.Value;
    }

    /// <summary>Reports each of these settings that is fixed or swept.</summary>
    private void Refuse(string reason, params Parameter[] settings)
    {
        section?.Refuse(reason, [.. settings.Select(setting => setting.Name)]);
        foreach (Parameter setting in settings.Where(swept.ContainsKey))
        {
            context.Problems.Add(swept[setting], $"{setting}: {reason}");
        }
    }
}
