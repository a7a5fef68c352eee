using WpMec.Formats.Input;
using WpMec.Formats.Input.Specs;
using WpMec.Planning.Sites;
using WpMec.Support;
using WpMec.Unit.Input;

namespace WpMec.Unit.Specs;

public class SiteReaderTests
{
    private const string Servers = "edge_servers: [{x: 10, y: 15}]\n";
    private const string Nodes = "energy_nodes: [[8, 8, 2]]\n";
    private const string Devices = "devices: [{x: 1, y: 2}]\n";
    private const string Nothing = "edge_servers: []\nenergy_nodes: []\n";

    [Theory]
    [InlineData("id,x,y,z,blocked\na,1.5,2,3,true\nb,4,-5,,no\n")]
    [InlineData("Floor plan\n\nNAME;ID;X [cm];Y (m);HEIGHT;Blocked\nq;a;150;2,0;3;WAHR\nq;b;400;\u22125;0;FALSCH\n")]
    [InlineData("moteid x_location y_location z blocked\na 1.5 2 3 1\nb 4 -5 0 0\n")]
    public void A_file_of_devices_is_read_with_its_ids_and_heights(string table) => Locales.InEach(() =>
    {
        SiteSpec site = ReadWithDevices(table, Servers + Nodes + "server_range: 1200 cm");

        Assert.Equal([new("a", new(1.5, 2, 3), Blocked: true), new("b", new(4, -5))], site.Devices);
        Assert.Equal([new(10, 15)], site.EdgeServers);
        Assert.Equal([new(8, 8, 2)], site.EnergyNodes);
        Assert.Equal(12, site.ServerRange);
    });

    [Fact]
    public void Degrees_become_metres_and_rows_without_ids_are_numbered()
    {
        SiteSpec site = ReadWithDevices("Longitude,Latitude\n179.9995,0\n-179.9995,0.001\n", Nothing);

        Assert.Equal(["1", "2"], site.Devices.Select(device => device.Id));
        Assert.Equal(111.32, site.Devices[1].Position.X - site.Devices[0].Position.X, 0.01);
        Assert.Equal(110.57, site.Devices[1].Position.Y - site.Devices[0].Position.Y, 0.01);
    }

