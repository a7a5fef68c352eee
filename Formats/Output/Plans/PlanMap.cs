using WpMec.Formats.Output.Plots;
using WpMec.Formats.Output.Plots.Drawing;
using WpMec.Formats.Output.Plots.Layers;
using WpMec.Formats.Output.Plots.Scales;
using WpMec.Planning;
using WpMec.Planning.Cells;
using WpMec.Planning.Geometry;
using WpMec.Planning.Sites;

namespace WpMec.Formats.Output.Plans;

/// <summary>A plan from above. Its size on the page and in bytes is bounded, however many devices there are.</summary>
internal sealed class PlanMap(PlanResult plan)
{
    private const int MostDots = 20_000;
    private const int MostLandmarks = 5000;
    private const int CloseUpDevices = 300;
    private const int HeatColumns = 240;
    private const int DevicesPerTile = 6;
    private const double WidestAspect = 3, NarrowestAspect = 0.8;
    private const string PowerCaption = "the power received from all energy nodes at the devices' median height";

    private static readonly Colour ServerColour = Colour.Ink, NodeColour = Colour.Of(0xc4001a);

    private readonly ColourScale rates = RateColours("Device rate", [.. plan.Devices.Select(device => device.Outcome.Rate)]);

    /// <summary>One figure, or two where the devices are too many to draw over the power.</summary>
    public IEnumerable<(Figure Figure, string Caption)> Whole()
    {
        // Far-off servers and nodes would shrink the devices to a speck, so the frame takes in only those within reach.
        BoundingBox devices = BoundingBox.Around(plan.Devices.Select(device => device.Link.Position));
        BoundingBox reach = devices.Widened(Math.Max(20, devices.Size.Length()));
        BoundingBox frame = Framed(plan.Overview.EdgeServers.Concat(plan.Overview.EnergyNodes).Where(place => Shows(reach, place))
            .Aggregate(devices, (box, place) => box.Including(place)));
        if (plan.Devices.Length <= MostDots)
        {
            yield return (Detailed(frame), $"Lines join pairs. The background is {PowerCaption}.");
            yield break;
        }

        yield return (Draw(frame, [Tiles(frame)]), "The devices are too many to draw, so each tile shows the lowest rate in it.");
        bool crowded = Math.Max(plan.Overview.EdgeServers.Length, plan.Overview.EnergyNodes.Length) > MostLandmarks;
        yield return (
            Draw(frame, [ReceivedPower(frame, plan.Devices), .. Landmarks(frame, 0.25f)]),
            $"The colour is {PowerCaption}." + (crowded ? " Servers or nodes that are too many to draw are left out." : ""));
    }

    public Figure Around(Position centre) => Detailed(Framed(BoundingBox.Around(plan.Devices
        .Select(device => device.Link.Position)
        .OrderBy(place => Math.Max(Math.Abs(place.X - centre.X) / 1.5, Math.Abs(place.Y - centre.Y)))
        .Take(CloseUpDevices))));

    /// <summary>Logarithmic where a few fast devices would otherwise leave all the rest one colour.</summary>
    private static ColourScale RateColours(string name, double[] values)
    {
        Interval span = Interval.Of(values);
        return new(new(name, "bit/s") { Logarithmic = span.Min > 0 && span.Max > 10 * span.Min }, span);
    }

    private static bool Shows(BoundingBox frame, Position place) => frame.Clamp(place) with { Z = place.Z } == place;

    /// <summary>With a margin, and neither a sliver nor a tower.</summary>
    private static BoundingBox Framed(BoundingBox box)
    {
        box = box.Widened(Math.Max(1, 0.03 * Math.Max(box.Size.X, box.Size.Y)));
        Position extra = new(
            Math.Max(0, (box.Size.Y * NarrowestAspect) - box.Size.X) / 2,
            Math.Max(0, (box.Size.X / WidestAspect) - box.Size.Y) / 2);
        return new(box.Min.Minus(extra), box.Max.Plus(extra));
    }

    private static HeatLayer Heat(BoundingBox frame, double[] values, int columns, ColourScale colours) =>
        new(values, columns, new(frame.Min.X, frame.Max.X), new(frame.Min.Y, frame.Max.Y), colours);

    private static int Rows(BoundingBox frame, int columns) =>
        Math.Max(1, (int)Math.Round(columns * frame.Size.Y / frame.Size.X));

    private static double[] Xs(IEnumerable<Position> places) => [.. places.Select(place => place.X)];

    private static double[] Ys(IEnumerable<Position> places) => [.. places.Select(place => place.Y)];

    private Figure Draw(BoundingBox frame, Layer[] layers)
    {
        (string x, string y) = plan.Overview.Origin is null ? ("x", "y") : ("East of the centre", "North of the centre");
        int height = (int)Math.Min(860, 70 + (760 * frame.Size.Y / frame.Size.X));
        return new([new(new(x, "m"), new(y, "m"), layers) { EqualScales = true }], 1, Figure.PageWidth, height);
    }

