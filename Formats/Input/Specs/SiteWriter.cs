using System.Text.Json;
using WpMec.Formats.Input.Documents;
using WpMec.Formats.Input.Tables;
using WpMec.Planning.Sites;

namespace WpMec.Formats.Input.Specs;

/// <summary>
/// Writes a site as canonical JSON, which <see cref="SiteReader.ReadText"/> gives back bit for bit. A geographic site is
/// written as places on its map, since degrees would not survive the round trip. Stored plans hold this text.
/// </summary>
public static class SiteWriter
{
    private static readonly string[] DeviceColumns = ["id", "x", "y", "z", "blocked"];
    private static readonly string[] WallTitles = ["x1", "y1", "x2", "y2", "loss", "data_loss", "z_min", "z_max"];

    public static string ToJson(SiteSpec site) => SpecJson.ToText(json => Write(json, site));

    public static void Write(Utf8JsonWriter json, SiteSpec site)
    {
        // Links come from the geometry or the rows. A default weight written out would stop a row's own from implying the other.
        ParameterSet shared = SpecJson.Resolve(site.Parameters, site.Harvester, parameter =>
            parameter.IsLink || (site.Cells.Count > 0 && parameter.OtherWeight() is not null));
        json.WriteStartObject();
        json.WriteString("name", site.Name);
        json.WriteParameters(shared);
        json.WriteHarvester(site.Harvester);
        json.WriteObjective(site.Parameters.Objective);
        if (site.Method != Method.Direct)
        {
            json.WriteString("method", site.Method.Name());
        }

        json.WriteFading(site.Fading, site.OutageBelow);
        if (site.Cells.Count > 0)
        {
            WriteCells(json, site.Cells, shared);
        }
        else
        {
            WriteGeometry(json, site);
        }

        json.WriteEndObject();
    }

    /// <summary>Whether a site's devices are in the form that is written here.</summary>
    internal static bool Wrote(Node? devices) =>
        devices?.Entries.FirstOrDefault(entry => entry.Key == InlineRows.ColumnsKey) is { } columns
        && columns.Value.Items.Select(title => title.Text).SequenceEqual(DeviceColumns);

    private static void WriteCells(Utf8JsonWriter json, IReadOnlyList<ListedCell> cells, ParameterSet shared)
    {
        bool IsOwn(ListedCell cell, Parameter parameter) => cell.Parameters.IsGiven(parameter) && (shared.IsGiven(parameter)
            ? shared[parameter] != cell.Parameters[parameter]
            : !SpecJson.GoesWithoutSaying(parameter, cell.Parameters));

        Parameter[] columns = [.. Parameter.All.Where(parameter => cells.Any(cell => IsOwn(cell, parameter)))];
        json.WriteTable("cells", ["id", .. columns.Select(parameter => parameter.Name)], cells.Count, row =>
        {
            json.WriteStringValue(cells[row].Id);
            foreach (Parameter parameter in columns)
            {
                if (IsOwn(cells[row], parameter))
                {
                    json.WriteParameterValue(cells[row].Parameters[parameter]);
                }
                else
                {
                    json.WriteNullValue();
                }
            }
        });
    }

    private static void WriteGeometry(Utf8JsonWriter json, SiteSpec site)
    {
        if (site.Origin is { } origin)
        {
            json.WriteStartObject("origin");
            json.WriteNumber("latitude", origin.Latitude);
            json.WriteNumber("longitude", origin.Longitude);
            if (origin.Distances != MapDistances.Earlier)
            {
                json.WriteString(SiteMap.DistancesKey, SiteMap.Distances[(int)origin.Distances]);
            }

            json.WriteEndObject();
        }

        json.WriteOptional("server_range", site.ServerRange);
        json.WriteOptional(SiteReader.MinGainKey, site.ServerMinGain);
        WriteWalls(json, site.Walls);
        WriteFloorPlan(json, site.FloorPlan);
        WritePositions(json, "edge_servers", site.EdgeServers);
        if (site.Placement is { } placement)
        {
            WritePlacement(json, placement);
        }
        else
        {
            WritePositions(json, "energy_nodes", site.EnergyNodes);
        }

        json.WriteTable("devices", DeviceColumns, site.Devices.Count, row =>
        {
            json.WriteStringValue(site.Devices[row].Id);
            WriteCoordinates(json, site.Devices[row].Position);
            json.WriteBooleanValue(site.Devices[row].Blocked);
        });
    }

    private static void WriteWalls(Utf8JsonWriter json, IReadOnlyList<Wall> walls)
    {
        if (walls.Count == 0)
        {
            return;
        }

        json.WriteTable(WallTable.Key, WallTitles, walls.Count, row =>
        {
            Wall wall = walls[row];
            foreach (double cell in (ReadOnlySpan<double>)
                [wall.X1, wall.Y1, wall.X2, wall.Y2, wall.LossDb, wall.DataLossDb ?? double.NaN, wall.ZMin, wall.ZMax])
            {
                if (double.IsFinite(cell))
                {
                    json.WriteNumberValue(cell + 0.0);
                }
                else
                {
                    json.WriteNullValue();
                }
            }
        });
    }

    private static void WriteFloorPlan(Utf8JsonWriter json, FloorPlan? plan)
    {
        if (plan is null)
        {
            return;
        }

        json.WriteStartObject(FloorPlanReader.Key);
        json.WriteNumber("width", plan.Width);
        json.WriteNumber("height", plan.Height);
        json.WriteList("origin", [plan.X + 0.0, plan.Y + 0.0], json.WriteNumberValue);
        json.WriteBase64String(FloorPlanReader.Data, plan.Bytes);
        json.WriteEndObject();
    }

    private static void WritePlacement(Utf8JsonWriter json, PlacementSpec placement)
    {
        json.WriteStartObject("energy_nodes");
        json.WriteOptional("place", placement.Count);
        if (placement.Count is null)
        {
            json.WriteString("place", PlacementReader.Auto);
        }

        json.WriteString("objective", PlacementReader.Objectives[(int)placement.Objective]);
        json.WriteOptional("min_rate", placement.MinRate);
        json.WriteNumber("clearance", placement.Clearance);
        json.WriteNumber("seed", placement.Seed);
        WritePositions(json, "mounts", placement.Mounts);
        WritePositions(json, "bounds", placement.Bounds is var (min, max) ? [min, max] : null);
        json.WriteEndObject();
    }

    private static void WritePositions(Utf8JsonWriter json, string name, IReadOnlyList<Position>? positions)
    {
        if (positions is not null)
        {
            json.WriteTable(name, ["x", "y", "z"], positions.Count, row => WriteCoordinates(json, positions[row]));
        }
    }

    /// <summary>Adding zero turns −0 into 0, as reading does.</summary>
    private static void WriteCoordinates(Utf8JsonWriter json, Position position)
    {
        json.WriteNumberValue(position.X + 0.0);
        json.WriteNumberValue(position.Y + 0.0);
        json.WriteNumberValue(position.Z + 0.0);
    }
}
