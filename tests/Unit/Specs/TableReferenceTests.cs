using WpMec.Formats.Input;
using WpMec.Formats.Input.Specs;
using WpMec.Planning.Sites;
using WpMec.Support;
using WpMec.Unit.Input;

namespace WpMec.Unit.Specs;

public sealed class TableReferenceTests : IDisposable
{
    private const string Headerless = "headerless-and-gis-formats/";

    private readonly TempDirectory directory = new();
    private readonly List<string> notes = [];

    private ReadOptions Options => new() { Note = notes.Add };

    [Theory]
    [InlineData("{file: 'PATH', columns: [level_dbm, efficiency (%)]}")]
    [InlineData("{curve: {file: 'PATH', columns: [level (dBm), efficiency]}, frequency: 915 MHz}")]
    public void A_digitised_curve_loads_with_columns(string harvester)
    {
        string path =
            directory.Write("sweep.yaml", "harvester: " + harvester.Replace("PATH", Case(Headerless + "digitised.csv")));

        var curve = (CurveHarvester)SweepReader.ReadFile(path, Options).Harvester;

        Assert.Equal([-21.5, -12.25, -1.5], curve.LevelsDbm);
        Assert.Equal([0.0325, 0.275, 0.5275], curve.Efficiencies);
    }

    [Theory]
    [InlineData("[x, y]", 2.5)]
    [InlineData("[x, y (cm)]", 0.025)]
    public void Positions_load_with_columns(string columns, double y)
    {
        string path = directory.Write("site.yaml", $$"""
            devices: {file: '{{Case(Headerless + "nodes.txt")}}', columns: {{columns}}}
            edge_servers: []
            energy_nodes: {place: 1}
            """);

        Assert.Equal(new Position(1.5, y, 0), SiteReader.ReadFile(path, Options).Devices[0].Position);
    }

    [Fact]
    public void Without_columns_the_message_shows_how_to_write_them()
    {
        Assert.Contains(
            "{file: nodes.txt, columns: [x, y]}",
            Assert.Throws<InputException>(() => SiteReader.ReadFile(Case(Headerless + "nodes.yaml"), Options)).Message);
        Assert.Contains(
            "{file: digitised.csv, columns: [level_dbm, efficiency]}",
            Assert.Throws<InputException>(() => SweepReader.ReadFile(Case(Headerless + "curve.yaml"), Options)).Message);
    }

    [Fact]
    public void Repeated_measurements_give_their_mean()
    {
        var curve = (CurveHarvester)SweepReader.ReadFile(Case("repeated-measurement-curve/sweep.yaml"), Options).Harvester;

        Assert.Equal([0.052, 0.203, 0.411], curve.Efficiencies);
        Assert.Contains(notes, note => note.Contains("replaced by their mean, at 3 levels"));
    }

    [Fact]
    public void A_missing_altitude_is_an_empty_cell()
    {
        SiteSpec site = SiteReader.ReadFile(Case("na-in-optional-column/site.yaml"), Options);

        Assert.Equal([3, 0], site.Devices.Select(device => device.Position.Z));
        Assert.Contains(notes, note => note.Contains("'NA' under altitude is read as an empty cell"));
    }

    [Fact]
    public void Units_in_the_first_and_last_title_do_not_join_them() => Assert.Equal(
        [15, 16], SavedTable.Read(
            File.ReadAllBytes(Case("header-first-and-last-bracket/cells.csv"))).Values(Parameter.ServerDistance));

    public void Dispose() => directory.Dispose();

    private static string Case(string name) => Repository.File("tests/reference/cases/" + name);
}