    private Figure Detailed(BoundingBox frame)
    {
        PlannedDevice[] devices = [.. plan.Devices.Where(device => Shows(frame, device.Link.Position)).Take(MostDots)];
        HashSet<int> shown = [.. devices.Select(device => device.Link.Device)];
        Position[] ends = [.. plan.Pairs
            .Where(pair => shown.Contains(pair.Layout.Blocked.Device) && shown.Contains(pair.Layout.Direct.Device))
            .SelectMany(pair => new[] { pair.Layout.Blocked.Position, pair.Layout.Direct.Position })];
        float radius = Math.Clamp(75 / MathF.Sqrt(devices.Length), 1.4f, 6);
        LinkLayer links = new(Xs(ends), Ys(ends), new(Colour.Of(0x57606a), radius / 5)) { Label = "pair" };
        return Draw(frame,
        [
            ReceivedPower(frame, devices),
            links,
            Dots(devices.Where(device => !device.Link.IsBlocked), new(MarkerShape.Circle, radius, Filled: true), "direct device"),
            Dots(
                devices.Where(device => device.Link.IsBlocked),
                new(MarkerShape.Diamond, radius * 1.1f, Filled: true),
                "blocked device"),
            .. Landmarks(frame, Math.Max(0.4f, radius / 6)),
        ]);
    }

    private DotLayer Dots(IEnumerable<PlannedDevice> devices, Marker marker, string label)
    {
        Position[] places = [.. devices.Select(device => device.Link.Position)];
        return new(Xs(places), Ys(places), [.. devices.Select(device => device.Outcome.Rate)], rates, marker) { Label = label };
    }

    private IEnumerable<Layer> Landmarks(BoundingBox frame, float scale)
    {
        // A large star is hollow, so that a device right under a ceiling node still shows.
        (Position[] Places, Colour Colour, Marker Marker, string Label)[] kinds =
        [
            (plan.Overview.EdgeServers, ServerColour, new(MarkerShape.Square, 9 * scale), "edge server"),
            (plan.Overview.EnergyNodes, NodeColour, new(MarkerShape.Star, 11 * scale, Filled: scale < 0.7f), "energy node"),
        ];
        return from kind in kinds
               let places = kind.Places.Where(place => Shows(frame, place)).ToArray()
               where places.Length is > 0 and <= MostLandmarks
               select new LineLayer(Xs(places), Ys(places), new(kind.Colour, null, kind.Marker)) { Label = kind.Label };
    }

    private HeatLayer ReceivedPower(BoundingBox frame, PlannedDevice[] devices)
    {
        int rows = Rows(frame, HeatColumns);
        double height = devices.Select(device => device.Link.Position.Z).Order().ElementAt(devices.Length / 2);
        Position[] pixels = [.. Enumerable.Range(0, rows * HeatColumns)
            .Select(pixel => frame.At(((pixel % HeatColumns) + 0.5) / HeatColumns, ((pixel / HeatColumns) + 0.5) / rows, 0))
            .Select(place => place with { Z = height })];
        GeoOrigin? map = plan.Overview.Origin;
        double[] levels = [.. new EnergyField(plan.Overview.PathLoss)
            .Gains(map.InSpace(pixels), map.InSpace(plan.Overview.EnergyNodes))
            .Select(gain => gain * plan.Overview.TransmitPower is > 0 and double watts ? CellPhysics.Dbm(watts) : double.NaN)];

        // The peak right at a node would wash out everything else.
        double[] sorted = [.. levels.Where(double.IsFinite).Order()];
        Interval span = sorted.Length > 0 ? new(sorted[0], sorted[(int)(0.99 * sorted.Length)]) : new(-60, 0);
        return Heat(frame, levels, HeatColumns, new(new("Received power", "dBm"), span, ColourScale.Sand));
    }

    private HeatLayer Tiles(BoundingBox frame)
    {
        int columns =
            Math.Min(2 * HeatColumns, (int)Math.Sqrt(plan.Devices.Length / DevicesPerTile * frame.Size.X / frame.Size.Y));
        int rows = Rows(frame, columns);
        double[] lowest = [.. Enumerable.Repeat(double.NaN, rows * columns)];
        foreach (PlannedDevice device in plan.Devices)
        {
            Position offset = device.Link.Position.Minus(frame.Min);
            int tile = ((int)(offset.Y / frame.Size.Y * rows) * columns) + (int)(offset.X / frame.Size.X * columns);
            lowest[tile] = double.MinNumber(lowest[tile], device.Outcome.Rate);
        }

        return Heat(frame, lowest, columns, RateColours("Lowest device rate", lowest));
    }
}
