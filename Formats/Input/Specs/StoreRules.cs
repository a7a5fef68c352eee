using WpMec.Fading;

namespace WpMec.Formats.Input.Specs;

/// <summary>What can be wrong with energy stores, in a sweep and in a site alike.</summary>
internal static class StoreRules
{
    /// <summary>A capacity that follows from voltages may fall short of the same figure, typed, by its rounding.</summary>
    private const double Rounding = 1e-12;

    /// <summary>What is wrong whatever the values are, with the parameter to blame.</summary>
    /// <param name="used">The stores' parameters that are given anywhere in the specification.</param>
    public static IEnumerable<(Parameter Blamed, string Problem)> OfSpecification(
        Parameter[] used, Objective objective, Method method, FadingSpec? fading)
    {
        bool hasCapacitance = used.Contains(Parameter.StoreCapacitance);
        Parameter? size = hasCapacitance ? Parameter.StoreCapacitance
            : used.Contains(Parameter.StoreCapacity) ? Parameter.StoreCapacity
            : null;
        foreach (Parameter parameter in used.Where(parameter => parameter.IsOfCapacitor ? !hasCapacitance : size is null))
        {
            yield return (parameter, parameter.IsOfCapacitor
                ? $"{parameter} needs store_capacitance."
                : $"{parameter} needs a store: give store_capacity, or store_capacitance and store_v_max.");
        }

        if (size is null)
        {
            yield break;
        }

        if (fading is null)
        {
            yield return (size, $"{size} needs frames that differ, as on a constant channel a store gains nothing. "
                + "Add 'fading: {model: rayleigh, samples: 10000}', or in a sweep a trace.");
        }

        if (objective != Objective.Sum)
        {
            yield return (size, $"{size} is given, but stores work only with the objective sum, not {objective.Name()}.");
        }

        if (method != Method.Direct)
        {
            yield return (size, $"{size} is given, but stores work only with the method direct, not {method.Name()}.");
        }
    }

    /// <summary>What is wrong with one point or cell; null if nothing is.</summary>
    public static (Parameter Blamed, string Problem)? OfCell(ParameterSet cell)
    {
        if (cell.IsGiven(Parameter.StoreCapacity)
            && Parameter.OfStore.FirstOrDefault(parameter => parameter.IsOfCapacitor && cell.IsGiven(parameter)) is { } rival)
        {
            return (rival, ParameterRules.Conflict(Parameter.StoreCapacity, rival)!);
        }

        bool hasCapacitor = cell[Parameter.StoreCapacitance] > 0;
        return hasCapacitor && cell[Parameter.StoreMaxVoltage] == 0
            ? (Parameter.StoreCapacitance, "store_capacitance needs a store_v_max above 0: the voltage of the full capacitor.")
            : (hasCapacitor ? Above(cell, Parameter.StoreMinVoltage, Parameter.StoreMaxVoltage, slack: 0) : null)
                ?? Above(cell, Parameter.StoreInitial, Parameter.StoreCapacity, Rounding);
    }

    /// <summary>Where a setting fixed the parameter; <paramref name="other"/> if none did.</summary>
    public static Place PlaceOf(Parameter parameter, List<Setting> settings, Place other) =>
        settings.FindLast(setting => setting.Parameter == parameter)?.Place ?? other;

    private static (Parameter, string)? Above(ParameterSet cell, Parameter parameter, Parameter limit, double slack) =>
        cell[parameter] > cell[limit] * (1 + slack)
            ? (parameter, $"{parameter} is {Wording.Number(cell[parameter], parameter.Unit)}, "
                + $"which is above {limit}, {Wording.Number(cell[limit], limit.Unit)}.")
            : null;
}
