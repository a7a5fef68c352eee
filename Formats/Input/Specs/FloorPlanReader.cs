using WpMec.Formats.Input.Documents;
using WpMec.Formats.Input.Geometry;
using WpMec.Formats.Input.Images;
using WpMec.Formats.Input.Values;
using WpMec.Planning.Sites;

namespace WpMec.Formats.Input.Specs;

/// <summary>Reads <c>floor_plan: {file: plan.png, width: 24 m, origin: [0, 0]}</c>.</summary>
internal static class FloorPlanReader
{
    public const string Key = "floor_plan";
    public const string Data = "data";

    public static readonly string[] Keys = [TableReference.File, Data, "scale", "width", "height", "origin"];

    public static readonly Measure Length = Measure.Coordinate with { Min = 1e-6 };

    /// <param name="hasOrigin">The site says where x = y = 0 is on Earth.</param>
    public static FloorPlan? Read(SpecContext context, Entry? entry, GeoOrigin? map, bool hasOrigin) =>
        entry is null ? null : context.Problems.Attempt(() =>
        {
            if (entry.Value.Kind != NodeKind.Map)
            {
                throw entry.Place.Error($"{Key}: give the image and its size, as in {{file: plan.png, width: 24 m}}.");
            }

            int problemsBefore = context.Problems.Count;
            Section section = new(context, entry, Keys);
            double? scale = context.Number(section["scale"], Length);
            (double? width, double? height) =
                (context.Number(section["width"], Length), context.Number(section["height"], Length));
            Position corner = section["origin"] is { } origin ? ReadCorner(context, origin, map) : default;
            if (map is not null && !hasOrigin && section["origin"]?.Value.Entries.Any(IsLatitude) != true)
            {
                context.Report(entry, "the site is in degrees, so give the image's lower left corner as "
                    + "'origin: {latitude: ..., longitude: ...}'.");
            }

            if (section["scale"] is not null)
            {
                section.Refuse("give a scale or a size, not both.", "width", "height");
            }
            else if ((section["width"] ?? section["height"]) is null)
            {
                context.Report(entry, "give its 'width' in metres, or its 'scale' in metres a pixel.");
            }

            if (ReadImage(context, section) is not var (bytes, place))
            {
                return null;
            }

            Picture picture = Picture.Check(bytes, place);
            if (context.Problems.Count > problemsBefore)
            {
                return null;
            }

            scale ??= (width / picture.Width) ?? (height / picture.Height);
            (double across, double up) = (width ?? (scale!.Value * picture.Width), height ?? (scale!.Value * picture.Height));
            return Math.Min(across, up) >= Length.Min && Math.Max(across, up) <= Length.Max
                ? new FloorPlan(picture.MediaType, bytes, corner.X, corner.Y, across, up)
                : throw entry.Place.Error($"{Key}: it would be {Wording.Number(across)} by {Wording.Number(up, "m")}, "
                    + $"but each side must be from {Length.Range}.");
        });

    private static bool IsLatitude(Entry entry) => entry.Key.StartsWith("lat", StringComparison.Ordinal);

    private static (byte[] Bytes, Place Place)? ReadImage(SpecContext context, Section section)
    {
        if (section[Data] is { } data)
        {
            section.Refuse("give a file or its data, not both.", TableReference.File);
            string text = data.Value.Text;
            byte[] decoded = new byte[text.Length];
            return Convert.TryFromBase64String(text, decoded, out int length)
                ? (decoded[..length], data.Place)
                : throw data.Place.Error($"{Data}: this is not Base64.");
        }

        Entry? name = section.Required(TableReference.File);
        if (context.Text(name) is null)
        {
            return null;
        }

        string path = context.Locate(name!, $"bytes in Base64 as '{Data}',");
        using InputFile file = InputFile.Open(path, InputLimits.ImageBytes, context.Options.Uploads);
        using MemoryStream bytes = new();
        file.Rewind().CopyTo(bytes);
        return (bytes.ToArray(), new(file.Name));
    }

    private static Position ReadCorner(SpecContext context, Entry entry, GeoOrigin? map)
    {
        PositionTable? table = entry.Value.Kind == NodeKind.Map ? PositionTable.Read(context, entry) : null;
        if (entry.Value.Kind == NodeKind.List && SpecContext.Items(entry).ToArray() is [var x, var y])
        {
            return new(context.Number(x, Measure.Coordinate) ?? 0, context.Number(y, Measure.Coordinate) ?? 0);
        }

        string? problem = table switch
        {
            null when entry.Value.Kind == NodeKind.Map => null,
            not { Rows.Count: 1, Columns.Shape: null } => "give the lower left corner as [x, y], or its latitude and longitude.",
            { IsGeographic: true } when map is null => "the site is in metres and has no origin, so give this corner as [x, y].",
            { IsGeographic: true, Rows: [var row] } when !CoordinateSystems.FitDegrees([(row.East, row.North)]) =>
                "this latitude and longitude are not a place on Earth.",
            _ => null,
        };
        if (problem is not null)
        {
            context.Report(entry, problem);
        }

        return table is null || problem is not null ? default : table.ToPositions(map)[0];
    }
}
