using WpMec.Formats.Input.Documents;

namespace WpMec.Formats.Input.Specs;

/// <summary>What the top levels of sweeps and sites have in common.</summary>
internal static class SpecRoot
{
    public const string ObjectiveKey = "objective";

    /// <summary>Editors use <c>$schema</c>; <c>description</c> stands in for the comments that JSON lacks.</summary>
    public static readonly string[] SharedKeys =
        ["name", "description", HardwareReader.Key, "parameters", "harvester", ObjectiveKey, "fading", "precision",
            "outage_below", "$schema"];

    public static Section Open(SpecContext context, Node root, ExperimentKind kind, string[] keys)
    {
        if (root.Kind != NodeKind.Map)
        {
            string cause = root.Kind == NodeKind.Empty ? "the specification is empty." : "expected lines of 'name: value'.";
            throw root.Place.Error($"{cause} 'wpmec init {kind.Word}' writes a file to start from.");
        }

        if (ExperimentKind.MarkedIn(root) is { } actual && actual != kind)
        {
            throw new Place(root.Place.Source).Error(
                $"this is a {actual.Word}, not a {kind.Word}: use 'wpmec {actual.Command}'.");
        }

        return new(context, new(kind.Word, root.Place, root), keys);
    }

    /// <summary>The given name, or else the file's.</summary>
    public static string Name(SpecContext context, Section root, string source, ExperimentKind kind)
    {
        bool isBlank = root["name"]?.Value is { Kind: NodeKind.Empty or NodeKind.Value, Text: "" };
        if (isBlank || context.Text(root["name"]) is not { } name)
        {
            string stem = Spelling.Trim(Path.GetFileNameWithoutExtension(source)).ToString();
            return stem.Length > 0 && IsFitName(stem) ? stem : kind.Word;
        }

        if (!IsFitName(name))
        {
            context.Report(root["name"]!, $"a name is one line of at most {InputLimits.NameCharacters} printable characters.");
        }

        return name;
    }

    public static Objective ReadObjective(SpecContext context, Section root)
    {
        var written = (Objective?)context.Choice(root[ObjectiveKey], ObjectiveKey, Names.Objectives);
        return context.Options.Objective ?? written ?? Objective.Sum;
    }

    private static bool IsFitName(string name) => name.Length <= InputLimits.NameCharacters && !name.Any(char.IsControl);
}
