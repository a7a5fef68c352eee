using WpMec.Formats.Input.Specs;
using WpMec.Planning;
using WpMec.Planning.Cells;
using WpMec.Planning.Geometry;
using WpMec.Planning.Sites;
using WpMec.Support;

namespace WpMec.Unit.Planning;

public sealed class WallTests
{
    [Theory]
    [InlineData(0, 1, 4, 1, 3)] // Through one wall.
    [InlineData(0, 0, 4, 4, 7)] // Through the corner.
    [InlineData(0, 4, 4, 0, 7)] // Grazing the corner.
    [InlineData(1, 0, 3, 0, 3)] // Touching a free end.
    [InlineData(1, 1.5, 3, 2.5, 7)]
    [InlineData(1, 1, 5, 3, 10)]
    [InlineData(2, 1, 4, 1, 0)] // From a place on the wall.
    [InlineData(2, -1, 2, 1, 0)] // Along it.
    [InlineData(2, -1, 2, 3, 7)] // Along it, and past the end of the other.
    [InlineData(2, 1, 2, 1, 0)]
    public void A_line_by_a_corner_pays(double x1, double y1, double x2, double y2, double lossDb)
    {
        WallIndex corner = WallIndex.ForEnergy([new(2, 0, 2, 2, 3), new(2, 2, 6, 2, 7)]);

        Assert.Equal(lossDb, -10 * Math.Log10(corner.Transmission(new(x1, y1), new(x2, y2))), 1e-12);
    }

