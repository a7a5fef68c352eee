using System.Globalization;

namespace WpMec.Support;

/// <summary>A row of tests/reference: a cell and its optimal WSCR, indexed by scheme, to ten digits.</summary>
internal sealed record ReferenceCell(string Id, ParameterSet Parameters, double[] Expected)
{
    public static IReadOnlyList<ReferenceCell> Paper { get; } = Load("paper.csv");

    public static IReadOnlyList<ReferenceCell> Cells { get; } = Load("cells.csv");

    public static IEnumerable<ReferenceCell> All => Paper.Concat(Cells);

    public Cell Cell => Parameters.ToCell();

    private static List<ReferenceCell> Load(string name)
    {
        string[][] rows = [.. File.ReadLines(Repository.File("tests/reference/" + name)).Select(line => line.Split(','))];
        return [.. rows.Skip(1).Select(row => FromRow(rows[0], row))];
    }

    private static ReferenceCell FromRow(string[] header, string[] row)
    {
        double Number(string column) => double.Parse(row[Array.IndexOf(header, column)], CultureInfo.InvariantCulture);

        ParameterSet parameters = new();
        foreach (Parameter parameter in Parameter.All.Where(parameter => header.Contains(parameter.Name)))
        {
            parameters[parameter] = Number(parameter.Name);
        }

        return new(row[0], parameters, [.. Names.Schemes.Select(scheme => Number("expected_" + scheme))]);
    }
}
