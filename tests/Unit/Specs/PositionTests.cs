using System.Text;
using WpMec.Formats.Input;
using WpMec.Formats.Input.Specs;
using WpMec.Planning.Cells;
using WpMec.Planning.Geometry;
using WpMec.Planning.Sites;
using WpMec.Support;
using WpMec.Unit.Input;

namespace WpMec.Unit.Specs;

public sealed class PositionTests : IDisposable
{
    private const string Nothing = "edge_servers: []\nenergy_nodes: []\n";
    private const string Features = """
        {"type": "FeatureCollection", "crs": {"type": "name", "properties": {"name": "urn:ogc:def:crs:OGC:1.3:CRS84"}},
         "features": [{"type": "Feature", "id": "a", "properties": {"blocked": true, "x": 3, "y": 4},
                       "geometry": {"type": "Point", "coordinates": [-71.1, 42.5125, 2]}}]}
        """;
    private const string Records = """{"devices": [{"id": "a", "at": {"lat": 42.5125, "lon": -71.1}, "tags": [1], "z": null}]}""";
    private const string Wkt = "WKT,id\n\"SRID=4326;MULTIPOINT Z ((-71.1 42.5125 2))\",a\n";

    private readonly TempDirectory directory = new();
    private readonly List<string> notes = [];

    public void Dispose() => directory.Dispose();

    [Theory]
    [InlineData(Features)]
    [InlineData(Records)]
    [InlineData(Wkt)]
    [InlineData("""{"id": ["a"], "lat": [42.5125], "lon": [-71.1]}""")]
    [InlineData("id,location,geom\na,roof,POINT(-71.1 42.5125)\n")]
    [InlineData("id,geom\na,0101000020E61000006666666666C651C09A99999999414540\n")]
    [InlineData("id,geom\na,SRID=3857;POINT(-7914815.79540175 5238061.313461682)\n")]
    [InlineData("id,lat,lon\na,42.5125N,71.1 W\n")]
    [InlineData("id,lat,lon\na,42°30'45\"N,W 71° 6′\n")]
    [InlineData("id;lat;lon\na;N42 30,75;-71:06:00\n")]
    [InlineData("id,lat,lon\na,42d30m45s,71d06m00sW\n")]
    public void Every_form_gives_the_same_place(string table)
    {
        SiteSpec site = Read(table);

        Assert.Equal("a", Assert.Single(site.Devices).Id);
        Assert.Equal(42.5125, site.Origin!.Latitude, 1e-12);
        Assert.Equal(-71.1, site.Origin.Longitude, 1e-12);
    }