    /// <summary>A small lattice is full of shared points. The index gets it scaled, turned and moved, and so rounded.</summary>
    [Theory]
    [InlineData(8, 30, 8, 1, 0, 0)]
    [InlineData(12, 60, 4, 0.1, 0, 0.7)]
    [InlineData(40, 600, 3, 0.3, 0, 0)]
    [InlineData(40, 600, 3, 0.3, 0.6, 5.4e6)]
    [InlineData(30, 200, 30, 1.7, 2, -300)]
    [InlineData(20, 1, 20, 1, 0, 0)]
    public void Losses_equal_those_of_exact_arithmetic(int side, int count, int longest, double scale, double turn, double shift)
    {
        (double sin, double cos) = Math.SinCos(turn);
        Position Moved(double x, double y, double z = 0) =>
            new(shift + (scale * ((cos * x) - (sin * y))), shift + (scale * ((sin * x) + (cos * y))), scale * z);

        for (int seed = 0; seed < 8; seed++)
        {
            Random random = new(seed);
            Wall[] walls = [.. Enumerable.Range(0, count).Select(_ => LatticeWall(random, side, longest, seed % 2 == 1))];
            WallIndex index = WallIndex.ForEnergy(
                from wall in walls
                let ends = (First: Moved(wall.X1, wall.Y1), Second: Moved(wall.X2, wall.Y2))
                select new Wall(
                    ends.First.X, ends.First.Y, ends.Second.X, ends.Second.Y, wall.LossDb, scale * wall.ZMin, scale * wall.ZMax));
            for (int link = 0; link < 500; link++)
            {
                Position Any() => new(random.Next(-3, side + 3), random.Next(-3, side + 3), random.Next(5));
                (Position a, Position b) = (Any(), Any());
                double found = index.Transmission(Moved(a.X, a.Y, a.Z), Moved(b.X, b.Y, b.Z));

                Assert.Equal(ExactLoss(walls, a, b), -10 * Math.Log10(found), 1e-9);
                Assert.Equal(found, index.Transmission(Moved(b.X, b.Y, b.Z), Moved(a.X, a.Y, a.Z)));
            }
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void All_four_links_pay_and_the_best_server_in_range_is_used(bool isGeographic)
    {
        Random random = new(3);
        SiteSpec site = Sites.Random(3, 80, side: 30) with
        {
            EdgeServers = Sites.Scatter(random, 25, 30),
            Walls = [.. Enumerable.Range(0, 150).Select(_ => LatticeWall(random, 30, 6, true) with { DataLossDb = 9 })],
            ServerRange = 7,
            ServerMinGain = 1e-6,
            Origin = isGeographic ? new(60, 10, MapDistances.Wgs84) : null,
        };
        (WallIndex energy, WallIndex data) = (WallIndex.ForEnergy(site.Walls), WallIndex.ForData(site.Walls));
        double Gain(WallIndex walls, Position a, Position b) =>
            site.Parameters.PathLoss.Gain(site.Origin.Distance(a, b)) * walls.Transmission(a, b);

        SiteSurvey survey = new(site);
        DeviceLink[] links = survey.Power(survey.Connect(site.Devices), [.. site.EnergyNodes]);

        Assert.All(links, link =>
        {
            double best = site.EdgeServers.Where(server => site.Origin.Distance(link.Position, server) <= 7)
                .Select(server => Gain(data, link.Position, server)).DefaultIfEmpty().Max();
            Assert.Equal(site.Devices[link.Device].Blocked || best < 1e-6 ? 0 : best, link.ServerGain);
            Assert.Equal(1, link.EnergyGain / site.EnergyNodes.Sum(node => Gain(energy, link.Position, node)), 1e-12);
            Assert.Equal(Gain(data, link.Position, links[0].Position), survey.Physics.UserGain(link, links[0]));
        });
        Assert.Contains(links, link => link.IsBlocked && !site.Devices[link.Device].Blocked);
        Assert.Contains(links, link => site.EdgeServers.Any(at => site.Origin.Distance(link.Position, at) < link.ServerDistance));
    }

    [Fact]
    public void The_reference_offices_give_their_figures()
    {
        SiteSpec site = SiteReader.ReadFile(Repository.File("tests/reference/walled-site.yaml"), new());

        SitePlan plan = Sites.Pair(site);

        Assert.Equal((6, 20), (plan.Links.Count(link => link.IsBlocked), plan.Links.Count(link => !link.IsBlocked)));
        Assert.Equal(1, plan.Links.Min(link => link.AloneRate) / 358.4178074, 2e-9);
        Assert.Equal(1, Sites.Totals(site, plan).TotalWscr / 10780594.95, 2e-9);
    }

    private static Wall LatticeWall(Random random, int side, int longest, bool hasHeights)
    {
        (int x, int y, int along) = (random.Next(side), random.Next(side), random.Next(1, longest + 1));
        (int east, int north) = random.Next(3) switch
        {
            0 => (along, 0),
            1 => (0, -along),
            _ => (random.Next(-longest, longest + 1), along),
        };
        Wall wall = new(x, y, x + east, y + north, random.Next(1, 10));
        return hasHeights && random.Next(2) == 0 ? wall with { ZMin = random.Next(2), ZMax = random.Next(2, 4) } : wall;
    }

    /// <summary>All coordinates are small integers, so each product is exact, and equal fractions divide alike.</summary>
    private static double ExactLoss(Wall[] walls, Position a, Position b)
    {
        static double Cross(Position u, Position v) => (u.X * v.Y) - (u.Y * v.X);

        Dictionary<double, double> lossAt = [];
        foreach (Wall wall in walls)
        {
            Position link =
                b.Minus(a), along = new(wall.X2 - wall.X1, wall.Y2 - wall.Y1), start = new(wall.X1 - a.X, wall.Y1 - a.Y);
            (double whole, int sign) = (Math.Abs(Cross(link, along)), Math.Sign(Cross(link, along)));
            (double onLink, double onWall) = (sign * Cross(start, along), sign * Cross(start, link));
            double height = (a.Z * whole) + (onLink * link.Z);
            if (onLink > 0 && onLink < whole && onWall >= 0 && onWall <= whole
                && height >= wall.ZMin * whole && height <= wall.ZMax * whole)
            {
                lossAt[onLink / whole] = Math.Max(lossAt.GetValueOrDefault(onLink / whole), wall.LossDb);
            }
        }

        return lossAt.Values.Sum();
    }
}
