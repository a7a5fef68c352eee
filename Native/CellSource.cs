using WpMec.Formats.Input.Cells;

namespace WpMec.Native;

/// <summary>Checks columns of parameters and turns them into cells, working out for each cell only what varies.</summary>
internal sealed class CellSource
{
    private readonly Parameter[] parameters;
    private readonly ParameterSet shared;
    private readonly Harvester harvester;
    private readonly Parameter? loneWeight;

    /// <summary>The carrier that the harvester's curve was chosen for, if the caller named one.</summary>
    private readonly double? carrier;

    public CellSource(Parameter[] parameters, CellSetup setup, Action<string> note)
    {
        this.parameters = parameters;
        RefuseConflicts(parameters);
        carrier = setup.Overrides is [{ } setting] ? setting.Value : null;
        if (carrier is { } value && (parameters.Contains(Parameter.Carrier)
            ? CellRules.Range(Parameter.Carrier, value)
            : "carrier must be NaN unless it is among the parameters.") is { } problem)
        {
            throw new RefusalException(problem, Parameter.Carrier.Name);
        }

        (shared, harvester) = setup.Read(parameters, note);
        Array.ForEach(parameters, parameter => shared.Replace(parameter, parameter.Min));
        Parameter[] weights = [Parameter.Weight1, Parameter.Weight2];
        loneWeight = Array.FindAll(weights, shared.IsGiven) is [{ } weight] ? weight : null;

        // A given value is quicker to look up than a default.
        foreach (Parameter parameter in Parameter.OfFrame.Except(weights))
        {
            if (parameter is { Default: not null, Targets.Length: 1 }
                && !(parameter.Alternative is { } other && shared.IsGiven(other)))
            {
                shared[parameter] = shared[parameter];
            }
        }
    }

    public int Count => parameters.Length;

    public Objective Objective => shared.Objective;

    public void Fill(CellBatch cells, ReadOnlySpan<Column> inputs, long first, int rows)
    {
        ParameterSet cell = shared.Clone();
        Span<int> varying = stackalloc int[parameters.Length];
        int varyingCount = 0;
        bool onlyLinks = true;
        for (int index = 0; index < parameters.Length; index++)
        {
            Set(cell, index, inputs[index], first);
            if (rows > 1 && inputs[index].Varies)
            {
                varying[varyingCount++] = index;
                onlyLinks &= parameters[index].IsLink;
            }
        }

        MovingGains gains = new(cell);
        cells.Fill(cell.ToCell(gains.Current, harvester), rows);
        if (onlyLinks && TryFillLinks(cells, cell, varying[..varyingCount], inputs, first))
        {
            return;
        }

        for (int row = 1; row < rows; row++)
        {
            foreach (int index in varying[..varyingCount])
            {
                Set(cell, index, inputs[index], first + row);
                gains.Notice(parameters[index]);
            }

            cells[row] = cell.ToCell(gains.Current, harvester);
        }
    }

    /// <summary>Channel samples are the usual input, and a column at a time is several times quicker than a cell.</summary>
    /// <returns>False if a value is bad, which the slower way then finds and names.</returns>
    private bool TryFillLinks(CellBatch cells, ParameterSet cell, Span<int> varying, ReadOnlySpan<Column> inputs, long first)
    {
        foreach (int index in varying)
        {
            Parameter parameter = parameters[index];
            int link = parameter.Link;
            PathLoss? law = parameter.Dimension == Dimension.Length ? cell.PathLossOf(Parameter.Links[link].Gain) : null;
            Span<double> gains = cells.Column((CellField)link);
            Column input = inputs[index];
            for (int row = 0; row < gains.Length; row++)
            {
                double value = ValueAt(input, first + row);
                if (!parameter.Allows(value))
                {
                    return false;
                }

                gains[row] = law?.Gain(value) ?? value;
            }

            Cell.ConvertGains(cell, link, harvester, gains);
        }

        return true;
    }

    /// <summary>Adding zero turns −0 into 0, as reading a file does.</summary>
    private static double ValueAt(Column input, long row) => input[row] + 0.0;

    private static void RefuseConflicts(Parameter[] parameters)
    {
        for (int second = 1; second < parameters.Length; second++)
        {
            foreach (Parameter first in parameters.AsSpan(0, second))
            {
                if (CellRules.Conflict(first, parameters[second]) is { } problem)
                {
                    throw new RefusalException(problem, parameters[second].Name);
                }
            }
        }
    }

    private void Set(ParameterSet cell, int index, Column input, long row)
    {
        Parameter parameter = parameters[index];
        double value = ValueAt(input, row);
        string? problem = !parameter.Allows(value) ? CellRules.Range(parameter, value)
            : parameter == loneWeight ? CellRules.LoneWeight(parameter, value)
            : carrier is { } named && parameter == Parameter.Carrier && value != named
                ? "carrier is not the one that the solver was opened for."
            : null;
        cell[parameter] = problem is null ? value : throw new RefusalException(problem, parameter.Name, input.Varies ? row : -1);
    }
}
