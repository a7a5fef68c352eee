using WpMec.Formats.Input.Specs;
using WpMec.Formats.Input.Tables;

namespace WpMec.Formats.Input.Cells;

/// <summary>A file with a cell in each row. It is read twice, to check all of it and then to solve it, and never held.</summary>
public sealed class CellFile(TableRequest request, CellSetup setup, Action<string> note) : IDisposable
{
    private readonly TableFile file = new(request, InputLimits.StreamedBytes, ParameterColumns.Fields, note);

    /// <summary>Known once the columns are, as a harvester's curve depends on whether the carrier is among them.</summary>
    private (ParameterSet Shared, Harvester Harvester)? basis;

    /// <summary>Throws for any fault in any row, and tells the user what was assumed.</summary>
    /// <returns>The names that the file's columns have in the output, in their order.</returns>
    public string[] Check(IEnumerable<string> resultNames)
    {
        Problems problems = new();
        using Table table = Open(problems, note);
        ParameterColumns columns = new(table);
        foreach (string problem in columns.Known.Select(known => CellRules.SingleFrame(known.Parameter)).OfType<string>())
        {
            problems.Add(table.HeaderPlace, problem);
        }

        problems.ThrowIfAny();
        columns.NoteOthers(columns.Others, "carried through", note);
        columns.NoteOverridden(setup.Overrides, note);
        (ParameterSet shared, Harvester harvester) = Basis(columns);
        CellWarnings warnings = new(harvester);
        while (table.Read())
        {
            warnings.Check(columns.ReadRow(shared, setup.Overrides), table.Place);
        }

        problems.ThrowIfAny();
        if (table.Rows == 0)
        {
            throw table.HeaderPlace.Error("the table has a header but no rows.");
        }

        warnings.Tell(warning => note("warning: " + warning));
        Queue<string> others = new(columns.OutputNames([.. resultNames], note));
        return [.. table.Columns.Select(column => column.Field?.Name ?? others.Dequeue())];
    }

    /// <summary>The same batch again and again, refilled.</summary>
    public IEnumerable<InputBatch> Batches(int size)
    {
        Problems problems = new();
        using Table table = Open(problems, _ => { });
        ParameterColumns columns = new(table);
        Parameter?[] parameters = [.. table.Columns.Select(ParameterColumns.ParameterOf)];
        (ParameterSet shared, Harvester harvester) = Basis(columns);
        InputBatch batch = new(size, parameters.Length);
        do
        {
            batch.Cells.Count = 0;
            while (batch.Cells.Count < size && table.Read())
            {
                ParameterSet row = columns.ReadRow(shared, setup.Overrides);
                Echo(table, parameters, row, batch.Row(batch.Cells.Count));
                batch.Places[batch.Cells.Count] = table.Place;
                batch.Cells.Add(row.ToCell(harvester));
            }

            // The file may have changed since it was checked.
            problems.ThrowIfAny();
            yield return batch;
        }
        while (batch.Cells.Count == size);
    }

    public void Dispose() => file.Dispose();

    private static void Echo(Table table, Parameter?[] parameters, ParameterSet row, Span<InputValue> values)
    {
        for (int index = 0; index < values.Length; index++)
        {
            values[index] = parameters[index] is { } parameter
                ? new(null, row.IsGiven(parameter.Targets[0]) ? row[parameter] : double.NaN)
                : new(table.Text(table.Columns[index]));
        }
    }

    private (ParameterSet Shared, Harvester Harvester) Basis(ParameterColumns columns) =>
        basis ??= setup.Read([.. columns.Known.Select(known => known.Parameter)], note);

    private Table Open(Problems problems, Action<string> tell)
    {
        Table table = file.Open(problems, tell);
        table.MaxRows = long.MaxValue;
        return table;
    }
}
