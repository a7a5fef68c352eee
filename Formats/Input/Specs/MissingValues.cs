using WpMec.Sweeps;

namespace WpMec.Formats.Input.Specs;

/// <summary>Gives an empty cell of a table of cases, or a parameter that a union's grid leaves out, the value in force.</summary>
/// <param name="shared">What holds where no axis says otherwise.</param>
/// <param name="hardwareFigures">What the kinds of swept hardware set.</param>
internal sealed class MissingValues(ParameterSet shared, IReadOnlyList<Axis> axes, Parameter[] hardwareFigures, Problems problems)
{
    public Axis Fill(PlacedAxis placed)
    {
        if (placed.Axis is CasesAxis cases)
        {
            FillCells(cases, placed.Place);
        }

        return placed.Axis is UnionAxis union
            ? new UnionAxis([.. union.Grids.Select((grid, index) => FillGrid(union, index, placed.Place))])
            : placed.Axis;
    }

    private List<Axis> FillGrid(UnionAxis union, int index, Place place)
    {
        List<Axis> grid = [.. union.Grids[index]];
        Parameter[] swept = [.. axes.Where(axis => axis != union).Concat(grid).SelectMany(axis => axis.Varied)];
        foreach (Parameter parameter in union.Parameters.Skip(1).Except(swept))
        {
            if ((Parameter.OfFading.Contains(parameter) ? "another grid sweeps it"
                : Fault(parameter, shared, swept)) is { } fault)
            {
                problems.Add(place, $"union: grid {index + 1} leaves out {parameter}, but {fault}. Give it a value there.");
            }

            grid.Add(new ListAxis(parameter, [shared[parameter]]));
        }

        return grid;
    }

    private void FillCells(CasesAxis cases, Place place)
    {
        int[] gaps =
            [.. Enumerable.Range(0, cases.Values.Count).Where(column => Array.Exists(cases.Values[column], double.IsNaN))];
        Parameter[] sweptElsewhere = [.. axes.SelectMany(axis => axis.Varied).Except(cases.Parameters)];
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
                if (Fault(parameter, row, sweptElsewhere) is { } fault && faults.Add(parameter.Name))
                {
                    problems.Add(place, $"cases: {parameter} has empty cells, but {fault}. Fill them in.");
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

    /// <summary>Why no one value can stand in for it; null if one can.</summary>
    private string? Fault(Parameter parameter, ParameterSet row, Parameter[] sweptElsewhere) =>
        Array.Find(Sources(parameter, row), sweptElsewhere.Contains) is { } source ? $"no one default while {source} is swept"
            : !row.IsGiven(parameter.Targets[0])
                && hardwareFigures.Any(figure => ParameterRules.Conflict(figure, parameter) is not null)
                ? "no one default while hardware is swept"
            : parameter.IsOfCapacitor && row.IsGiven(Parameter.StoreCapacity) ? "no default while store_capacity is given"
            : parameter == Parameter.StoreCapacity && row.IsGiven(Parameter.StoreCapacitance)
                ? "no default while store_capacitance is given"
            : row[parameter.Targets[0]] != row[parameter.Targets[^1]] ? "the two users differ in it"
            : !parameter.Allows(row[parameter]) ? "what follows from the other parameters is out of its range"
            : null;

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
            : parameter.Default is not null || parameter.IsOfStore ? []
            : parameter == Parameter.UserGain || parameter == Parameter.ServerGain
                ? [Parameter.AntennaGain, Parameter.PathLossExponent, .. dataCarrier]
            : [Parameter.AntennaGain, Parameter.PathLossExponent, Parameter.Carrier];
    }
}