    [Theory]
    [InlineData("id,x,y\na,1,1\nb,2,2\na,3,3\n", Nothing, "line 4: duplicate ID 'a' in the column 'id': line 2 has it too")]
    [InlineData("x,y\n1,\n", Nothing, "line 2: y: the cell is empty")]
    [InlineData("x,y,blocked\n1,1,maybe\n", Nothing, "neither true nor false")]
    [InlineData("x,z\n1,1\n", Nothing, "positions need x and y")]
    [InlineData("x,y\n", Nothing, "the site has no devices")]
    [InlineData("lat,lon\n144.9,-37.8\n", Nothing, "144.9 is not from -90 to 90. Latitude and longitude look swapped")]
    [InlineData("lat,lon\n48.1,11.5\n48.1,11.5\n11.5,48.1\n", Nothing, "line 4: this position is")]
    [InlineData("lat,lon\n11.5,48.1\n", "edge_servers: {lat: 48.1, lon: 11.5}\nenergy_nodes: []", "look swapped")]
    [InlineData("lat,lon\n48.1,11.5\n", Servers + Nodes, "these positions are in metres, but 'devices' has latitude")]
    public void A_fault_in_a_file_is_named(string table, string rest, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => ReadWithDevices(table, rest)).Message);

    [Theory]
    [InlineData(Devices + Nodes, "'edge_servers' is missing")]
    [InlineData(Nothing + "devices: devices.csv", "cannot name a file")]
    [InlineData(Nothing + "devices: [{x: 1, y: 2, blokced: 1}]", "Did you mean 'blocked'?")]
    [InlineData(Nothing + "devices: [{x: 1,5, y: 2}]", "A comma ends a value")]
    [InlineData(Nothing + "devices: [{x: 1, y: 2}, {lat: 1, lon: 2}]", "metres and degrees are mixed")]
    [InlineData(Nothing + Devices + "parameters: {d_20: 3}", "follow from its positions")]
    [InlineData(Devices + "cells: [{d_20: 3}]", "has no positions")]
    [InlineData(Devices + Servers + "energy_nodes: {place: 0}", "out of range")]
    [InlineData(Devices + Servers + "energy_nodes: {place: auto}", "'min_rate' is missing")]
    [InlineData(Devices + Servers + "energy_nodes: {place: 2, min_rate: 1k}", "only 'place: auto'")]
    [InlineData(Devices + Servers + "energy_nodes: {place: 2, mounts: [[0, 0]]}", "1 mount cannot hold 2 nodes")]
    [InlineData(Devices + Servers + "energy_nodes: {place: 2, bounds: [[0, 0]]}", "two opposite corners")]
    [InlineData("sweep: {}", "this is a sweep")]
    public void A_fault_in_the_site_is_named(string text, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => SiteReader.ReadText(text, "site")).Message);

    [Fact]
    public void A_placement_is_read() => Assert.Equal(
        new PlacementSpec(null, PlacementObjective.Worst)
        { MinRate = 2e4, Clearance = 0.5, Seed = 3, Bounds = (new(0, 1), new(9, 8)) },
        SiteReader.ReadText(
            Devices + Servers
                + "energy_nodes: {place: auto, min_rate: 20 kbit/s, clearance: 50 cm, seed: 3, bounds: [[9, 1], [0, 8]]}",
            "site").Placement);

    [Fact]
    public void A_row_of_cells_lies_over_the_site_and_under_the_flags()
    {
        SiteSpec site = SiteReader.ReadText(
            "parameters: {d_e1: 3, mu: 0.5}\ncells: [{id: a, g1: 1e-5, p0: 9}, {id: b, mu: 1}]",
                "site", new() { Overrides = ["p0=2"] });

        Assert.Equal(["a", "b"], site.Cells.Select(cell => cell.Id));
        Assert.Equal(1e-5, site.Cells[0].Parameters.ToCell().HarvestPower1);
        Assert.Equal(
            (3, 1), (site.Cells[1].Parameters[Parameter.EnergyDistance1], site.Cells[1].Parameters[Parameter.Efficiency]));
    }

    [Theory]
    [InlineData(Servers + Nodes + "devices: [{id: '#1', x: 1, y: -0.0, blocked: yes}, {x: 0.1, y: 2 ft}]\nparameters: {w1: 0.7}")]
    [InlineData(Nothing + Devices + "fading: rayleigh\noutage_below: 1k\nserver_range: 3")]
    [InlineData("""
        devices: [{lat: -37.8146194, lon: 144.974443}, {lat: -37.8101395, lon: 144.970454, z: 3}]
        edge_servers: {lat: -37.81517, lon: 144.97476}
        energy_nodes: {place: 1, mounts: [{lat: -37.81, lon: 144.97}]}
        """)]
    [InlineData(Devices + Servers + "energy_nodes: {place: auto, min_rate: 1k, bounds: [[9, 1], [0, 8]]}")]
    [InlineData("parameters: {d_e1: 3, h1: 1e-6}\ncells: [{g1: 1e-5, w1: 0.2, p0: 3}, {d_12: 2, w2: 0.9, k: 1e-27}, {d_e1: 3}]")]
    public void The_canonical_text_gives_the_same_site_and_itself_again(string text) =>
        AssertRoundTrip(SiteReader.ReadText(text, "site"));

    [Theory]
    [InlineData(Devices, true)]
    [InlineData("{\"cells\": []}", true)]
    [InlineData("name: devices", false)]
    public void A_site_is_told_from_a_sweep(string text, bool isSite) =>
        Assert.Equal(isSite, ExperimentKind.OfText(text) == ExperimentKind.Plan);

    [SkippableTheory]
    [InlineData("intel-lab-motes.txt", 54, "1", false)]
    [InlineData("iotlab-euratech.csv", 221, "14-15", true)]
    [InlineData("iotlab-grenoble.csv", 250, "14-15", true)]
    [InlineData("iotlab-strasbourg.csv", 240, "14-15", true)]
    [InlineData("site-optus-melbCBD.csv", 125, "1000", false)]
    [InlineData("users-melbcbd-generated.csv", 816, "1", false)]
    public void Published_layouts_load_as_they_are(string file, int devices, string firstIdStart, bool hasHeights)
    {
        Skip.IfNot(Repository.HasSharedData, Repository.NoSharedData);

        SiteSpec site = ReadWithDevices(File.ReadAllText(Repository.Shared("data/" + file)), Nothing);

        Assert.Equal(devices, site.Devices.Count);
        Assert.StartsWith(firstIdStart, site.Devices[0].Id);
        Assert.Equal(hasHeights, site.Devices.Any(device => device.Position.Z != 0));
        Assert.All(site.Devices, device => Assert.InRange(double.Hypot(device.Position.X, device.Position.Y), 0, 2000));
        AssertRoundTrip(site);
    }

    private static void AssertRoundTrip(SiteSpec site)
    {
        string json = SiteWriter.ToJson(site);
        SiteSpec again = SiteReader.ReadText(json, "stored");

        Assert.Equal(json, SiteWriter.ToJson(again));
        Assert.Equal((site.Origin, site.Fading, site.ServerRange), (again.Origin, again.Fading, again.ServerRange));
        Assert.Equal(site.Parameters.ToCell(), again.Parameters.ToCell());
        Assert.Equal(site.Devices, again.Devices);
        Assert.Equal([.. site.EdgeServers, .. site.EnergyNodes], again.EdgeServers.Concat(again.EnergyNodes));
        Assert.Equal(site.Placement?.Mounts, again.Placement?.Mounts);
        Assert.Equal(site.Placement?.Bounds, again.Placement?.Bounds);
        Assert.Equal(site.Cells.Select(cell => cell.Parameters.ToCell()), again.Cells.Select(cell => cell.Parameters.ToCell()));
    }

    private static SiteSpec ReadWithDevices(string table, string rest)
    {
        using TempDirectory directory = new();
        directory.Write("devices.csv", table);
        return SiteReader.ReadFile(directory.Write("site.yaml", "devices: devices.csv\n" + rest), new());
    }
}
