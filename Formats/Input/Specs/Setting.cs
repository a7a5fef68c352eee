using WpMec.Formats.Input.Documents;
using WpMec.Formats.Input.Values;

namespace WpMec.Formats.Input.Specs;

/// <summary>A parameter's fixed value, and where it was given.</summary>
public sealed record Setting(Parameter Parameter, double Value, Place Place)
{
    /// <summary>Reads the texts of <c>--set</c>. A later one replaces an earlier one of the same name.</summary>
    public static List<Setting> FromOverrides(IReadOnlyList<string> overrides, Problems problems)
    {
        List<Setting> settings = [];
        foreach (string text in overrides)
        {
            if (FromOverride(text, problems) is not { } setting)
            {
                continue;
            }

            if (settings.Find(earlier => ParameterRules.AreRivals(earlier.Parameter, setting.Parameter)) is { } rival)
            {
                problems.Add(setting.Place, ParameterRules.Conflict(rival.Parameter, setting.Parameter)!);
            }

            settings.Add(setting);
        }

        return settings;
    }

    /// <summary>Reads a specification's <c>parameters</c>.</summary>
    internal static List<Setting> FromSection(SpecContext context, Entry? section) =>
        FromEntries(context, section is null ? [] : new Section(context, section, ParameterRules.Names, "parameter").Entries);

    /// <param name="entries">Each named for a parameter.</param>
    internal static List<Setting> FromEntries(SpecContext context, IEnumerable<Entry> entries)
    {
        List<Setting> settings = [];
        foreach (Entry entry in entries)
        {
            Parameter parameter = Parameter.Find(entry.Key)!;
            if (settings.Find(earlier => earlier.ConflictsWith(parameter)) is { } rival)
            {
                context.Problems.Add(entry.Place, ParameterRules.Conflict(rival.Parameter, parameter)!);
            }
            else if (context.Text(entry) is { } text)
            {
                Reading reading = Measure.Of(parameter).ReadOne(text);
                if (reading.Problem is { } problem)
                {
                    context.Report(entry, problem);
                    continue;
                }

                settings.Add(new(parameter, reading.Value, entry.Place));
            }
        }

        return settings;
    }

    /// <summary>Later settings replace earlier ones.</summary>
    public static ParameterSet Combine(IEnumerable<Setting> settings)
    {
        ParameterSet parameters = new();
        foreach (Setting setting in settings)
        {
            parameters.Replace(setting.Parameter, setting.Value);
        }

        return parameters;
    }

    /// <summary>Reports a lone weight above 1 at the place that gave it.</summary>
    public static void CheckWeights(IReadOnlyList<Setting> settings, Problems problems)
    {
        if (Combine(settings).LoneWeightAboveOne() is { } weight)
        {
            problems.Add(settings.Last(setting => setting.Parameter == weight).Place, ParameterRules.LoneWeightProblem(weight));
        }
    }

    public bool ConflictsWith(Parameter other) => ParameterRules.Conflict(Parameter, other) is not null;

    private static Setting? FromOverride(string text, Problems problems)
    {
        Place place = new("--set " + Wording.Shorten(text));
        if (text.Split('=', 2) is not [string name, string value])
        {
            problems.Add(place, "write NAME=VALUE, as in --set d_20=15.");
            return null;
        }

        if (Parameter.Find(Spelling.Key(name)) is not { } parameter)
        {
            problems.Add(place, Spelling.Unknown("parameter", name.Trim(), ParameterRules.Names));
            return null;
        }

        Reading reading = Measure.Of(parameter).ReadOne(value);
        if (reading.Problem is not null)
        {
            bool isList = value.Count(',') > 1 || value.TrimStart() is ['[' or '{', ..];
            problems.Add(place, reading.Problem + (isList ? " Only 'wpmec run' takes several values." : ""));
            return null;
        }

        return new(parameter, reading.Value, place);
    }
}
