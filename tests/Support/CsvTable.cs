using System.Globalization;

namespace WpMec.Support;

/// <summary>A result file whose fields need no quotes.</summary>
internal sealed class CsvTable(string text)
{
    private readonly string[][] lines = [.. text.TrimEnd('\n').Split('\n').Select(line => line.Split(','))];

    public string[] Header => lines[0];

    public int Count => lines.Length - 1;

    public string[] Texts(string column) => [.. lines.Skip(1).Select(fields => fields[Array.IndexOf(Header, column)])];

    public double[] Numbers(string column) =>
        Array.ConvertAll(Texts(column), field => double.Parse(field, CultureInfo.InvariantCulture));
}
