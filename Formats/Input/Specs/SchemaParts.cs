using System.Text.Json.Nodes;
using WpMec.Formats.Input.Values;

namespace WpMec.Formats.Input.Specs;

/// <summary>The building blocks of JSON Schemas.</summary>
internal static class SchemaParts
{
    /// <summary>A map with just these keys, which are the ones that its reader takes.</summary>
    public static JsonObject Map(IEnumerable<string> keys, Func<string, JsonObject> schemaOf, params string[] required)
    {
        JsonObject map = new() { ["type"] = "object", ["additionalProperties"] = false };
        if (required.Length > 0)
        {
            map["required"] = Strings(required);
        }

        map["properties"] = new JsonObject(keys.Select(key => KeyValuePair.Create(key, (JsonNode?)schemaOf(key))));
        return map;
    }

    public static JsonObject ListOf(JsonObject item, int least = 1) =>
        new() { ["type"] = "array", ["items"] = item, ["minItems"] = least };

    public static JsonObject AnyOf(params JsonObject[] choices) => new() { ["anyOf"] = new JsonArray(choices) };

    public static JsonObject OneOfWords(params string[] words) => new() { ["enum"] = Strings(words) };

    public static JsonObject OfType(params string[] types) => new() { ["type"] = Strings(types) };

    public static JsonObject Defined(string name) => new() { ["$ref"] = "#/definitions/" + name };

    /// <summary>A number in range, or text, which may carry a unit.</summary>
    public static JsonObject Quantity(Measure measure) =>
        new() { ["type"] = Strings(["number", "string"]), ["minimum"] = measure.Min, ["maximum"] = measure.Max };

    public static JsonObject Described(this JsonObject schema, string description)
    {
        // Draft 7 ignores whatever stands beside a reference.
        JsonObject described = schema.ContainsKey("$ref") ? AnyOf(schema) : schema;
        described.Insert(0, "description", description);
        return described;
    }

    private static JsonArray Strings(string[] words) => [.. words.Select(word => (JsonNode)word)];
}
