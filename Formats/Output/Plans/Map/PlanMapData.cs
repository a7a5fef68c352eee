using System.Runtime.InteropServices;
using System.Text.Json;
using WpMec.Planning;
using WpMec.Planning.Cells;
using WpMec.Planning.Sites;

namespace WpMec.Formats.Output.Plans.Map;

/// <summary>A plan as map.js reads it; <c>MapData</c> there describes the columns.</summary>
public static class PlanMapData
{
    /// <summary>The JSON has no angle brackets, whatever the IDs are, so it may stand inside a script element.</summary>
    public static string ToJson(PlanResult plan) => JsonSerializer.Serialize(Of(plan));

    internal static object Of(PlanResult plan)
    {
        PlannedDevice[] devices = plan.HasPositions ? plan.Devices : [];
        Dictionary<string, int> rows = devices.Index().ToDictionary(device => device.Item.Id, device => device.Index);
        return new
        {
            ids = devices.Select(device => device.Id),
            places = Column(devices.SelectMany(device => new[] { device.Link.Position.X, device.Link.Position.Y })),
            heights = Column(devices.Select(device => (float)device.Link.Position.Z)),
            rates = Column(devices.Select(device => (float)device.Outcome.Rate)),
            unpairedRates = Column(devices.Select(device => (float)device.Outcome.AloneRate)),
            powers = Column(devices.Select(device => (float)CellPhysics.Dbm(device.Link.ReceivedPower))),
            partners = Column(devices.Select(device => device.Partner is null ? -1 : rows[device.Partner])),
            blocked = Column(devices.Select(device => device.Link.IsBlocked)),
            effects = Column(devices.Select(device => (byte)(device.Outcome.EffectOfPairing() + 1))),
            servers = Column<Position>(plan.Overview.EdgeServers),
            nodes = Column<Position>(plan.Overview.EnergyNodes),
            walls = Column(plan.Overview.Walls.SelectMany(wall => new[] { wall.X1, wall.Y1, wall.X2, wall.Y2, wall.LossDb })),
            floorPlan = plan.Overview.FloorPlan is { } image ? Picture(image) : null,
        };
    }

    private static object Picture(FloorPlan image) => new
    {
        uri = $"data:{image.MediaType};base64,{Convert.ToBase64String(image.Bytes)}",
        left = image.X,
        bottom = image.Y,
        right = image.X + image.Width,
        top = image.Y + image.Height,
    };

    private static byte[] Column<T>(IEnumerable<T> values)
        where T : unmanaged => MemoryMarshal.AsBytes<T>([.. values]).ToArray();
}
