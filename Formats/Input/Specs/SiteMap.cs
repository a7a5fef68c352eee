using WpMec.Formats.Input.Documents;
using WpMec.Planning.Sites;

namespace WpMec.Formats.Input.Specs;

/// <summary>Puts all of a site's positions on one flat map, and catches those that cannot belong on it.</summary>
internal static class SiteMap
{
    public static readonly string[] OriginKeys = ["latitude", "longitude"];

    /// <summary>In metres. Farther from the origin, the flat map's distances can be wrong by a percent or more.</summary>
    private const double FlatRadius = 100_000;

    /// <summary>The given origin, or else the middle of the first geographic table; null for a site in plain metres.</summary>
    public static GeoOrigin? FindOrigin(SpecContext context, Entry? given, IEnumerable<PositionTable?> all)
    {
        PositionTable[] tables = [.. all.OfType<PositionTable>().Where(table => table.Rows.Count > 0)];
        PositionTable[] geographic = Array.FindAll(tables, table => table.IsGeographic);
        if (given is null && geographic.Length > 0 && Array.Find(tables, table => !table.IsGeographic) is { } metric)
        {
            context.Report(metric.Entry,
                $"these positions are in metres, but '{geographic[0].Entry.Key}' has latitude and longitude. "
                + "Give all in one form, or say where x = y = 0 is with 'origin: {latitude: ..., longitude: ...}'.");
        }

        geographic = Array.FindAll(geographic, table => HasSoundLatitudes(table, context.Problems));
        GeoOrigin? origin = given is not null ? ReadOrigin(context, given) : geographic.Select(Middle).FirstOrDefault();
        if (origin is not null)
        {
            Array.ForEach(geographic, table => CheckNearness(context, table, origin));
        }

        return origin;
    }

    private static GeoOrigin? ReadOrigin(SpecContext context, Entry entry)
    {
        Section section = new(context, entry, OriginKeys);
        double? latitude = context.Number(section.Required("latitude"), PositionTable.Degrees with { Min = -90, Max = 90 });
        double? longitude = context.Number(section.Required("longitude"), PositionTable.Degrees);
        return latitude is null || longitude is null ? null : new(latitude.Value, longitude.Value);
    }

    /// <summary>The median, so that a stray row cannot drag the map away from the others.</summary>
    private static GeoOrigin Middle(PositionTable table)
    {
        double Median(Func<WrittenPosition, double> coordinate) =>
            table.Rows.Select(coordinate).Order().ElementAt(table.Rows.Count / 2);

        return new(Median(row => row.North), Median(row => row.East));
    }

    private static bool HasSoundLatitudes(PositionTable table, Problems problems)
    {
        List<WrittenPosition> unsound = table.Rows.FindAll(row => Math.Abs(row.North) > 90);
        if (unsound is [WrittenPosition first, ..])
        {
            string swapped = Math.Abs(first.East) <= 90 ? " Latitude and longitude look swapped." : "";
            string latitude = Wording.Number(first.North);
            problems.Add(table.PlaceOf(first), $"the latitude {latitude} is not from -90 to 90{Others(unsound)}.{swapped}");
        }

        return unsound.Count == 0;
    }

    private static void CheckNearness(SpecContext context, PositionTable table, GeoOrigin origin)
    {
        double Distance(double latitude, double longitude)
        {
            Position position = origin.ToPosition(latitude, longitude);
            return double.Hypot(position.X, position.Y);
        }

        List<WrittenPosition> far = table.Rows.FindAll(row => Distance(row.North, row.East) > FlatRadius);
        List<WrittenPosition> swapped = far.FindAll(row => Distance(row.East, row.North) <= FlatRadius);
        if ((swapped.Count > 0 ? swapped : far) is not [WrittenPosition first, ..] rows)
        {
            return;
        }

        string where =
            $"this position is {Wording.Count((long)(Distance(first.North, first.East) / 1000))} km from the middle of the site";
        if (swapped.Count > 0)
        {
            context.Problems.Add(
                table.PlaceOf(first), $"{where}{Others(rows)}. Latitude and longitude look swapped, here or in the rest.");
        }
        else
        {
            context.Warn($"{table.PlaceOf(first)}: {where}{Others(rows)}. The site's map is flat, so distances there are rough.");
        }
    }

    private static string Others(List<WrittenPosition> rows) =>
        rows.Count > 1 ? $" (first of {Wording.Count(rows.Count, "row")})" : "";
}
