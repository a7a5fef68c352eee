using WpMec.Formats.Input.Documents;
using WpMec.Formats.Input.Tables;
using WpMec.Sweeps;

namespace WpMec.Formats.Input.Specs;

/// <summary>
/// Reads a sweep's tables of cases. An empty cell stays NaN until <see cref="FillDefaults"/> knows the whole sweep.
/// </summary>
internal sealed class CasesReader(SpecContext context)
{
    private static readonly Parameter[] PathLossParameters =
        [Parameter.AntennaGain, Parameter.Carrier, Parameter.PathLossExponent];

    private readonly HashSet<string> takenNames = [.. ResultNames()];

    public CasesAxis? Read(Entry entry) => context.ReadTable(entry, ParameterColumns.Fields, table =>
    {
        ParameterColumns columns = new(table);
        List<double>[] values = Array.ConvertAll(columns.Known, _ => new List<double>());
        List<string>[] labels = Array.ConvertAll(columns.Others, _ => new List<string>());
        int problemsBefore = context.Problems.Count;
        while (table.Read())
        {
            for (int index = 0; index < values.Length; index++)
            {
                Column column = columns.Known[index].Column;
                values[index].Add(table.TakesDefault(column) ? double.NaN : table.Number(column).Value);
            }

            for (int index = 0; index < labels.Length; index++)
            {
                labels[index].Add(table.Text(columns.Others[index]));
            }
        }

        columns.NoteOthers(columns.Others, "kept as labels", context.Note);
        if (context.Problems.Count == problemsBefore && (table.Rows == 0 || values.Length == 0))
        {
            context.Report(entry, table.Rows == 0 ? "the axis is empty: the table has no rows." : "no column is a parameter.");
        }

        return context.Problems.Count > problemsBefore ? null : new CasesAxis(
            [.. columns.Known.Select(known => known.Parameter)],
            [.. values.Select(column => column.ToArray())],
            [.. columns.OutputNames(takenNames, context.Note).Zip(labels, (name, texts) => new LabelColumn(name, texts))],
            table.Rows);
    });

    /// <summary>Gives each empty cell the value that would be in force without it.</summary>
    public static void FillDefaults(CasesAxis cases, Place place, SweepSpec sweep, Problems problems)
    {
        int[] gaps =
            [.. Enumerable.Range(0, cases.Values.Count).Where(column => Array.Exists(cases.Values[column], double.IsNaN))];
        Parameter[] sweptElsewhere = [.. sweep.Axes.SelectMany(axis => axis.Parameters).Except(cases.Parameters)];
        foreach (Parameter parameter in gaps.Select(column => cases.Parameters[column]))
        {
            Parameter[] sources =
                parameter.Default is null ? PathLossParameters : parameter.OtherWeight() is { } other ? [other] : [];
            if (Array.Find(sweptElsewhere, swept => sources.Contains(swept)) is { } source)
            {
                problems.Add(
                    place, $"cases: {parameter} has empty cells, but no one default while {source} is swept. Fill them in.");
            }
        }

        ParameterSet row = sweep.Parameters.Clone();
        for (int step = 0; gaps.Length > 0 && step < cases.Count; step++)
        {
            for (int column = 0; column < cases.Values.Count; column++)
            {
                row[cases.Parameters[column]] = cases.Values[column][step];
            }

            if (row.LoneWeightAboveOne() is { } weight)
            {
                problems.Add(place, $"case {step + 1}: {ParameterRules.LoneWeightProblem(weight)}");
            }

            Array.ForEach(gaps, column => cases.Values[column][step] = row[cases.Parameters[column]]);
        }
    }

    /// <summary>
    /// Every name that a sweep's results can have, so that a label's name does not depend on the other settings.
    /// </summary>
    private static IEnumerable<string> ResultNames() => ["scheme", "method", .. ResultColumns.AllNames];
}
