using WpMec.Formats.Input.Documents;
using WpMec.Sweeps;

namespace WpMec.Formats.Input.Specs;

/// <summary>Reads <c>hardware</c>: a preset's name, a map of parameters, or the file of such a map.</summary>
internal static class HardwareReader
{
    public const string Key = "hardware";
    public const string Base = "base";
    public const string Description = "description";
    public const string Name = "name";

    public static readonly string[] Keys = [Name, Base, Description, .. ParameterRules.Names];

    public static Hardware Read(SpecContext context, Entry? entry)
    {
        Hardware? hardware = entry is null || entry.Value.Kind == NodeKind.Empty ? null
            : entry.Value.Kind == NodeKind.Map ? ReadMap(context, entry, "custom")
            : entry.Value.Text.AsSpan().ContainsAny("./\\") ? context.Problems.Attempt(() => ReadFile(context, entry))
            : ReadName(context, entry);
        return hardware ?? HardwarePresets.Ideal;
    }

    public static HardwareAxis? ReadAxis(SpecContext context, Entry entry)
    {
        int problemsBefore = context.Problems.Count;
        Hardware[] kinds = [.. SpecContext.Items(entry).Select(item => Read(context, item))];
        if (context.Problems.Count == problemsBefore && (kinds.Length == 0 || kinds.CountBy(kind => kind.Name).Any(IsRepeated)))
        {
            context.Report(entry, kinds.Length == 0
                ? "the axis is empty: name at least one kind."
                : $"{Wording.Quote(kinds.CountBy(kind => kind.Name).First(IsRepeated).Key)} is listed twice. "
                    + "Tell your own kinds apart with 'name'.");
        }

        return context.Problems.Count == problemsBefore ? new(kinds) : null;

        static bool IsRepeated(KeyValuePair<string, int> name) => name.Value > 1;
    }

    /// <summary>The axis with only those figures that neither a fixed parameter nor another axis takes the place of.</summary>
    public static HardwareAxis LeftOpen(HardwareAxis axis, ParameterSet given, IEnumerable<Parameter> swept)
    {
        ParameterSet taken = swept.Aggregate(given, (parameters, parameter) => parameters.With(parameter, 0));
        return new([.. axis.Kinds.Select(kind => kind with { Figures = [.. FiguresOf(kind.Under(taken))] })]);

        IEnumerable<HardwareFigure> FiguresOf(ParameterSet all) =>
            all.Given.Where(parameter => !taken.IsGiven(parameter)).Select(open => new HardwareFigure(open, all[open]));
    }

    /// <summary>Where the users are, and how much each counts, is no property of a device.</summary>
    public static bool MaySet(Parameter parameter) => !parameter.IsLink && parameter.OtherWeight() is null;

    private static Hardware? ReadName(SpecContext context, Entry? entry) =>
        context.Choice(entry, Key, HardwarePresets.Names) is { } index ? HardwarePresets.All[index] : null;

    private static Hardware ReadFile(SpecContext context, Entry entry)
    {
        string path = context.Locate(entry, "parameters");
        Node root = Document.Parse(Document.ReadText(path, context.Note, context.Options.Uploads), path);
        return root.Kind == NodeKind.Map
            ? ReadMap(context, new(Key, root.Place, root), Path.GetFileNameWithoutExtension(path))
            : throw root.Place.Error("expected lines of 'parameter: value', as in 'p_max: 0 dBm'.");
    }

    private static Hardware ReadMap(SpecContext context, Entry entry, string defaultName)
    {
        Section section = new(context, entry, Keys, "parameter");
        Hardware start = ReadName(context, section[Base]) ?? HardwarePresets.Ideal;
        List<Setting> own =
            Setting.FromEntries(context, section.Entries.Where(each => Parameter.Find(each.Key) is not null));
        foreach (Setting setting in own.Where(setting => !MaySet(setting.Parameter)))
        {
            context.Problems.Add(setting.Place, $"{setting.Parameter} is no property of hardware. Give it as a parameter.");
        }

        HardwareFigure[] figures = [.. own.Select(setting => new HardwareFigure(setting.Parameter, setting.Value))];
        string name = context.Text(section[Name]) ?? defaultName;
        return new(name, context.Text(section[Description]) ?? "", [.. start.Figures, .. figures], start.Sources);
    }
}
