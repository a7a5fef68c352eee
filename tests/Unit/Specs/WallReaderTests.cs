using System.Text;
using WpMec.Formats.Input;
using WpMec.Formats.Input.Specs;
using WpMec.Planning.Sites;
using WpMec.Support;
using WpMec.Unit.Input;

namespace WpMec.Unit.Specs;

public sealed class WallReaderTests : IDisposable
{
    private const string Metres = "devices: [[0, 0], [9, 9]]\nedge_servers: []\nenergy_nodes: []\n";
    private const string Degrees = "devices: [{lat: 42.5, lon: -71.1}]\nedge_servers: []\nenergy_nodes: []\n";
    private const string Csv = "id,x1 (cm),y1,x2,y2,loss_db,material,z_max\na,100,2,3,2,3.9,,\nb,300,2,3,5,,Brick,\n";
    private const string Wkt = "WKT,loss\n\"LINESTRING (1 2, 3 2, 3 2, 3 5)\",3.9 dB\n";
    private const string Features = """
        {"type": "FeatureCollection", "features": [{"type": "Feature", "properties": {"material": "brick", "z_min": null},
          "geometry": {"type": "MultiLineString", "coordinates": [[[1, 2], [3, 2]], [[3, 2], [3, 5]]]}}]}
        """;

    private readonly TempDirectory directory = new();
    private readonly List<string> notes = [];

    public void Dispose() => directory.Dispose();

    [Theory]
    [InlineData("w.txt", Csv)]
    [InlineData("w.txt", Wkt)]
    [InlineData("w.txt", Features)]
    [InlineData("{file: w.txt, columns: [x1, y1, x2, y2], material: brick}", "1 2 3 2\n3 2 3 5\n")]
    [InlineData("{file: w.txt, loss: 3.9}", """{"type": "LineString", "coordinates": [[1, 2], [3, 2], [3, 5]]}""")]
    [InlineData("[[1, 2, 3, 2, 3.9 dB], [3, 2, 3, 5, brick]]")]
    [InlineData("{material: brick, rows: [[1, 2, 3, 2], [3, 2, 3, 5]]}")]
    [InlineData("{loss: 3.9, columns: [x1, x2, y1, y2], rows: [[1, 3, 2, 2], [3, 3, 2, 5]]}")]
    [InlineData("[{x1: 1, y1: 2, x2: 3, y2: 2, loss: 3.9}, {x1: 3, y1: 2, x2: 3, y2: 5, material: brick}]")]
    public void Every_form_gives_the_same_walls(string setting, string file = "") =>
        Assert.Equal([new(1, 2, 3, 2, 3.9), new(3, 2, 3, 5, 3.9)], Read(file, setting).Walls);

    [Fact]
    public void Each_ring_of_a_polygon_is_walls() => Assert.Equal(
        [8, 10, 6, 1, 1, Math.Sqrt(2)],
        Read(
            """{"type": "Polygon", "coordinates": [[[0,0],[8,0],[0,6],[0,0]], [[1,2],[1,1],[2,1],[1,2]]]}""",
            "{file: w.txt, loss: 3}").Walls.Select(wall => wall.Length));

    [Theory]
    [InlineData("lat1,lon1,lat2,lon2\n42.5,-71.1,42°30'3.6\"N,71.1W\n")]
    [InlineData("wkt\n\"LINESTRING (-71.1 42.5, -71.1 42.501)\"\n")]
    [InlineData("wkt\n\"SRID=4326;LINESTRING (-71.1 42.5, -71.1 42.501)\"\n")]
    [InlineData("""{"type": "LineString", "coordinates": [[-71.1, 42.5], [-71.1, 42.501]]}""")]
    public void Degrees_go_onto_the_map(string file)
    {
        Wall wall = Assert.Single(Read(file, "{file: w.txt, loss: 3}", Degrees).Walls);

        Assert.Equal((0, 0, 0, 111.08), (wall.X1, wall.Y1, wall.X2, Math.Round(wall.Y2, 2)));
    }

