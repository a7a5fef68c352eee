using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using WpMec.Formats.Input.Geometry;

namespace WpMec.Formats.Input.Tables;

/// <summary>GeoJSON's points or lines as records: each feature's properties, and its geometry as WKT.</summary>
internal static class GeoJsonFeatures
{
    /// <summary>The name of the geometry's column.</summary>
    public const string Title = "geojson";

    /// <summary>A reader that has this field gets lines and outlines in it, and no points.</summary>
    public static readonly Field Lines = new(Title, null);

    /// <summary>Off in the C library, which reads no geometry: the reader cannot be compiled ahead of time.</summary>
    [FeatureSwitchDefinition("WpMec.GeoJson")]
    public static bool AreSupported => !AppContext.TryGetSwitch("WpMec.GeoJson", out bool isOn) || isOn;

    public static bool Is(JsonElement value) => value.ValueKind == JsonValueKind.Array
        ? TypeOf(value.EnumerateArray().FirstOrDefault()) == "Feature"
        : TypeOf(value) is "FeatureCollection" or "Feature" or "GeometryCollection"
            || (TypeOf(value) != "" && Member(value, "coordinates").ValueKind == JsonValueKind.Array);

    public static List<JsonRecord> Read(List<JsonElement> values, bool wantsLines, Place whole, Action<string> note)
    {
        string srid = Srid(values[0], whole);
        string wanted = wantsLines ? "a line or a polygon" : "a point";
        string[] types = wantsLines ? ["LineString", "MultiLineString", "Polygon", "MultiPolygon"] : ["Point", "MultiPoint"];
        List<JsonRecord> records = [];
        FirstOfMany skipped = new();
        foreach ((int index, JsonElement feature) in values.SelectMany(Features).Index())
        {
            Place place = new(whole.Source, index + 1, "record");
            JsonElement geometry = TypeOf(feature) == "Feature" ? Member(feature, "geometry") : feature;
            List<(string? Name, string Text)> cells = Properties(feature);
            if (types.Contains(TypeOf(geometry)))
            {
                cells.Add(
                    (Title, srid + (Shapes.ToWkt(geometry) ?? throw place.Error($"its coordinates are not those of {wanted}."))));
                records.Add(new(index + 1, cells));
            }
            else if (!cells.Contains(("kind", "pair")))
            {
                skipped.Add(place, $"this feature is not {wanted}, so it is left out.");
            }
        }

        skipped.Tell(text => note("warning: " + text));
        return records.Count > 0 ? records : throw whole.Error($"this GeoJSON has no {string.Join(" or ", types)}.");
    }

    private static JsonElement Member(JsonElement map, string name) =>
        map.ValueKind == JsonValueKind.Object && map.TryGetProperty(name, out JsonElement member) ? member : default;

    private static string TypeOf(JsonElement value) => JsonRecords.Text(Member(value, "type"));

    private static IEnumerable<JsonElement> Features(JsonElement value) =>
        new[] { value, Member(value, "features"), Member(value, "geometries") }
            .FirstOrDefault(list => list.ValueKind == JsonValueKind.Array) is { ValueKind: JsonValueKind.Array } items
            ? items.EnumerateArray()
            : [value];

    private static List<(string? Name, string Text)> Properties(JsonElement feature)
    {
        List<(string? Name, string Text)> cells =
            Member(feature, "properties") is { ValueKind: JsonValueKind.Object } properties ? JsonRecords.Cells(properties) : [];
        if (JsonRecords.Text(
            Member(feature, "id")) is { Length: > 0 } id && !cells.Exists(cell => Spelling.Key(cell.Name) == "id"))
        {
            cells.Add(("id", id));
        }

        return cells;
    }

    /// <summary>From the <c>crs</c> of GeoJSON's first edition, which GDAL still writes.</summary>
    private static string Srid(JsonElement root, Place whole)
    {
        if (Member(root, "crs") is not { ValueKind: not (JsonValueKind.Undefined or JsonValueKind.Null) } crs)
        {
            return "";
        }

        JsonElement properties = Member(crs, "properties");
        string name = JsonRecords.Text(Member(properties, "code")) is { Length: > 0 } code
            ? "EPSG:" + code
            : JsonRecords.Text(properties.ValueKind == JsonValueKind.Object ? Member(properties, "name") : crs);
        return CoordinateSystems.CodeIn(name) is { } epsg
            ? FormattableString.Invariant($"SRID={epsg};")
            : throw whole.Error($"its crs {Wording.Quote(name)} has no EPSG code. Export it in WGS 84 (EPSG:4326).");
    }
}
