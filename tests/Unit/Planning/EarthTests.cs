using WpMec.Formats.Input.Specs;
using WpMec.Planning;
using WpMec.Planning.Cells;
using WpMec.Planning.Placement;
using WpMec.Planning.Sites;
using static System.FormattableString;
using static System.Math;

namespace WpMec.Unit.Planning;

public class EarthTests
{
    private const double Tolerance = 1e-5;

    /// <summary>
    /// The origin, and a campus: far north, on another continent, at the antipode, on the antimeridian, at a pole.
    /// </summary>
    public static TheoryData<double, double, double, double> Campuses => new()
    {
        { 60, 10, 60.8, 10 }, { 1.3, 103.8, 78.2, 15.6 }, { 40.4, -3.7, -40.4, 176.3 }, { -16, 170, -16.8, 179.99995 },
        { -77.8, 166.7, -89.9997, 30 }, { 90, 0, 89.9997, 120 },
    };

    [Theory]
    [MemberData(nameof(Campuses))]
    public void Links_and_edits_have_their_geodesic_lengths(double originNorth, double originEast, double north, double east)
    {
        SiteSpec site = Site(originNorth, originEast, north, east, Invariant($"[{{lat: {north - 1e-4}, lon: {east}}}]"));
        SiteSurvey survey = new(site);
        Position[] nodes = [.. site.EnergyNodes];
        SitePlan plan = new(site, nodes, survey.Power(survey.Connect(site.Devices), nodes), [1, 0]);
        (CellLayout cell, PathLoss law) = (plan.CellOf(0), site.Parameters.PathLoss);

        AssertNear(law.Gain(Vincenty(north, east, north + 5e-5, east + 2e-4)), cell.UserGain);
        AssertNear(law.Gain(Vincenty(north, east, north - 1e-4, east)), cell.Blocked.EnergyGain);
        AssertNear(law.Gain(Vincenty(north + 5e-5, east + 2e-4, north - 1e-4, east)), cell.Direct.EnergyGain);
        AssertNear(Vincenty(north + 5e-5, east + 2e-4, north, east + 4e-4), cell.Direct.ServerDistance);

        plan.Put(new("c", site.Origin!.ToPosition(north + 1e-4, east - 3e-4, 5)));
        AssertNear(double.Hypot(5, Vincenty(north + 1e-4, east - 3e-4, north, east + 4e-4)), plan.Links[2].ServerDistance);
    }

    [Theory]
    [MemberData(nameof(Campuses))]
    public void A_node_is_placed_at_its_clearance(double originNorth, double originEast, double north, double east)
    {
        SiteSpec site = Site(originNorth, originEast, north, east, "{place: 1, clearance: 2}");

        Position node = Assert.Single(Placer.Place(site).Chosen.Nodes);

        (double latitude, double longitude) = site.Origin!.ToDegrees(node);
        Assert.Equal(0, node.Z);
        Assert.InRange(
            Min(Vincenty(latitude, longitude, north, east), Vincenty(latitude, longitude, north + 5e-5, east + 2e-4)),
            2 * (1 - Tolerance),
            4);
    }

    [Fact]
    public void A_plan_on_the_earlier_map_is_the_same_site_unless_a_place_differs()
    {
        SiteSpec site = Site(60, 10, 60.8, 10, "{place: 1}");
        string earlier = SiteWriter.ToJson(SiteChange.OnEarlierMap(site));

        Assert.Equal(MapDistances.Earlier, SiteReader.ReadText(earlier, "stored").Origin!.Distances);
        Assert.True(SiteChange.Between(earlier, SiteWriter.ToJson(site)).IsSame);
        Assert.NotEmpty(SiteChange.Between(earlier, SiteWriter.ToJson(Site(60, 10, 60.80001, 10, "{place: 1}"))).Refused);
    }

    private static SiteSpec Site(double originNorth, double originEast, double north, double east, string nodes) =>
        SiteReader.ReadText(SiteWriter.ToJson(SiteReader.ReadText(Invariant($$"""
            origin: {latitude: {{originNorth}}, longitude: {{originEast}}}
            devices: [{lat: {{north}}, lon: {{east}}, blocked: true}, {lat: {{north + 5e-5}}, lon: {{east + 2e-4}}}]
            edge_servers: [{lat: {{north}}, lon: {{east + 4e-4}}}]
            energy_nodes: {{nodes}}
            """), "site")), "stored");

    private static void AssertNear(double expected, double actual) => Assert.Equal(expected, actual, expected * Tolerance);

    /// <summary>Vincenty's inverse formula (1975) on WGS 84.</summary>
    private static double Vincenty(double north1, double east1, double north2, double east2)
    {
        const double Major = 6378137, F = 1 / 298.257223563, Minor = Major * (1 - F);
        (double sin1, double cos1) = SinCos(Atan((1 - F) * Tan(north1 * PI / 180)));
        (double sin2, double cos2) = SinCos(Atan((1 - F) * Tan(north2 * PI / 180)));
        double apart = (east2 - east1) * PI / 180, lambda = apart, distance = 0;
        for (int step = 0; step < 20; step++)
        {
            double sin = double.Hypot(cos2 * Sin(lambda), (cos1 * sin2) - (sin1 * cos2 * Cos(lambda)));
            double cos = (sin1 * sin2) + (cos1 * cos2 * Cos(lambda)), sigma = Atan2(sin, cos);
            double sinAlpha = cos1 * cos2 * Sin(lambda) / sin, cosAlpha2 = 1 - (sinAlpha * sinAlpha);
            double mid = cos - (2 * sin1 * sin2 / cosAlpha2), c = F / 16 * cosAlpha2 * (4 + (F * (4 - (3 * cosAlpha2))));
            lambda = apart + ((1 - c) * F * sinAlpha * (sigma + (c * sin * (mid + (c * cos * ((2 * mid * mid) - 1))))));
            double u2 = cosAlpha2 * ((Major * Major / (Minor * Minor)) - 1);
            double a = 1 + (u2 / 16384 * (4096 + (u2 * (-768 + (u2 * (320 - (175 * u2)))))));
            double b = u2 / 1024 * (256 + (u2 * (-128 + (u2 * (74 - (47 * u2))))));
            double higher = (cos * ((2 * mid * mid) - 1)) - (b / 6 * mid * ((4 * sin * sin) - 3) * ((4 * mid * mid) - 3));
            distance = Minor * a * (sigma - (b * sin * (mid + (b / 4 * higher))));
        }

        return distance;
    }
}
