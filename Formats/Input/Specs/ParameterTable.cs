using WpMec.Formats.Input.Values;

namespace WpMec.Formats.Input.Specs;

/// <summary>The parameters as <c>wpmec parameters</c> and the manual list them.</summary>
public static class ParameterTable
{
    /// <summary>The header, then a row for each parameter.</summary>
    public static IEnumerable<string[]> Rows() => Parameter.All.Select(Row).Prepend(["Name", "Default", "Range", "Meaning"]);

    public static string Default(Parameter parameter) =>
        parameter.Default is { } value
            ? Wording.Number(value, parameter.Unit)
            : parameter.IsOfCapacitor ? "not set"
            : $"from {parameter.Alternative ?? Parameter.Carrier}";

    private static string[] Row(Parameter parameter) =>
        [parameter.Name, Default(parameter), Measure.Of(parameter).Range, parameter.Description];
}
