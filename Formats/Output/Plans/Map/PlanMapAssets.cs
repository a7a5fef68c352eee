namespace WpMec.Formats.Output.Plans.Map;

/// <summary>The map that a plan's report and the dashboard share.</summary>
public static class PlanMapAssets
{
    /// <summary>An ES module that exports <c>createMap</c>.</summary>
    public static string Script { get; } = Read("map.js");

    public static string Style { get; } = Read("map.css");

    /// <summary>The module and what starts it, as one script.</summary>
    internal static string ReportScript { get; } =
        Script + Read("report.js").Replace("import { createMap } from './map.js';\n", "", StringComparison.Ordinal);

    private static string Read(string name)
    {
        using StreamReader reader = new(typeof(PlanMapAssets).Assembly.GetManifestResourceStream(name)!);

        // A browser hashes an inline script after it has normalised the line ends.
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
