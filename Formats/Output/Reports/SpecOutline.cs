using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using WpMec.Formats.Output.Plots.Scales;

namespace WpMec.Formats.Output.Reports;

/// <summary>Lays out a specification's JSON for reading: a setting on each line, and long lists cut short.</summary>
internal static class SpecOutline
{
    private const int MostItems = 40, LongestText = 200;
    private const int OpenedLevels = 2;

    public static string Of(string json)
    {
        using JsonDocument document = JsonDocument.Parse(json);
        StringBuilder outline = new();
        Append(outline, document.RootElement, level: 0);
        return outline.ToString();
    }

    private static void Append(StringBuilder outline, JsonElement element, int level)
    {
        switch (element.ValueKind)
        {
            case JsonValueKind.Object:
                AppendObject(outline, element, level);
                break;
            case JsonValueKind.Array:
                AppendArray(outline, element);
                break;
            default:
                outline.Append(element.ValueKind == JsonValueKind.String ? Quoted(element.GetString()!) : element.GetRawText());
                break;
        }
    }

    private static void AppendObject(StringBuilder outline, JsonElement element, int level)
    {
        string lineBreak = level < OpenedLevels ? "\n" + new string(' ', 2 * level) : "";
        string separator = "";
        outline.Append('{');
        foreach (JsonProperty property in element.EnumerateObject())
        {
            outline.Append(separator).Append(lineBreak.Length > 0 ? lineBreak + "  " : "")
                .Append(Quoted(property.Name)).Append(": ");
            Append(outline, property.Value, level + 1);
            separator = lineBreak.Length > 0 ? "," : ", ";
        }

        outline.Append(separator.Length > 0 ? lineBreak : "").Append('}');
    }

    private static void AppendArray(StringBuilder outline, JsonElement element)
    {
        int count = element.GetArrayLength();
        outline.Append('[');
        for (int index = 0; index < Math.Min(count, MostItems); index++)
        {
            outline.Append(index > 0 ? ", " : "");
            Append(outline, element[index], OpenedLevels);
        }

        outline.Append(count > MostItems ? $", … {Readable.Count(count - MostItems)} more]" : "]");
    }

    private static string Quoted(string text) =>
        "\"" + JavaScriptEncoder.UnsafeRelaxedJsonEscaping.Encode(Readable.Shorten(text, LongestText)) + "\"";
}
