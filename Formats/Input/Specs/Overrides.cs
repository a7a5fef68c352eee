using System.Text.RegularExpressions;
using WpMec.Formats.Input.Documents;
using WpMec.Formats.Input.Values;

namespace WpMec.Formats.Input.Specs;

/// <summary>The texts of <c>--set</c>, as entries of a specification. A later one replaces an earlier one of its name.</summary>
public static partial class Overrides
{
    private static readonly string[] TopLevelKeys =
        ["name", HardwareReader.Key, "harvester", "fading", "outage_below", "schemes", "columns", SweepStores.TimelineKey];

    /// <summary>All that a sweep's <c>--set</c> can name.</summary>
    public static IEnumerable<string> Names => ParameterRules.Names.Concat(FadingReader.Keys).Concat(TopLevelKeys);

    /// <summary>Puts the top-level ones into the root.</summary>
    /// <returns>The others: parameters, settings of fading, and <c>hardware</c>.</returns>
    internal static List<Entry> ApplyTo(Section root, string[] rootKeys, SpecContext context)
    {
        string[] known = [.. Names.Where(name => !TopLevelKeys.Contains(name) || rootKeys.Contains(name))];
        Entry[] all = [.. context.Options.Overrides.Select(text => Read(text, known, context)).OfType<Entry>()];
        List<Entry> others = [];
        foreach (Entry entry in all.Where(entry => ReferenceEquals(entry, all.Last(each => each.Key == entry.Key))))
        {
            if (entry.Key != HardwareReader.Key && TopLevelKeys.Contains(entry.Key))
            {
                root.Replace(entry);
            }
            else
            {
                others.Add(entry);
            }
        }

        return others;
    }

    /// <summary>Whether it gives several values to something that can be swept.</summary>
    internal static bool IsAxis(Entry entry) => entry.Key == HardwareReader.Key
        ? entry.Value.Kind == NodeKind.List
        : Parameter.FindSweepable(entry.Key) is not null && entry.Value.Kind is NodeKind.List or NodeKind.Map;

    /// <summary>The fixed values among them. <c>hardware</c> goes into the root.</summary>
    internal static List<Setting> Fix(List<Entry> entries, Section root, SpecContext context)
    {
        foreach (Entry entry in entries.Where(IsAxis))
        {
            context.Problems.Add(entry.Place, "give one value. Only 'wpmec run' takes several.");
        }

        entries.RemoveAll(IsAxis);
        entries.FindAll(entry => entry.Key == HardwareReader.Key).ForEach(root.Replace);
        return Setting.FromOverrides(
            [.. entries.Where(entry => Parameter.Find(entry.Key) is not null)
                .Select(entry => $"{entry.Name}={entry.Value.Text}")],
            context.Problems);
    }

    private static Entry? Read(string text, string[] known, SpecContext context) => context.Problems.Attempt(() =>
    {
        Place place = new("--set " + Wording.Shorten(text));
        if (text.Split('=', 2, StringSplitOptions.TrimEntries) is not [string name, string value])
        {
            throw place.Error("write NAME=VALUE, as in --set d_20=15.");
        }

        string key = Spelling.Key(name);
        if (!known.Contains(key))
        {
            throw place.Error(Spelling.Unknown("parameter", name, known));
        }

        if (IsBareList(key, value))
        {
            if (DecimalComma().IsMatch(value))
            {
                context.Note($"{place}: read as two values. For one, write it with a point.");
            }

            value = $"[{value}]";
        }

        return new Entry(
            name, place, value is ['{' or '[', ..] ? Document.Parse(value, place.Source) : new FlagValue(value, place));
    });

    /// <summary>Commas part values, unless they group the digits of one, as in 1,000,000.</summary>
    private static bool IsBareList(string key, string value) => value.Contains(',') && value is not ['{' or '[', ..]
        && (Parameter.FindSweepable(key) is { } parameter
            ? (Measure.Of(parameter) with { Min = double.MinValue, Max = double.MaxValue }).ReadOne(value).Problem is not null
            : key is HardwareReader.Key or "schemes" or "columns");

    [GeneratedRegex(@"^-?[0-9]+,[0-9]+[^,]*$")]
    private static partial Regex DecimalComma();
}
