using WpMec.Formats.Input.Documents;

namespace WpMec.Formats.Input.Specs;

/// <summary>Reads <c>hardware</c>: a preset's name, a map of parameters, or the file of such a map.</summary>
internal static class HardwareReader
{
    public const string Key = "hardware";
    public const string Base = "base";
    public const string Description = "description";

    public static readonly string[] Keys = [Base, Description, .. ParameterRules.Names];

    public static Hardware Read(SpecContext context, Entry? entry)
    {
        Hardware? hardware = entry is null || entry.Value.Kind == NodeKind.Empty ? null
            : entry.Value.Kind == NodeKind.Map ? ReadMap(context, entry)
            : entry.Value.Text.AsSpan().ContainsAny("./\\") ? context.Problems.Attempt(() => ReadFile(context, entry))
            : ReadName(context, entry);
        return hardware ?? HardwarePresets.Ideal;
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
            ? ReadMap(context, new(Key, root.Place, root))
            : throw root.Place.Error("expected lines of 'parameter: value', as in 'p_max: 0 dBm'.");
    }

    private static Hardware ReadMap(SpecContext context, Entry entry)
    {
        Section section = new(context, entry, Keys, "parameter");
        Hardware start = ReadName(context, section[Base]) ?? HardwarePresets.Ideal;
        List<Setting> own = Setting.FromEntries(context, section.Entries.Where(each => each.Key is not (Base or Description)));
        foreach (Setting setting in own.Where(setting => !MaySet(setting.Parameter)))
        {
            context.Problems.Add(setting.Place, $"{setting.Parameter} is no property of hardware. Give it as a parameter.");
        }

        HardwareFigure[] figures = [.. own.Select(setting => new HardwareFigure(setting.Parameter, setting.Value))];
        return new("custom", context.Text(section[Description]) ?? "", [.. start.Figures, .. figures], start.Sources);
    }
}
