using System.Text.Json;
using WpMec.Planning;
using WpMec.Planning.Cells;
using WpMec.Planning.Sites;

namespace WpMec.Formats.Output.Plans;

/// <summary>
/// A geographic plan as RFC 7946 features: points for devices, servers and energy nodes, and a line for each pair.
/// </summary>
internal sealed class PlanGeoJson(Utf8JsonWriter json, GeoOrigin origin)
{
    /// <summary>About a tenth of a millimetre.</summary>
    private const int DegreeDecimals = 9;
    private const int FlushLength = 1 << 16;

    public static void Write(PlanResult plan, GeoOrigin origin, Stream stream)
    {
        using Utf8JsonWriter json = new(stream);
        json.WriteStartObject();
        json.WriteString("type", "FeatureCollection");
        json.WriteStartArray("features");
        new PlanGeoJson(json, origin).WriteFeatures(plan);
        json.WriteEndArray();
        json.WriteEndObject();
    }

    private void WriteFeatures(PlanResult plan)
    {
        foreach (PlannedDevice device in plan.Devices)
        {
            Feature("device", [device.Link.Position], () =>
            {
                json.WriteString("id", device.Id);
                json.WriteString("role", PlanTables.Role(device.Link));
                json.WriteString("partner", device.Partner);
                json.WriteNumber("rate", device.Outcome.Rate);
                json.WriteNumber("outage", device.Outcome.Outage);
            });
        }

        foreach (CellResult pair in plan.Pairs)
        {
            Feature("pair", [pair.Layout.Blocked.Position, pair.Layout.Direct.Position], () =>
            {
                json.WriteString("blocked_id", plan.IdOf(pair.Layout.Blocked.Device));
                json.WriteString("direct_id", plan.IdOf(pair.Layout.Direct.Device));
                json.WriteNumber("wscr", pair.Statistics.Wscr);
            });
        }

        Array.ForEach(plan.Overview.EdgeServers, server => Feature("edge_server", [server]));
        Array.ForEach(plan.Overview.EnergyNodes, node => Feature("energy_node", [node]));
    }

    private void Feature(string kind, Position[] points, Action? writeProperties = null)
    {
        json.WriteStartObject();
        json.WriteString("type", "Feature");
        Geometry(points);
        json.WriteStartObject("properties");
        json.WriteString("kind", kind);

        // A plan on the earlier map keeps the file that it had.
        if (points is [Position point] && origin.Distances != MapDistances.Earlier)
        {
            // A third coordinate would mean a height above the ellipsoid, which z need not be.
            json.WriteNumber("z", point.Z);
        }

        writeProperties?.Invoke();
        json.WriteEndObject();
        json.WriteEndObject();
        if (json.BytesPending >= FlushLength)
        {
            json.Flush();
        }
    }

    private void Geometry(Position[] points)
    {
        json.WriteStartObject("geometry");
        json.WriteString("type", points.Length == 1 ? "Point" : "LineString");
        json.WritePropertyName("coordinates");
        if (points is [Position point])
        {
            Coordinates(point);
        }
        else
        {
            json.WriteStartArray();
            Array.ForEach(points, Coordinates);
            json.WriteEndArray();
        }

        json.WriteEndObject();
    }

    private void Coordinates(Position point)
    {
        (double latitude, double longitude) = origin.ToDegrees(point);
        json.WriteStartArray();
        json.WriteNumberValue(Math.Round(longitude, DegreeDecimals));
        json.WriteNumberValue(Math.Round(latitude, DegreeDecimals));
        json.WriteEndArray();
    }
}
