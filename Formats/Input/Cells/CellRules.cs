using WpMec.Formats.Input.Specs;
using WpMec.Formats.Input.Values;

namespace WpMec.Formats.Input.Cells;

/// <summary>The rules of <c>wpmec solve</c>, for cells that a program gives. Each returns a problem, or null for none.</summary>
public static class CellRules
{
    public static string? Read(Parameter parameter, string text, out double value)
    {
        Reading reading = Measure.Of(parameter).ReadOne(text);
        value = reading.Value;
        return reading.Problem is null ? null : $"{parameter}: {reading.Problem}";
    }

    public static string? Conflict(Parameter first, Parameter second) => ParameterRules.Conflict(first, second);

    public static string? SingleFrame(Parameter parameter) => parameter.IsOfStore
        ? $"{parameter} is of a store, which carries energy from frame to frame, but this solves single frames. "
            + "Use a sweep or a site with fading."
        : null;

    public static string? Range(Parameter parameter, double value) => parameter.Allows(value) ? null
        : FormattableString.Invariant($"{parameter} is {value}, but it must be from {Measure.Of(parameter).Range}.");

    /// <param name="weight">The only one that is given.</param>
    public static string? LoneWeight(Parameter weight, double value) =>
        value > 1 ? ParameterRules.LoneWeightProblem(weight) : null;
}
