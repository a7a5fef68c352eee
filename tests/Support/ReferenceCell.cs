using System.Globalization;

namespace WpMec.Support;

/// <summary>A row of tests/reference: a cell and its optimal WSCR, indexed by scheme, to ten digits.</summary>
internal sealed record ReferenceCell(string Id, ParameterSet Parameters, double[] Expected)
{
    public static IReadOnlyList<ReferenceCell> Paper { get; } = Load("paper.csv");

    public static IReadOnlyList<ReferenceCell> Cells { get; } = Load("cells.csv");

    /// <summary>Cells with real devices.</summary>
    public static IReadOnlyList<ReferenceCell> Devices { get; } = Load("devices.csv");

    /// <summary>Expected are <c>max_min</c> under joint and none, then <c>proportional</c> under both.</summary>
    public static IReadOnlyList<ReferenceCell> Fair { get; } = Load("fair.csv");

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
        string[] filled = [.. header.Where((_, column) => row[column].Length > 0)];
        foreach (Parameter parameter in Parameter.All.Where(parameter => filled.Contains(parameter.Name)))
        {
            parameters[parameter] = Number(parameter.Name);
        }

        return new(
            row[0], parameters, [.. header.Where(name => name.StartsWith("expected_", StringComparison.Ordinal)).Select(Number)]);
    }
}
