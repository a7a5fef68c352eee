using WpMec.Formats.Input.Documents;
using WpMec.Formats.Input.Tables;
using WpMec.Sweeps;

namespace WpMec.Formats.Input.Specs;

/// <summary>
/// Before real devices had parameters, a column of cases with such a name as <c>p_max</c> was a label, and it stays one in a
/// stored sweep. Canonical JSON tells the two apart: a label's cells are strings, and those parameters' never are.
/// </summary>
internal static class StoredLabels
{
    private static readonly string[] CanonicalKeys = ["name", "parameters", "sweep", "schemes", "method", "harvester"];

    /// <summary>Whether the text is laid out as <see cref="SweepWriter"/> does it.</summary>
    public static bool MayBeIn(string text, Section root) => text.StartsWith("{\"name\":\"", StringComparison.Ordinal)
        && root.Entries.Select(entry => entry.Name).Take(CanonicalKeys.Length).SequenceEqual(CanonicalKeys)
        && root[HardwareReader.Key] is null;

    /// <summary>Each label of a stored sweep whose column the new one reads as a parameter.</summary>
    public static IEnumerable<SpecDifference> TurnedParameters(SweepSpec stored, SweepSpec sweep) =>
        from label in stored.Axes.SelectMany(axis => axis.Labels)
        let parameter = ParameterColumns.ParameterOf(Column.Parse(0, label.Name, ParameterColumns.Fields))
        where sweep.Axes.Any(axis => axis.Parameters.Contains(parameter))
        select new SpecDifference(
            $"the cases' column {Wording.Quote(label.Name)}",
            "a label in the release that began this",
            $"the parameter {parameter}");

    /// <summary>The parameters that a canonical table's columns can be.</summary>
    public static Field[] FieldsOf(Node table)
    {
        IEnumerable<Node> Part(string key) => table.Entries.FirstOrDefault(entry => entry.Key == key)?.Value.Items ?? [];

        HashSet<Field?> labels =
        [
            .. Part(InlineRows.ColumnsKey).Zip(Part(InlineRows.RowsKey).FirstOrDefault()?.Items ?? [])
                .TakeWhile(column => column.Second.IsJsonString)
                .Select(column => Column.Parse(0, column.First.Text, ParameterColumns.Fields).Field),
        ];
        return Array.FindAll(ParameterColumns.Fields, field => Parameter.Find(field.Name)!.IsInPaper || !labels.Contains(field));
    }
}
