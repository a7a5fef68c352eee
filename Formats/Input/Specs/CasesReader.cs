using WpMec.Formats.Input.Documents;
using WpMec.Formats.Input.Tables;
using WpMec.Sweeps;

namespace WpMec.Formats.Input.Specs;

/// <summary>
/// Reads a sweep's tables of cases. An empty cell stays NaN until <see cref="MissingValues"/> knows the whole sweep.
/// </summary>
/// <param name="isCanonical">Whether the sweep is in the form that is stored.</param>
internal sealed class CasesReader(SpecContext context, Objective objective, bool isCanonical)
{
    private readonly HashSet<string> takenNames = [.. ResultNames(objective)];

    public CasesAxis? Read(Entry entry) => context.ReadTable(entry, FieldsOf(entry), table =>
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

        Array.ForEach(columns.Known, known => context.WrittenUnits[known.Parameter] = known.Column.Unit);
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

    /// <summary>
    /// Every name that a sweep's results can have under its objective, so that a label's name depends on no other setting.
    /// </summary>
    private static IEnumerable<string> ResultNames(Objective objective) =>
    [
        "scheme", "method", .. SolutionColumns.NamesUnder(objective),
        .. ResultColumns.AllNames.Where(
            name => objective != Objective.Sum || !name.Contains("objective", StringComparison.Ordinal)),
    ];

    private Field[] FieldsOf(Entry entry) => isCanonical ? StoredLabels.FieldsOf(entry.Value) : ParameterColumns.Fields;
}
