using System.Runtime.InteropServices;
using System.Text.Json;

namespace WpMec.Formats.Input.Specs;

/// <summary>One way in which two canonical specifications differ. Both sides are short, and ready to show.</summary>
/// <param name="Path">Such as <c>fading.samples</c> or <c>sweep.cases.rows[3]</c>, where items count from 1.</param>
public sealed record SpecDifference(string Path, string Before, string After)
{
    public const string Absent = "(not set)";

    private const int MostListed = 10;
    private const int LongestShownList = 8;

    /// <summary>The first few differences; none if the two mean the same.</summary>
    public static IReadOnlyList<SpecDifference> Between(string storedJson, string newJson)
    {
        if (storedJson == newJson)
        {
            return [];
        }

        using JsonDocument before = JsonDocument.Parse(storedJson);
        using JsonDocument after = JsonDocument.Parse(newJson);
        return [.. Compare("", before.RootElement, after.RootElement).Take(MostListed)];
    }

    public override string ToString() => $"{Path} was {Before} and is now {After}";

    private static IEnumerable<SpecDifference> Compare(string path, JsonElement before, JsonElement after) =>
        (before.ValueKind, after.ValueKind) switch
        {
            (JsonValueKind.Object, JsonValueKind.Object) => CompareMaps(path, before, after),
            (JsonValueKind.Undefined, _) or (_, JsonValueKind.Undefined) => [new(path, Show(before), Show(after))],
            _ when Same(before, after) => [],
            (JsonValueKind.Array, JsonValueKind.Array) when IsLong(before) || IsLong(after) => CompareLists(path, before, after),
            _ => [new(path, Show(before), Show(after))],
        };

    private static IEnumerable<SpecDifference> CompareMaps(string path, JsonElement before, JsonElement after)
    {
        string[] oldNames = [.. before.EnumerateObject().Select(property => property.Name)];
        string[] newNames = [.. after.EnumerateObject().Select(property => property.Name)];
        IEnumerable<SpecDifference> differences = oldNames.Union(newNames)
            .SelectMany(name => Compare(path.Length == 0 ? name : $"{path}.{name}", Member(before, name), Member(after, name)));

        // The order of axes is the order of the results.
        bool reordered = path.StartsWith("sweep", StringComparison.Ordinal)
            && !oldNames.Intersect(newNames).SequenceEqual(newNames.Intersect(oldNames));
        return reordered
            ? differences.Prepend(new($"{path} (order)", Wording.List(oldNames), Wording.List(newNames)))
            : differences;
    }

    /// <summary>An inserted row shifts all those after it, so only the first change is told.</summary>
    private static IEnumerable<SpecDifference> CompareLists(string path, JsonElement before, JsonElement after)
    {
        if (before.GetArrayLength() != after.GetArrayLength())
        {
            yield return new(path, Wording.Count(before.GetArrayLength(), "item"), Wording.Count(after.GetArrayLength(), "item"));
        }

        var changed = before.EnumerateArray().Zip(after.EnumerateArray()).Index()
            .Where(pair => !Same(pair.Item.First, pair.Item.Second));
        foreach ((int index, (JsonElement old, JsonElement fresh)) in changed.Take(1))
        {
            foreach (SpecDifference difference in Compare($"{path}[{index + 1}]", old, fresh))
            {
                yield return difference;
            }
        }
    }

    /// <summary>Canonical JSON spells each value one way.</summary>
    private static bool Same(JsonElement first, JsonElement second) =>
        JsonMarshal.GetRawUtf8Value(first).SequenceEqual(JsonMarshal.GetRawUtf8Value(second));

    private static bool IsLong(JsonElement list) => list.GetArrayLength() > LongestShownList
        || list.EnumerateArray().Any(item => item.ValueKind is JsonValueKind.Array or JsonValueKind.Object)
        || Show(list) != list.GetRawText();

    private static JsonElement Member(JsonElement map, string name) =>
        map.TryGetProperty(name, out JsonElement value) ? value : default;

    private static string Show(JsonElement value) =>
        value.ValueKind == JsonValueKind.Undefined ? Absent : Wording.Shorten(value.ToString());
}
