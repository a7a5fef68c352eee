using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace WpMec.Formats.Input.Tables;

/// <summary>
/// Finds the cells of a workbook that hold an error, or a formula that was never calculated.
/// ExcelDataReader gives both as empty, and an empty cell would take its default.
/// </summary>
internal static class FaultyCells
{
    private const string NotCalculated = "#UNCALCULATED!";

    /// <summary>For each sheet's name, what its faulty cells show, by references such as B7.</summary>
    public static Dictionary<string, Dictionary<string, string>> Find(ZipArchive workbook)
    {
        Dictionary<string, string> parts = Elements(workbook, "xl/_rels/workbook.xml.rels", "Relationship")
            .ToDictionary(link => Attribute(link, "Id"), link => Attribute(link, "Target"));
        return Elements(workbook, "xl/workbook.xml", "sheet").ToDictionary(
            sheet => Attribute(sheet, "name"),
            sheet => InSheet(workbook, parts[Attribute(sheet, "id")]));
    }

    /// <param name="column">From 0.</param>
    /// <param name="row">From 1.</param>
    public static string Reference(int column, int row) => FormattableString.Invariant($"{Letters(column)}{row}");

    private static string Letters(int column) => (column < 26 ? "" : Letters((column / 26) - 1)) + (char)('A' + (column % 26));

    private static Dictionary<string, string> InSheet(ZipArchive workbook, string part)
    {
        Dictionary<string, string> faults = [];
        foreach (XElement cell in Elements(workbook, part.StartsWith('/') ? part[1..] : "xl/" + part, "c"))
        {
            string? value = cell.Element(cell.Name.Namespace + "v")?.Value;
            bool lacksResult = cell.Element(cell.Name.Namespace + "f") is not null && string.IsNullOrEmpty(value);
            if (Attribute(cell, "t") == "e" || (lacksResult && Attribute(cell, "t") != "str"))
            {
                faults[Attribute(cell, "r")] = lacksResult ? NotCalculated : value ?? "#N/A";
            }
        }

        return faults;
    }

    private static string Attribute(XElement element, string name) =>
        element.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == name)?.Value ?? "";

    /// <summary>One at a time, since a sheet can be large.</summary>
    private static IEnumerable<XElement> Elements(ZipArchive workbook, string part, string name)
    {
        using Stream stream = workbook.GetEntry(part)?.Open() ?? throw new InvalidDataException($"it has no {part}");
        using XmlReader xml = XmlReader.Create(stream);
        while (!xml.EOF)
        {
            if (xml.NodeType == XmlNodeType.Element && xml.LocalName == name)
            {
                yield return (XElement)XNode.ReadFrom(xml);
            }
            else
            {
                xml.Read();
            }
        }
    }
}
