using WpMec.Planning.Cells;
using WpMec.Planning.Geometry;
using WpMec.Planning.Pairing;
using WpMec.Planning.Sites;

namespace WpMec.Unit.Planning;

public sealed class GeometryTests
{
    private static readonly PathLoss Law = new ParameterSet().PathLoss;

    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    [InlineData(600)]
    public void The_index_finds_what_a_full_scan_finds(int count)
    {
        Random random = new(count);
        Position[] points = [.. Sites.Scatter(random, 400, 10), .. Enumerable.Repeat(new Position(5, 5, 1), 30)];
        SpatialIndex index = new(points);

        Assert.All(Sites.Scatter(random, 50, 12), place => Assert.Equal(
            points.Select(point => point.DistanceTo(place)).Order().Take(count),
            index.Nearest(place, count).Select(found => points[found].DistanceTo(place)).Order()));
    }

    [Theory]
    [InlineData(2.5)]
    [InlineData(2.8)]
    [InlineData(3)]
    public void A_gain_is_the_sum_over_all_nodes_with_the_near_field_capped(double exponent)
    {
        PathLoss law = Law with { Exponent = exponent };
        Random random = new(1);
        Position[] nodes = Sites.Scatter(random, 5, 20);
        Position[] places = [nodes[0], .. Sites.Scatter(random, 30, 20)];

        Assert.All(places.Zip(new EnergyField(law).Gains(places, nodes)), found =>
            Assert.Equal(nodes.Sum(node => law.Gain(node.DistanceTo(found.First))), found.Second, found.Second * 1e-13));
    }

    [Fact]
    public void Gradients_match_difference_quotients()
    {
        Random random = new(2);
        (Position[] places, Position[] nodes) = (Sites.Scatter(random, 20, 20), Sites.Scatter(random, 3, 20));
        double[] prices = [.. places.Select(_ => random.NextDouble())];
        EnergyField field = new(Law);
        Position step = new(1e-5, -2e-5, 3e-5);

        double Worth(double times) =>
            field.Gains(places, [nodes[0], nodes[1].Plus(step, times), nodes[2]])
                .Zip(prices, (gain, price) => gain * price)
                .Sum();

        double expected = (Worth(1) - Worth(-1)) / 2;
        Assert.Equal(expected, field.Gradients(places, prices, nodes)[1].Dot(step), Math.Abs(expected) * 1e-6);
    }

    [Fact]
    public void A_device_is_blocked_by_its_file_or_by_range_and_height_counts()
    {
        SiteSpec site = new("site", new())
        {
            Devices =
            [
                new("edge", new(3, 4)),
                new("high", new(3, 4, 1)),
                new("marked", new(1, 0), Blocked: true),
                new("second", new(18, 0)),
            ],
            EdgeServers = [new(0, 0), new(20, 0)],
            ServerRange = 5,
        };

        Assert.Equal(
            [0, DeviceLink.None, DeviceLink.None, 1],
            new SiteSurvey(site).Connect(site.Devices).Select(link => link.Server));
    }

    [Fact]
    public void Nearest_candidates_hold_every_devices_nearest_partners_once()
    {
        SiteSpec site = Sites.Random(3, 200, side: 50);
        DeviceLink[] links = new SiteSurvey(site).Connect(site.Devices);
        Candidates candidates = Candidates.Nearest(links, 4);

        IEnumerable<(int, int)> expected = links.SelectMany(link => links
            .Where(other => other.IsBlocked != link.IsBlocked)
            .OrderBy(other => other.Position.DistanceTo(link.Position))
            .Take(4)
            .Select(other => link.IsBlocked ? (link.Device, other.Device) : (other.Device, link.Device)));
        Assert.Equal(
            expected.Distinct().Order(),
            Enumerable.Range(0, candidates.Count)
                .Select(at => (candidates.Blocked[candidates[at].Blocked], candidates.Direct[candidates[at].Direct])));
    }
}
