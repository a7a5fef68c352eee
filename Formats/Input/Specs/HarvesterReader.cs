using WpMec.Formats.Input.Documents;
using WpMec.Formats.Input.Values;

namespace WpMec.Formats.Input.Specs;

/// <summary>Reads <c>harvester</c>: <c>linear</c>, a logistic model, or a measured curve.</summary>
internal static class HarvesterReader
{
    public const string Linear = "linear";
    public const string Logistic = "logistic";
    public const string Curve = "curve";

    public static readonly string[] Models = [Linear, Logistic, Curve];
    public static readonly string[] LogisticKeys = ["saturation", "steepness", "midpoint"];
    public static readonly string[] CurveKeys = [Curve, "frequency", .. TableReference.Keys];
    public static readonly string[] Keys = ["model", .. LogisticKeys, .. CurveKeys];

    public static readonly Measure Power = new(Units.Power, "W", 0, 1e6);
    public static readonly Measure Steepness =
        new([new("/W"), new("1/W"), new("/mW", 3), new("/uW", 6), .. Units.Multipliers], "/W", 1e-6, 1e15);

    /// <param name="carrier">Null if it varies.</param>
    public static Harvester Read(SpecContext context, Entry? entry, double? carrier)
    {
        if (entry is null || entry.Value.Kind == NodeKind.Empty)
        {
            return Harvester.Linear;
        }

        bool namesFile = entry.Value.Text.AsSpan().ContainsAny("./\\");
        if (namesFile || entry.Value.Kind == NodeKind.List)
        {
            return CurveReader.Read(context, entry, carrier) ?? Harvester.Linear;
        }

        Section section = Section.OfModel(context, entry, Keys);
        string? model = section["model"] is null ? ImpliedModel(section)
            : context.Choice(section["model"], "harvester", Models) is { } chosen ? Models[chosen]
            : null;
        if (model is not null)
        {
            string[] foreign = [.. model == Logistic ? [] : LogisticKeys, .. model == Curve ? [] : CurveKeys];
            section.Refuse($"a {model} harvester has no such setting.", foreign);
        }

        Harvester? harvester = model switch
        {
            Logistic => ReadLogistic(context, section),
            Curve => ReadCurve(context, section, carrier),
            _ => null,
        };
        return harvester ?? Harvester.Linear;
    }

    /// <summary>Warns that a fixed <c>mu</c> does nothing beside a harvester that has an efficiency of its own.</summary>
    public static void WarnOfUnusedEfficiency(SpecContext context, Harvester harvester, bool isGiven)
    {
        if (harvester is not LinearHarvester && isGiven)
        {
            context.Warn("mu has no effect: only the linear harvester uses it.");
        }
    }

    private static string ImpliedModel(Section section) =>
        (section[Curve] ?? section[TableReference.File]) is not null ? Curve
        : LogisticKeys.Any(key => section[key] is not null) ? Logistic : Linear;

    private static CurveHarvester? ReadCurve(SpecContext context, Section section, double? carrier)
    {
        double? wanted = context.Number(section["frequency"], Measure.Of(Parameter.Carrier)) ?? carrier;
        if (section[Curve] is null && section[TableReference.File] is not null)
        {
            return CurveReader.Read(context, section, wanted);
        }

        section.Refuse(
            "write this as {file: curve.csv, columns: [level_dbm, efficiency]}, without 'curve'.", TableReference.Keys);
        return section.Required(Curve) is { } curve ? CurveReader.Read(context, curve, wanted) : null;
    }

    private static LogisticHarvester ReadLogistic(SpecContext context, Section section) => new(
        context.Number(section.Required("saturation"), Power) ?? 0,
        context.Number(section.Required("steepness"), Steepness) ?? 0,
        context.Number(section.Required("midpoint"), Power) ?? 0);
}
