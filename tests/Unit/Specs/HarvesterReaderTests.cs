using WpMec.Formats.Input.Specs;
using WpMec.Support;

namespace WpMec.Unit.Specs;

public class HarvesterReaderTests
{
    private const string TwoBands = """
        {columns: [freq_mhz, level_dbm, efficiency], rows: [[868, 0, 50], [868, -10, -0.5], [2400, -10, 0.5], [2400, 0, 0.9]]}
        """;

    [Fact]
    public void The_logistic_model_takes_units() => Assert.Equal(
        new LogisticHarvester(0.024, 150, 0.014),
        SweepReaderTests.Read("harvester: {model: logistic, saturation: 24 mW, steepness: 0.15/mW, midpoint: 14 mW}").Harvester);

    [Theory]
    [InlineData("harvester: {curve: " + TwoBands + "}", 0, 0.5, "868 MHz, the nearest to 915 MHz")]
    [InlineData("parameters: {carrier: 2.45 GHz}\nharvester: {curve: " + TwoBands + "}", 0.005, 0.009, "2400 MHz")]
    [InlineData("sweep: {carrier: [1G]}\nharvester: {frequency: 868M, curve: " + TwoBands + "}", 0, 0.5, "below zero count as 0")]
    [InlineData("harvester: [{input: 100 uW, efficiency: 0.2}, {input: 1 mW, efficiency: 60%}]", 0.2, 0.6, "read as fractions")]
    public void A_curve_is_chosen_sorted_and_explained(string text, double first, double last, string note)
    {
        List<string> notes = [];

        var curve = (CurveHarvester)SweepReaderTests.Read(text, new() { Note = notes.Add }).Harvester;

        Assert.Equal([-10, 0], curve.LevelsDbm);
        Assert.Equal([first, last], curve.Efficiencies);
        Assert.Contains(notes, each => each.Contains(note));
        Assert.Contains(notes, each => each.Contains("from -10 to 0 dBm. Below that nothing is harvested"));
    }

    [Theory]
    [InlineData("harvester: logisitc", "Did you mean 'logistic'?")]
    [InlineData("harvester: logistic", "'saturation' is missing")]
    [InlineData("harvester: {model: linear, midpoint: 1}", "a linear harvester has no such setting")]
    [InlineData("sweep: {carrier: [1G]}\nharvester: {curve: " + TwoBands + "}", "the carrier varies")]
    [InlineData("sweep: {mu: [1]}\nharvester: {curve: " + TwoBands + "}", "only the linear harvester uses it")]
    [InlineData("harvester: [{level: 1, efficiency: 1}, {level: 2, efficiency: 1}]", "could be in dBm or in W")]
    [InlineData("harvester: [{level_dbm: 1, efficiency: 1}]", "at least two")]
    [InlineData("harvester: [{level_dbm: 1, efficiency: 1}, {level_dbm: 1, efficiency: 0}]", "at least two")]
    [InlineData("harvester: {file: curve.csv}", "cannot name a file")]
    [InlineData("harvester: [{level_dbm: 1, efficiency: 120%}]", "above 100%")]
    public void A_fault_is_named(string text, string message) => Assert.Contains(message, SweepReaderTests.Refusal(text));

    [SkippableTheory]
    [InlineData("P2110B_915_datasheet_t0.csv", 26, "915 MHz", 2)]
    [InlineData("SMS7630005LF_915_measured_t1000.csv", 71, "912.5 MHz", 0)]
    public void Published_curves_load_as_they_are(string file, int points, string frequency, int starvedUsers)
    {
        Skip.IfNot(Repository.HasSharedData, Repository.NoSharedData);
        using TempDirectory directory = new();
        List<string> notes = [];
        string path = directory.Write("sweep.yaml", $"harvester: '{Repository.Shared("data/" + file)}'");

        var curve = (CurveHarvester)SweepReader.ReadFile(path, new() { Note = notes.Add }).Harvester;

        Assert.Equal(points, curve.LevelsDbm.Length);
        Assert.InRange(curve.Efficiencies.Max(), 0.1, 0.7);
        Assert.Contains(notes, note => note.Contains("measured at " + frequency));
        Assert.Equal(starvedUsers, notes.Count(note => note.Contains("harvests nothing")));
    }
}
