namespace WpMec.Formats.Input.Specs;

/// <summary>Which parameters can be given together, wherever they are given.</summary>
internal static class ParameterRules
{
    public static readonly string[] Names = [.. Parameter.All.Select(parameter => parameter.Name)];

    public static readonly string[] Sweepable = [.. Names, .. Parameter.OfFading.Select(parameter => parameter.Name)];

    public static Parameter? OtherWeight(this Parameter parameter) =>
        parameter == Parameter.Weight1 ? Parameter.Weight2 : parameter == Parameter.Weight2 ? Parameter.Weight1 : null;

    public static bool Overlaps(this Parameter first, Parameter second) =>
        Array.Exists(first.Targets, target => second.Targets.Contains(target));

    /// <summary>Whether they are parts of two ways to give one quantity.</summary>
    public static bool AreRivals(Parameter first, Parameter second) => first.Alternative == second
        || (first == Parameter.StoreCapacity && second.IsOfCapacitor)
        || (second == Parameter.StoreCapacity && first.IsOfCapacitor);

    /// <summary>Why the two cannot both be given; null if they can.</summary>
    public static string? Conflict(Parameter first, Parameter second)
    {
        if (AreRivals(first, second))
        {
            string reason = first.IsLink ? "a gain stands in for its distance"
                : first.IsOfStore ? "the capacity follows from a capacitance and its voltages"
                : "n0 is noise_density × bandwidth";
            return $"{first} and {second} are both given, but {reason}. Keep one.";
        }

        Parameter shorthand = first.Targets.Length > 1 ? first : second;
        return first == second ? $"{first} is given twice."
            : first.Overlaps(second) ? $"{first} and {second} are both given, but {shorthand} sets both users. Keep one."
            : null;
    }

    /// <summary>The weight that is given alone and above 1, which would make the other negative.</summary>
    public static Parameter? LoneWeightAboveOne(this ParameterSet parameters) =>
        parameters[Parameter.Weight2] < 0 ? Parameter.Weight1 : parameters[Parameter.Weight1] < 0 ? Parameter.Weight2 : null;

    public static string LoneWeightProblem(Parameter weight) =>
        $"{weight} is above 1, but alone it makes {weight.OtherWeight()} = 1 − {weight}. "
        + "Give both weights, or keep it from 0 to 1.";
}