    [Theory]
    [InlineData("lat,lon\n71.1W,42.5N\n", "is a longitude")]
    [InlineData("lat,lon\n-42.5S,7E\n", "both a minus sign and a hemisphere")]
    [InlineData("lat,lon\n42 61 N,7E\n", "60 or more")]
    [InlineData("wkt\nPOINT (1 2) POINT (3 4)\n", "is not a point")]
    [InlineData("wkt\nSRID=2263;POINT (987000 210000)\n", "EPSG:2263 is not")]
    [InlineData("x,y\n10.0001,60.0\n10.0002,60.0\n103.8001,1.3\n103.8003,1.3\n", "look like degrees")]
    [InlineData("""[{"x": 1, "y": 2}, {"x": 1}]""", "record 2: y: the cell is empty")]
    public void A_fault_is_named(string table, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Read(table)).Message);

    [Theory]
    [InlineData("x,y\n0.1234,0.2\n0.3,0.25\n", "")]
    [InlineData("x,y\n12.1,30.2\n12.3,30.25\n", "")]
    [InlineData("x,y\n-71.20431,42.5112\n-71.20419,42.51126\n", "coordinates: metres")]
    [InlineData("wkt\nPOINT (3 4)\nPOINT (10.5 4)\n", "")]
    [InlineData("x,y,lat,lon\n1,2,48.1,11.5\n5,2,48.1,11.5\n", "")]
    public void Small_sites_in_metres_stay_in_metres(string table, string setting) =>
        Assert.Null(Read(table, Nothing + setting).Origin);

    [Fact]
    public void Web_Mercator_is_suspected_or_declared()
    {
        const string Table = "x,y\n1992618.89,8267371.00\n1992618.89,8267349.13\n";
        Read(Table);
        SiteSpec site = Read(Table, Nothing + "coordinates: EPSG:3857");

        Assert.Contains("1.96 times too long", Assert.Single(notes));
        Assert.Equal(11.14, site.Origin.Distance(site.Devices[0].Position, site.Devices[1].Position), 0.005);
    }

    [Fact]
    public void Degrees_under_x_and_y_are_refused_until_declared()
    {
        Assert.Contains("look like degrees", Assert.Throws<InputException>(() => Case("xy-in-degrees/site.yaml")).Message);

        directory.Copy(Repository.File("tests/reference/cases/xy-in-degrees"), "case");
        File.AppendAllText(directory["case/site.yaml"], "coordinates: degrees\n");
        DeviceLink[] links = Links(SiteReader.ReadFile(directory["case/site.yaml"], new()));

        Assert.Equal([false, false, true, true], links.Select(link => link.IsBlocked));
        Assert.Equal([5.05, 9.21], links[..2].Select(link => Math.Round(link.ServerDistance, 2)));
    }

    [Theory]
    [InlineData("xy-wins-over-latlon/site.yaml", 0, 11.14, 2)]
    [InlineData("xy-wins-over-latlon/again.yaml", 0, 5.05, 2)]
    [InlineData("flat-map-two-campuses/site.yaml", 0, 21.779, 3)]
    [InlineData("flat-map-two-campuses/site.yaml", 1, 10.889, 3)]
    public void A_device_is_at_its_distance_from_the_server(string file, int device, double metres, int decimals) =>
        Assert.Equal(metres, Links(Case(file))[device].ServerDistance, decimals);

    [Fact]
    public void A_row_with_tick_marks_is_not_the_header() =>
        Assert.Equal(3, Case("data-row-taken-for-header/site.yaml").Devices.Count);

    [Fact]
    public void Altitudes_on_the_devices_alone_are_refused() => Assert.Contains(
        "heights of 412 to 413 m", Assert.Throws<InputException>(() => Case("altitude-against-zero/site.yaml")).Message);

    [Theory]
    [InlineData("points", 42.5112)]
    [InlineData("wkt", 42.5112)]
    [InlineData("utm", null)]
    public void Exports_of_a_GIS_load(string name, double? latitude) =>
        Assert.Equal(latitude, Case($"gis-formats/{name}.yaml").Origin?.Latitude);

    [Fact]
    public void Each_setting_takes_its_own_features_of_a_plan()
    {
        string[] features = [.. new[] { "device", "edge_server", "energy_node" }.Select((kind, index) => $$$"""
            {"type": "Feature", "properties": {"kind": "{{{kind}}}", "z": {{{index}}}},
             "geometry": {"type": "Point", "coordinates": [10, 60]}}
            """)];

        SiteSpec site = Read($"[{string.Join(',', features)}]", "edge_servers: devices.txt\nenergy_nodes: devices.txt");

        Assert.Equal(
            [new(0, 0, 0), new(0, 0, 1), new(0, 0, 2)],
            site.Devices.Select(device => device.Position).Concat(site.EdgeServers).Concat(site.EnergyNodes));
    }

    [Theory]
    [InlineData("[", "[")]
    [InlineData("{\"type\": \"Point\", \"coordinates\": ", "[")]
    [InlineData("wkt\nMULTIPOINT", "(")]
    [InlineData("wkt\n", "GEOMETRYCOLLECTION(")]
    public void Deep_nesting_is_refused(string start, string level) =>
        Assert.Throws<InputException>(() => Read(start + string.Concat(Enumerable.Repeat(level, 50_000))));

    [Theory]
    [InlineData(Features)]
    [InlineData(Records)]
    [InlineData(Wkt)]
    public Task Any_bytes_give_a_site_or_an_input_error(string sound) =>
        Mutations.AssertSurvivesAsync(Encoding.UTF8.GetBytes(sound), bytes => SiteWriter.ToJson(Read(bytes, Nothing)));

    private static SiteSpec Case(string file) => SiteReader.ReadFile(Repository.File("tests/reference/cases/" + file), new());

    private static DeviceLink[] Links(SiteSpec site) => new SiteSurvey(site).Connect(site.Devices);

    private SiteSpec Read(string table, string rest = Nothing) => Read(Encoding.UTF8.GetBytes(table), rest);

    private SiteSpec Read(byte[] table, string rest)
    {
        File.WriteAllBytes(directory["devices.txt"], table);
        return SiteReader.ReadFile(directory.Write("site.yaml", "devices: devices.txt\n" + rest), new() { Note = notes.Add });
    }
}
