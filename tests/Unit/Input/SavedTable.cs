using System.Text;
using WpMec.Formats.Input;
using WpMec.Formats.Input.Specs;
using WpMec.Formats.Input.Tables;
using WpMec.Support;

namespace WpMec.Unit.Input;

/// <summary>What the table reader makes of a file of cells.</summary>
/// <param name="Labels">Each row's other cells, joined by a bar.</param>
internal sealed record SavedTable(List<ParameterSet> Rows, List<string> Labels, string Notes)
{
    public static SavedTable Read(string text, string? columns = null) => Read(Encoding.UTF8.GetBytes(text), columns);

    public static SavedTable Read(byte[] bytes, string? names = null, string? sheet = null)
    {
        using TempDirectory directory = new();
        File.WriteAllBytes(directory["cells.csv"], bytes);
        return Read(new TableRequest(directory["cells.csv"], names is null ? null : ColumnName.ParseList(names), sheet));
    }

    public static SavedTable Read(TableRequest request)
    {
        List<string> notes = [];
        Problems problems = new();
        using TableFile file = new(request, InputLimits.StreamedBytes, ParameterColumns.Fields, notes.Add);
        using Table table = file.Open(problems, notes.Add);
        ParameterColumns columns = new(table);
        SavedTable read = new([], [], "");
        while (table.Read())
        {
            read.Rows.Add(columns.ReadRow(new(), []));
            read.Labels.Add(string.Join('|', columns.Others.Select(table.Text)));
        }

        problems.ThrowIfAny();
        return read with { Notes = string.Join('\n', notes) };
    }

    public double[] Values(Parameter parameter) => [.. Rows.Select(row => row[parameter])];
}
