using WpMec.Support;

namespace WpMec.Unit.Results;

public sealed class TimelineExportTests : IDisposable
{
    private const string Store = "parameters: {store_capacity: 0.1 mJ}\nfading: {model: rayleigh, samples: 50}\n";

    private readonly TempDirectory directory = new();

    public void Dispose() => directory.Dispose();

    [Fact]
    public async Task A_row_that_a_precision_stops_early_has_only_its_own_frames()
    {
        const string Sweep = """
            parameters: {store_capacity: 0.1 mJ}
            sweep: {bandwidth: [1 MHz, 100 Hz, 2 MHz]}
            fading: {model: rayleigh, samples: 1500, precision: 1%}
            timeline: 1200
            """;

        CsvTable results = new(await new InProcessSweep(Sweep, directory).ExportAsync());

        CsvTable timeline = new(File.ReadAllText(directory["timeline.csv"]));
        Assert.Equal([1500, 1024, 1500], results.Numbers("samples"));
        Assert.Equal([1200, 1024, 1200], timeline.Texts("bandwidth").CountBy(text => text).Select(row => row.Value));
        Assert.Equal(results.Numbers("wscr")[1], timeline.Numbers("wscr")[1200..2224].Average(), 1e-6);
    }

    [Fact]
    public async Task A_stop_among_the_frames_leaves_the_earlier_files()
    {
        await new InProcessSweep(Store + "timeline: 5", directory).ExportAsync();
        string[] Files() => [File.ReadAllText(directory["timeline.csv"]), File.ReadAllText(directory["summary.json"])];
        string[] earlier = Files();
        using CancellationTokenSource stop = new();

        await Assert.ThrowsAsync<OperationCanceledException>(
            () => new InProcessSweep(Store + "timeline: 9", directory).ExportAsync(_ => stop.Cancel(), stop.Token));

        Assert.Equal(earlier, Files());
        Assert.Empty(directory.Find("", "*.partial"));
    }

    [Theory]
    [InlineData("sweep: {p0: [1]}", true)]
    [InlineData("sweep: {latin_hypercube: {count: 5, seed: 1, p0: {from: 1, to: 3}, nu: {from: 0, to: 1}}}", true)]
    [InlineData("hardware: [ideal, nrf52840]\nschemes: [none, local]\nsweep: {p0: [1, 2]}", true)]
    [InlineData("columns: [x1]", false)]
    [InlineData("columns: [wscr, wscr_without_store]", false)]
    public async Task A_report_shows_the_stores_over_time_without_a_timeline_and_claims_no_optimum(string sweep, bool hasBound)
    {
        await new InProcessSweep(Store + sweep, directory).ExportAsync();

        string report = File.ReadAllText(directory["report.html"]);
        Assert.Contains("<h2>Stores and rate over time", report, StringComparison.Ordinal);
        Assert.Equal(hasBound, report.Contains("<h2>Rate under its bound", StringComparison.Ordinal));
        Assert.DoesNotContain("The optimal", report, StringComparison.Ordinal);
        Assert.False(File.Exists(directory["timeline.csv"]));
    }
}
