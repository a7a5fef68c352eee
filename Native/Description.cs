using System.Numerics;
using System.Runtime.Intrinsics;
using System.Text.Json.Nodes;

namespace WpMec.Native;

/// <summary>What <c>wpmec_describe</c> says, so that no other language keeps a list of its own.</summary>
internal static class Description
{
    public static string Json() => new JsonObject
    {
        ["version"] = typeof(Parameter).Assembly.GetName().Version!.ToString(3),
        ["vector_bits"] = Vector512.IsHardwareAccelerated ? 512 : Vector<byte>.Count * 8,
        ["parameters"] = List(Parameter.OfFrame.Select(parameter => new JsonObject
        {
            ["name"] = parameter.Name,
            ["unit"] = parameter.Unit,
            ["default"] = Finite(parameter.Default),
            ["min"] = Finite(parameter.Min),
            ["max"] = Finite(parameter.Max),
            ["is_limit"] = parameter.IsLimit,
            ["description"] = parameter.Description,
        })),
        ["columns"] = List(ColumnSolver.ColumnNames.Select(DescribeColumn)),
        ["schemes"] = Words(Names.Schemes),
        ["objectives"] = Words(Names.Objectives),
        ["hardware"] = List(HardwarePresets.All.Select(
            hardware => new JsonObject { ["name"] = hardware.Name, ["summary"] = hardware.Summary })),
    }.ToJsonString();

    private static JsonObject DescribeColumn(string name, int index)
    {
        bool isFlag = index == ColumnSolver.ColumnNames.Length - 1;
        return new()
        {
            ["name"] = name,
            ["unit"] = isFlag ? "" : ((SolutionField)index).Unit(),
            ["objectives"] = Words(Names.Objectives.Where(
                (_, objective) => isFlag || SolutionColumns.NamesUnder((Objective)objective).Contains(name))),
        };
    }

    private static double? Finite(double? value) => value is { } number && double.IsFinite(number) ? number : null;

    private static JsonArray Words(IEnumerable<string> words) => List(words.Select(word => (JsonNode)word));

    private static JsonArray List(IEnumerable<JsonNode> items) => new(items.ToArray());
}
