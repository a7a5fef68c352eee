using System.Text;
using System.Text.Json;

namespace WpMec.Silo.Http.Api;

/// <summary>Lays JSON out for editing: a setting or a table's row on each line. Only white space changes.</summary>
internal static class ReadableJson
{
    public static string Of(string json)
    {
        using JsonDocument document = JsonDocument.Parse(json);
        StringBuilder text = new();
        Write(text, document.RootElement, "\n");
        return text.Append('\n').ToString();
    }

    private static string LabelOf(JsonProperty member) => $"\"{JsonEncodedText.Encode(member.Name)}\": ";

    /// <param name="newLine">A line break and the value's own indentation.</param>
    private static void Write(StringBuilder text, JsonElement value, string newLine)
    {
        if (value.ValueKind == JsonValueKind.Object && value.GetPropertyCount() > 0)
        {
            WriteLines('{', value.EnumerateObject().Select(member => (LabelOf(member), member.Value)), '}');
        }
        else if (value.ValueKind != JsonValueKind.Array)
        {
            text.Append(value.GetRawText());
        }
        else if (value.EnumerateArray().Any(item => item.ValueKind is JsonValueKind.Array or JsonValueKind.Object))
        {
            WriteLines('[', value.EnumerateArray().Select(item => ("", item)), ']');
        }
        else
        {
            text.Append('[').AppendJoin(", ", value.EnumerateArray().Select(item => item.GetRawText())).Append(']');
        }

        void WriteLines(char open, IEnumerable<(string Label, JsonElement Value)> items, char close)
        {
            (char before, string indented) = (open, newLine + "  ");
            foreach ((string label, JsonElement item) in items)
            {
                Write(text.Append(before).Append(indented).Append(label), item, indented);
                before = ',';
            }

            text.Append(newLine).Append(close);
        }
    }
}
