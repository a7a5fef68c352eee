using System.IO.Compression;
using System.Xml;

namespace WpMec.Formats.Input.Tables;

/// <summary>How far a workbook's own settings vouch for the values that are stored with its formulas.</summary>
internal enum StoredValues
{
    Calculated,

    /// <summary>It says nothing of calculation, so no spreadsheet program saved it.</summary>
    Unknown,

    /// <summary>It asks to be calculated, in a way that a spreadsheet program may too.</summary>
    MayBeStale,

    /// <summary>It asks to be calculated on loading, as libraries that write 0 for each result do.</summary>
    MayBePlaceholders,
}

/// <summary>Looks through a workbook before ExcelDataReader does, which believes any size and hides faulty cells.</summary>
internal static class WorkbookSurvey
{
    private const int MostSheets = 1000;

    /// <summary>Sheets pack to a tenth or so; only the same bytes again and again pack to a two-hundredth.</summary>
    private const int MostPacking = 200;
    private const int AlwaysUnpacked = 16_000_000;

    /// <summary>By the sheets' names.</summary>
    public static Dictionary<string, SheetSurvey> Of(InputFile file)
    {
        using ZipArchive archive = new(file.Rewind(), ZipArchiveMode.Read, leaveOpen: true);

        // No part is unpacked beyond the length that it claims.
        long limit = Math.Clamp(MostPacking * file.Rewind().Length, AlwaysUnpacked, InputLimits.UnpackedBytes);
        if (archive.Entries.Sum(entry => (double)entry.Length) > limit)
        {
            throw new Place(
                file.Name).Error($"unpacked, the workbook is larger than the limit of {InputLimits.InMegabytes(limit)} "
                + "for a file of its size. Save the table as CSV.");
        }

        Dictionary<string, string> parts = Elements(archive, "xl/_rels/workbook.xml.rels", "Relationship")
            .ToDictionary(link => link["Id"], link => link["Target"]);
        var sheets = Elements(archive, "xl/workbook.xml", "sheet").Take(MostSheets + 1)
            .Select(sheet => (Name: sheet["name"], Part: parts[sheet["id"]])).ToList();
        if (sheets.Count > MostSheets || sheets.DistinctBy(sheet => sheet.Part).Count() < sheets.Count)
        {
            throw new InvalidDataException("it lists too many sheets");
        }

        StoredValues stored = Trust(Elements(archive, "xl/workbook.xml", "calcPr").FirstOrDefault());
        return sheets.ToDictionary(sheet => sheet.Name, sheet =>
        {
            using XmlReader xml = Open(archive, sheet.Part.StartsWith('/') ? sheet.Part[1..] : "xl/" + sheet.Part);
            return new SheetSurvey(xml, stored);
        });
    }

    private static StoredValues Trust(Dictionary<string, string>? settings) =>
        settings is null ? StoredValues.Unknown
        : settings.GetValueOrDefault("fullCalcOnLoad") is "1" or "true" ? StoredValues.MayBePlaceholders
        : settings.Any(setting => (setting.Key, setting.Value)
            is ("forceFullCalc", "1" or "true") or ("calcCompleted" or "calcOnSave" or "calcId", "0" or "false"))
            ? StoredValues.MayBeStale
            : StoredValues.Calculated;

    private static XmlReader Open(ZipArchive archive, string part) => XmlReader.Create(
        archive.GetEntry(part)?.Open() ?? throw new InvalidDataException($"it has no {part}"), new() { CloseInput = true });

    /// <summary>The attributes of each element of this name.</summary>
    private static IEnumerable<Dictionary<string, string>> Elements(ZipArchive archive, string part, string name)
    {
        using XmlReader xml = Open(archive, part);
        while (xml.Read())
        {
            if (xml.NodeType == XmlNodeType.Element && xml.LocalName == name)
            {
                Dictionary<string, string> attributes = [];
                while (xml.MoveToNextAttribute())
                {
                    attributes[xml.LocalName] = xml.Value;
                }

                yield return attributes;
            }
        }
    }
}
