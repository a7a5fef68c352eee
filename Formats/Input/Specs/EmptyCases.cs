using WpMec.Sweeps;

namespace WpMec.Formats.Input.Specs;

/// <summary>Gives each empty cell in a table of cases the value that would be in force without it.</summary>
internal static class EmptyCases
{
    /// <param name="shared">What holds where no axis says otherwise.</param>
    public static void Fill(CasesAxis cases, Place place, ParameterSet shared, IReadOnlyList<Axis> axes, Problems problems)
    {
        int[] gaps =
            [.. Enumerable.Range(0, cases.Values.Count).Where(column => Array.Exists(cases.Values[column], double.IsNaN))];
        Parameter[] sweptElsewhere = [.. axes.SelectMany(axis => axis.Parameters).Except(cases.Parameters)];
        HashSet<string> faults = [];
        for (int step = 0; gaps.Length > 0 && step < cases.Count; step++)
        {
            ParameterSet row = Row(cases, step, shared);
            if (row.LoneWeightAboveOne() is { } weight)
            {
                problems.Add(place, $"case {step + 1}: {ParameterRules.LoneWeightProblem(weight)}");
                continue;
            }

            foreach (int column in gaps.Where(column => double.IsNaN(cases.Values[column][step])))
            {
                Parameter parameter = cases.Parameters[column];
                cases.Values[column][step] = row[parameter];
                if (Fault(parameter, row, sweptElsewhere) is { } fault && faults.Add(fault))
                {
                    problems.Add(place, fault);
                }
            }
        }
    }

    private static ParameterSet Row(CasesAxis cases, int step, ParameterSet shared)
    {
        ParameterSet row = shared.Clone();
        for (int column = 0; column < cases.Values.Count; column++)
        {
            if (cases.Values[column][step] is var value and not double.NaN)
            {
                row.Replace(cases.Parameters[column], value);
            }
        }

        return row;
    }

    /// <summary>Why no one value can stand in the empty cell; null if one can.</summary>
    private static string? Fault(Parameter parameter, ParameterSet row, Parameter[] sweptElsewhere)
    {
        string? reason = Array.Find(Sources(parameter, row), sweptElsewhere.Contains) is { } source
            ? $"no one default while {source} is swept"
            : row[parameter.Targets[0]] != row[parameter.Targets[^1]] ? "the two users differ in it"
            : !parameter.Allows(row[parameter]) ? "what follows from the other parameters is out of its range"
            : null;
        return reason is null ? null : $"cases: {parameter} has empty cells, but {reason}. Fill them in.";
    }

    /// <summary>The parameters from which this one follows in the row.</summary>
    private static Parameter[] Sources(Parameter parameter, ParameterSet row)
    {
        Parameter[] dataCarrier =
            row.IsGiven(Parameter.DataCarrier) ? [Parameter.DataCarrier] : [Parameter.DataCarrier, Parameter.Carrier];
        return row.IsGiven(parameter) ? []
            : parameter.OtherWeight() is { } weight ? [weight]
            : parameter == Parameter.DataCarrier ? [Parameter.Carrier]
            : parameter == Parameter.Noise && row.IsGiven(Parameter.NoiseDensity) ? [Parameter.Bandwidth]
            : parameter == Parameter.NoiseDensity ? [Parameter.Bandwidth]
            : parameter.Default is not null ? []
            : parameter == Parameter.UserGain || parameter == Parameter.ServerGain
                ? [Parameter.AntennaGain, Parameter.PathLossExponent, .. dataCarrier]
            : [Parameter.AntennaGain, Parameter.PathLossExponent, Parameter.Carrier];
    }
}
