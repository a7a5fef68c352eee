using WpMec.Formats.Output.Plans.Map;
using WpMec.Formats.Output.Plots;
using WpMec.Formats.Output.Plots.Layers;
using WpMec.Formats.Output.Plots.Scales;
using WpMec.Formats.Output.Reports;
using WpMec.Planning;
using WpMec.Planning.Sites;

namespace WpMec.Formats.Output.Plans;

/// <summary>A plan's report.html.</summary>
internal static class PlanReport
{
    private const int WorstDevicesShown = 15;

    public static void Write(PlanResult plan, Stream stream)
    {
        HtmlPage page = new(plan.Overview.Name);
        string[][] headline = PlanWording.Headline(plan.Overview.Totals);
        page.Paragraph(PlanWording.Basis(plan.Overview));
        page.Table(headline[0], headline[1..]);
        page.Facts(PlanWording.Facts(plan.Overview));
        page.Paragraph(plan.Overview.Pairing is { } pairing
            ? PlanWording.Pairing(pairing, plan.Overview.LocalEdits)
            : "Ready-made cells have no map.");
        foreach (string warning in plan.Warnings)
        {
            page.Note(Readable.Shorten(warning, 1000));
        }

        if (plan.Devices.Length > 0)
        {
            PlannedDevice[] worst = [.. plan.Devices.OrderBy(device => device.Outcome.Rate).Take(WorstDevicesShown)];
            AddMap(page, plan);
            AddStores(page, plan);
            AddWorstDevices(page, plan, worst);
            AddRates(page, plan);
            AddPlacement(page, plan.Overview);
        }

        page.FoldedCode("Specification", plan.Overview.Specification);
        page.Paragraph($"Made by wpmec {Product.Version}.");
        page.WriteTo(stream);
    }

    private static void AddMap(HtmlPage page, PlanResult plan)
    {
        if (plan.HasPositions)
        {
            page.Heading("Map");
            page.Widget("map", PlanMapAssets.Style, PlanMapAssets.ReportScript, PlanMapData.Of(plan));
        }
    }

    private static void AddPlacement(HtmlPage page, PlanOverview plan)
    {
        if (plan.Placement is not { } placement)
        {
            return;
        }

        string[][] table = PlanWording.Comparison(placement.Result);
        page.Heading("Placement");
        page.Paragraph(PlanWording.Placement(placement) + " " + PlanWording.PlacementBasis(plan));
        page.Table(table[0], table[1..]);
    }

    private static void AddRates(HtmlPage page, PlanResult plan)
    {
        page.Heading("Device rates");
        page.Figure(
            RatesBeside(plan, "without pairing", device => device.Outcome.AloneRate),
            "The share of devices at or below each rate. Helpers give up some of their own rate for their partners'.");
    }

    private static void AddStores(HtmlPage page, PlanResult plan)
    {
        if (plan.Overview.Totals is not { Stores: { } stores } totals)
        {
            return;
        }

        string[][] table = StoreWording.Comparison(totals, stores);
        page.Heading("Energy stores");
        page.Paragraph(StoreWording.Basis(totals, stores));
        page.Table(table[0], table[1..]);
        page.Facts(StoreWording.Facts(stores));
        page.Paragraph("A store is empty at 1 % of its capacity or less. "
            + "A device is starved if its store is empty and its latest frame was an outage.");
        page.Figure(
            RatesBeside(plan, "without stores", device => device.Store!.Value.RateWithoutStore),
            "The share of devices at or below each rate, with the same pairs and on the same frames.");
    }

    private static Figure RatesBeside(PlanResult plan, string other, Func<PlannedDevice, double> otherRate)
    {
        List<Layer> curves = [];
        foreach (IGrouping<bool, PlannedDevice> role in plan.Devices.GroupBy(device => device.Link.IsBlocked))
        {
            (string name, SeriesStyle style) = (PlanTables.Role(role.First().Link), SeriesStyle.Nth(role.Key ? 0 : 1));
            SeriesStyle solid = style with { Pen = new(style.Colour, 1.8f) };
            SeriesStyle dotted = style with { Pen = new(style.Colour, 1.2f, [2, 4]) };
            curves.Add(LineLayer.Cdf(role.Select(device => device.Outcome.Rate), solid, name));
            curves.Add(LineLayer.Cdf(role.Select(otherRate), dotted, $"{name}, {other}"));
        }

        return Figure.Of(new Chart(new("Device rate", "bit/s"), new("Share of devices"), curves));
    }

    private static void AddWorstDevices(HtmlPage page, PlanResult plan, PlannedDevice[] worst)
    {
        page.Heading("Worst devices");
        page.Table(
            ["Device", "Role", "Partner", "Rate (bit/s)", "Without pairing", "Outage", "Received power", "x, y, z (m)"],
            worst.Select(device => new[]
            {
                device.Id,
                PlanTables.Role(device.Link),
                device.Partner ?? Readable.Missing,
                PlanWording.Figure(device.Outcome.Rate),
                PlanWording.Figure(device.Outcome.AloneRate),
                Readable.Percent(device.Outcome.Outage, 1),
                Readable.Quantity(device.Link.ReceivedPower, "W", 3),
                plan.HasPositions ? Place(device.Link.Position) : Readable.Missing,
            }),
            textColumns: 3,
            buttons: plan.HasPositions);
    }

    private static string Place(Position at) =>
        string.Join("; ", new[] { at.X, at.Y, at.Z }.Select(metres => Readable.Fixed(metres, 1)));
}
