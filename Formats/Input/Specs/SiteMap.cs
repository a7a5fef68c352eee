using WpMec.Formats.Input.Documents;
using WpMec.Formats.Input.Geometry;
using WpMec.Planning.Geometry;
using WpMec.Planning.Sites;

namespace WpMec.Formats.Input.Specs;

/// <summary>Puts all of a site's positions on one map, and catches those that cannot belong on it.</summary>
internal static class SiteMap
{
    public const string DistancesKey = "distances";

    public static readonly string[] OriginKeys = ["latitude", "longitude", DistancesKey];

    /// <summary>Indexed by <see cref="MapDistances"/>.</summary>
    public static readonly string[] Distances = ["flat", "wgs84"];

    /// <summary>In metres. A position farther from the origin may be a slip.</summary>
    public const double UsualRadius = 100_000;

    /// <summary>The given origin, or else the middle of the first geographic table; null for a site in plain metres.</summary>
    /// <param name="isCanonical">The text is as <see cref="SiteWriter"/> writes it, so nothing in it is doubted.</param>
    public static GeoOrigin? FindOrigin(SpecContext context, Section root, IEnumerable<PositionTable?> all, bool isCanonical)
    {
        Entry? given = root["origin"];
        PositionTable[] tables = [.. all.OfType<PositionTable>().Where(table => table.Rows.Count > 0)];
        int problemsBefore = context.Problems.Count;
        if (!isCanonical || root[SiteCoordinates.Key] is not null)
        {
            new SiteCoordinates(context, tables, given is not null).Settle(root[SiteCoordinates.Key]);
            SiteHeights.Check(context, tables);
        }

        PositionTable[] geographic = Array.FindAll(tables, table => table.IsGeographic);
        PositionTable? metric = Array.Find(tables, table => !table.IsGeographic);
        if (given is null && geographic.Length > 0 && metric is not null && context.Problems.Count == problemsBefore)
        {
            context.Report(metric.Entry,
                $"these positions are in metres, but '{geographic[0].Entry.Key}' has latitude and longitude. "
                + "Give all in one form, or say where x = y = 0 is with 'origin: {latitude: ..., longitude: ...}'.");
        }

        MapDistances usual = geographic.Length > 0 ? MapDistances.Wgs84 : isCanonical ? MapDistances.Earlier : MapDistances.Flat;
        geographic = Array.FindAll(geographic, table => HasSoundDegrees(table, context.Problems));
        GeoOrigin? origin = given is not null ? ReadOrigin(context, given, usual) : geographic.Select(Middle).FirstOrDefault();
        if (origin is not null && geographic.Length > 0)
        {
            Array.ForEach(tables, table => CheckNearness(context, table, origin, geographic.Contains(table)));
        }

        return origin;
    }

    private static GeoOrigin? ReadOrigin(SpecContext context, Entry entry, MapDistances usual)
    {
        Section section = new(context, entry, OriginKeys);
        (double? latitude, double? longitude) = (Angle("latitude", 90), Angle("longitude", 360));
        var distances = (MapDistances?)context.Choice(section[DistancesKey], "kind of distances", Distances);
        return latitude is null || longitude is null ? null : new(latitude.Value, longitude.Value, distances ?? usual);

        double? Angle(string key, double most)
        {
            Entry? angle = section.Required(key);
            if (Angles.Read(angle?.Value.Text ?? "", key == "latitude", out string? problem) is not { } degrees)
            {
                return context.Number(angle, PositionColumns.Degrees with { Min = -most, Max = most });
            }

            if ((problem ?? (Math.Abs(degrees) > most ? $"is more than {Wording.Number(most)}°." : null)) is { } cause)
            {
                context.Report(angle!, $"{Wording.Quote(angle!.Value.Text)} {cause}");
            }

            return degrees;
        }
    }

    /// <summary>The median, so that a stray row cannot drag the map away from the others.</summary>
    private static GeoOrigin Middle(PositionTable table)
    {
        double Median(Func<WrittenPosition, double> coordinate) =>
            table.Rows.Select(coordinate).Order().ElementAt(table.Rows.Count / 2);

        return new(Median(row => row.North), Median(row => row.East), MapDistances.Wgs84);
    }

    private static bool HasSoundDegrees(PositionTable table, Problems problems)
    {
        List<WrittenPosition> unsound = table.Rows.FindAll(row => Math.Abs(row.North) > 90 || Math.Abs(row.East) > 360);
        if (unsound is [WrittenPosition first, ..])
        {
            string hint = Math.Max(Math.Abs(first.East), Math.Abs(first.North)) > 360
                ? $" If these are not degrees, say '{SiteCoordinates.Key}: metres' or '{SiteCoordinates.Key}: web_mercator'."
                : Math.Abs(first.East) <= 90 ? " Latitude and longitude look swapped." : "";
            string fault = Math.Abs(first.North) > 90
                ? $"latitude {Wording.Number(first.North)} is not from -90 to 90"
                : $"longitude {Wording.Number(first.East)} is not from -360 to 360";
            problems.Add(table.PlaceOf(first), $"the {fault}{Others(unsound)}.{hint}");
        }

        return unsound.Count == 0;
    }

    private static void CheckNearness(SpecContext context, PositionTable table, GeoOrigin origin, bool isSound)
    {
        if (!isSound)
        {
            WarnOfStretchedMetres(context, table, origin);
            return;
        }

        double Distance(double latitude, double longitude) => origin.Distance(default, origin.ToPosition(latitude, longitude));

        List<WrittenPosition> far = table.Rows.FindAll(row => Distance(row.North, row.East) > UsualRadius);
        List<WrittenPosition> swapped =
            far.FindAll(row => Math.Abs(row.East) <= 90 && Distance(row.East, row.North) <= UsualRadius);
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
            context.Note($"{table.PlaceOf(first)}: {where} in a straight line{Others(rows)}.");
        }
    }

    /// <summary>Among degrees, x and y are places on the map, whose x is to scale only near the origin's latitude.</summary>
    private static void WarnOfStretchedMetres(SpecContext context, PositionTable table, GeoOrigin origin)
    {
        List<WrittenPosition> stretched = table.IsGeographic ? [] : table.Rows.FindAll(row =>
            Math.Abs(origin.Distance(new(row.East, row.North), new(row.East + 1, row.North)) - 1) > 1e-3);
        if (stretched is [WrittenPosition first, ..])
        {
            context.Warn($"{table.PlaceOf(first)}: this far from the origin, x is not in true metres{Others(stretched)}. "
                + "Give these positions as latitude and longitude.");
        }
    }

    private static string Others(List<WrittenPosition> rows) =>
        rows.Count > 1 ? $" (first of {Wording.Count(rows.Count, "row")})" : "";
}