    [Theory]
    [InlineData("{carrier: 868 MHz}", 7.4, null, false)]
    [InlineData("{data_carrier: 2.44 GHz}", 7.4, 14.6, false)]
    [InlineData("{carrier: 5.8 GHz, data_carrier: 915 MHz}", 14.6, 7.4, true)]
    public void A_material_has_a_loss_for_each_carrier(string parameters, double energy, double? data, bool warns)
    {
        Wall wall = Read("", "[[1, 0, 1, 5, concrete, 0.5, 3]]", $"{Metres}parameters: {parameters}\n").Walls[0];

        Assert.Equal(new Wall(1, 0, 1, 5, energy, 0.5, 3) { DataLossDb = data }, wall);
        Assert.Equal(warns, notes.Exists(note => note.StartsWith("warning: walls", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("1,1,1,1,3,,,", "no length")]
    [InlineData("1,1,2,2,-3,,,", "out of range")]
    [InlineData("1,1,2,2,3,brick,,", "not both")]
    [InlineData("1,1,2,2,,brik,,", "brick")]
    [InlineData("1,1,2,2,,,,", "no loss or material")]
    [InlineData("1,1,2,2,3,,3,2", "is above z_max")]
    [InlineData("1,,2,2,3,,,", "y1: the cell is empty")]
    public void A_bad_wall_is_named_with_its_line(string row, string cause)
    {
        string message = Refusal($"x1,y1,x2,y2,loss,material,z_min,z_max\n0,0,1,0,3,,,\n{row}\n", Metres);

        Assert.Contains("w.txt, line 3: ", message);
        Assert.Contains(cause, message);
    }

    [Theory]
    [InlineData("x1,y1,x2,y2,loss\n-71.1,42.5,-71.1,42.5001,3\n", Metres, "look like degrees")]
    [InlineData("lat1,lon1,lat2,lon2,loss\n42.5,-71.1,42.5001,-71.1,3\n", Metres, "walls are in degrees")]
    [InlineData("x1,y1,x2,y2,loss\n0,0,5,0,3\n", Degrees, "walls are in metres")]
    [InlineData("lon1,lat1,lon2,lat2,loss\n42.5,-71.1,42.5001,-71.1,3\n", Degrees, "look swapped")]
    [InlineData("lat1,lon1,lat2,lon2,loss\n142.5,-71.1,42.5001,-71.1,3\n", Degrees, "not a place on Earth")]
    [InlineData("wkt,loss\nPOINT (1 2),3\n", Metres, "is not a line")]
    public void Walls_off_the_map_are_refused(string file, string site, string cause) =>
        Assert.Matches($"w.txt, line 2: .*{cause}", Refusal(file, site));

    [Fact]
    public void Walls_in_another_unit_are_doubted()
    {
        Read("", "[[1000, 2000, 3000, 2000, 3]]");

        Assert.Contains(notes, note => note.Contains("no wall stands among"));
    }

    [Theory]
    [InlineData(Csv)]
    [InlineData(Wkt)]
    [InlineData(Features)]
    public Task Any_bytes_give_walls_or_an_input_error(string sound) =>
        Mutations.AssertSurvivesAsync(Encoding.UTF8.GetBytes(sound), bytes => Read(bytes, "w.txt", Metres));

    private string Refusal(string file, string site) => Assert.Throws<InputException>(() => Read(file, "w.txt", site)).Message;

    private SiteSpec Read(string file, string setting, string rest = Metres) => Read(Encoding.UTF8.GetBytes(file), setting, rest);

    /// <summary>Whatever is read must come back from its canonical text.</summary>
    private SiteSpec Read(byte[] file, string setting, string rest)
    {
        File.WriteAllBytes(directory["w.txt"], file);
        string path = directory.Write("site.yaml", $"{rest}walls: {setting}\nserver_min_gain: -60 dB\nmethod: golden");
        SiteSpec site = SiteReader.ReadFile(path, new() { Note = notes.Add }), stored = null!;
        Assert.Null(Record.Exception(() => stored = SiteReader.ReadText(SiteWriter.ToJson(site), "stored")));
        Assert.Equal(site.Walls, stored.Walls);
        Assert.Equal((site.ServerMinGain!.Value, Method.Golden), (stored.ServerMinGain, stored.Method));
        return site;
    }
}
