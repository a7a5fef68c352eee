using WpMec.Formats.Input.Tables;
using WpMec.Formats.Input.Values;

namespace WpMec.Formats.Input.Specs;

/// <summary>The columns of a table of cells or cases: those that set a parameter, and the others.</summary>
internal sealed class ParameterColumns
{
    public static readonly Field[] Fields =
        [.. Parameter.All.Select(parameter => new Field(parameter.Name, Measure.Of(parameter)))];

    private readonly Table table;
    private readonly (Column First, Column Second, string Problem)[] rivals;

    public ParameterColumns(Table table)
    {
        this.table = table;
        Known = [.. table.Columns.Where(column => column.Field is not null).Select(column => (column, ParameterOf(column)!))];
        Others = [.. table.Columns.Where(column => column.Field is null)];
        rivals =
        [
            .. from first in Known
               from second in Known
               where first.Column.Index < second.Column.Index && first.Parameter != second.Parameter
               let problem = ParameterRules.Conflict(first.Parameter, second.Parameter)
               where problem is not null
               select (first.Column, second.Column, problem),
        ];
    }

    public (Column Column, Parameter Parameter)[] Known { get; }

    public Column[] Others { get; }

    public static Parameter? ParameterOf(Column column) => column.Field is null ? null : Parameter.Find(column.Field.Name);

    /// <summary>The current row on top of <paramref name="shared"/>, and <paramref name="overrides"/> on top of that.</summary>
    public ParameterSet ReadRow(ParameterSet shared, IReadOnlyList<Setting> overrides)
    {
        ParameterSet row = shared.Clone();
        foreach ((Column column, Parameter parameter) in Known)
        {
            if (!table.TakesDefault(column))
            {
                row.Replace(parameter, table.Number(column).Value);
            }
        }

        foreach ((Column first, Column second, string problem) in rivals)
        {
            if (table.Text(first).Length > 0 && table.Text(second).Length > 0)
            {
                table.Report(problem);
            }
        }

        for (int index = 0; index < overrides.Count; index++)
        {
            row.Replace(overrides[index].Parameter, overrides[index].Value);
        }

        if (row.LoneWeightAboveOne() is { } weight)
        {
            table.Report(ParameterRules.LoneWeightProblem(weight));
        }

        return row;
    }

    /// <summary>Says which columns <c>--set</c> takes the place of.</summary>
    public void NoteOverridden(IReadOnlyList<Setting> overrides, Action<string> note)
    {
        foreach (Setting setting in overrides)
        {
            foreach ((Column column, Parameter parameter) in Known)
            {
                if (setting.ConflictsWith(parameter))
                {
                    note($"{setting.Place} overrides the column {Wording.Quote(column.Title)} of {table.HeaderPlace.Source}.");
                }
            }
        }
    }

    /// <summary>One line that names the columns that are not parameters, with a suggestion for any that looks like one.</summary>
    public void NoteOthers(IEnumerable<Column> others, string fate, Action<string> note)
    {
        string[] unused = [.. ParameterRules.Names.Except(Known.Select(known => known.Parameter.Name))];
        string[] described = [.. others.Select(column => column.Describe(unused))];
        if (described.Length > 0)
        {
            note($"{table.HeaderPlace.Source}: columns that are not parameters, {fate}: {string.Join(", ", described)}.");
        }
    }

    /// <summary>
    /// A name for each of <see cref="Others"/> in the results, which none shares with another or with a result.
    /// </summary>
    /// <param name="taken">The keys of the names in use; the new ones are added.</param>
    public string[] OutputNames(HashSet<string> taken, Action<string> note) => Array.ConvertAll(Others, column =>
    {
        string title = column.Label();
        string name = title;
        for (int attempt = 1; !taken.Add(Spelling.Key(name)); attempt++)
        {
            name = attempt == 1 ? $"input_{title}" : $"input{attempt}_{title}";
        }

        if (name != title)
        {
            note($"{table.HeaderPlace.Source}: the column {Wording.Quote(title)} sets nothing, and its name is in use, "
                + $"so the results call it {Wording.Quote(name)}.");
        }

        return name;
    });
}
