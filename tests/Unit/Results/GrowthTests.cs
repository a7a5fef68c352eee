using WpMec.Formats.Input.Specs;
using WpMec.Support;

namespace WpMec.Unit.Results;

public sealed class GrowthTests : IDisposable
{
    private const string Faded = "\nfading: {model: rayleigh, samples: 5000}";

    private static readonly string[] Files = ["results.csv", "results.parquet", "summary.json", "report.html"];

    private readonly TempDirectory directory = new();

    public void Dispose() => directory.Dispose();

    [Theory]
    [InlineData("sweep: {d_20: [5, 10]}", "sweep: {d_20: [12, 10, 7, 5]}", 2)]
    [InlineData("sweep: {d_20: [5, 10]}", "sweep: {d_20: {from: 5, to: 20, step: 5}}\nschemes: [relay, joint]", 6)]
    [InlineData(
        "sweep: {p0: {from: 0.1, to: 10, count: 3, scale: log}}", "sweep: {p0: {from: 0.1, to: 100, count: 7, scale: log}}", 4)]
    [InlineData(
        "sweep: {d_12: {from: 2, to: 8, step: 0.1}, d_20: {from: 5, to: 20, step: 0.1}}",
        "sweep: {d_12: {from: 1, to: 8, step: 0.1}, d_20: {from: 5, to: 21, step: 0.05}}",
        (71 * 321) - (61 * 151))]
    [InlineData("sweep: {zip: {d_e1: [5, 6], d_e2: [5, 4]}}", "sweep: {zip: {d_e1: [5, 5, 6], d_e2: [4, 5, 4]}}", 1)]
    [InlineData("cases: [{id: a, p0: 1}]\ncolumns: [x2]", "cases: [{id: b, p0: 2}, {id: a, p0: 1}]\ncolumns: [x2]", 1)]
    [InlineData(
        "sweep: {p0: [1], latin_hypercube: {count: 9, nu: [0, 1]}}",
            "sweep: {p0: [1, 2], latin_hypercube: {count: 9, nu: [0, 1]}}", 9)]
    [InlineData("sweep: {d_20: [5]}\nmethod: golden", "sweep: {d_20: [5, 6]}\nmethod: golden", 1)]
    [InlineData("sweep: {d_20: [5, 10]}\nschemes: all" + Faded, "sweep: {d_20: [5, 7, 10]}\nschemes: all" + Faded, 25_000)]
    [InlineData("sweep: {d_20: [5]}" + Faded, "sweep: {d_20: [4, 5]}\nfading: {model: rayleigh, samples: 9000}", 13_000)]
    [InlineData("sweep: {d_20: [5]}" + Faded, "sweep: {d_20: [5]}\nschemes: [joint, none]" + Faded, 10_000)]
    [InlineData("name: a\nsweep: {d_20: [5]}" + Faded, "name: b\nsweep: {d_20: [5]}" + Faded, 0)]
    public async Task A_grown_sweep_solves_only_what_is_new_and_has_the_bytes_of_a_fresh_one(
        string before, string after, int solves)
    {
        using TempDirectory fresh = new();
        await new InProcessSweep(after, fresh).ExportAsync();
        await new InProcessSweep(before, directory, batchSize: 1500).ExportAsync();

        InProcessSweep grown = new(after, directory);
        await grown.ExportAsync();

        Assert.Empty(Change(before, after).Refused);
        Assert.Equal(solves, grown.Solves);
        Assert.Equal(Contents(fresh), Contents(directory));
    }

    [Fact]
    public async Task A_sweep_that_grows_twice_unfinished_inherits_from_both_and_shows_only_whole_files()
    {
        static string To(int end) => $"sweep: {{d_20: {{from: 1, to: {end}, step: 1}}}}";
        await new InProcessSweep(To(30), directory, batchSize: 10).ExportAsync();
        byte[][] finished = Contents(directory);

        await new InProcessSweep(To(60), directory, batchSize: 10) { StopAt = 5 }.ExportAsync();
        Assert.Equal(finished, Contents(directory));
        await new InProcessSweep(To(60), directory) { StopAt = 5 }.ExportAsync();
        Assert.Equal(finished, Contents(directory));
        InProcessSweep last = new(To(70), directory, batchSize: 7);

        Assert.Equal(await InProcessSweep.CsvOfAsync(To(70)), await last.ExportAsync());
        Assert.Equal(20, last.Solves);
    }

    [Theory]
    [InlineData("sweep: {d_20: [5, 10]}", "sweep: {d_20: [5]}", "sweep.d_20")]
    [InlineData("sweep: {d_20: [5, 10]}", "sweep: {d_20: [10, 5]}", "sweep.d_20")]
    [InlineData("sweep: {d_20: [5, 10]}", "sweep: {d_20: [5, 11, 12]}", "sweep.d_20")]
    [InlineData("sweep: {d_20: {from: 5, to: 20, count: 4}}", "sweep: {d_20: {from: 5, to: 20, count: 5}}", "sweep.d_20.count")]
    [InlineData("sweep: {d_20: [5]}", "sweep: {d_20: [5, 6]}\nparameters: {p0: 1}", "parameters.p0")]
    [InlineData("sweep: {d_20: [5]}", "sweep: {d_20: [5], p0: [3, 4]}", "parameters.p0")]
    [InlineData("sweep: {latin_hypercube: {count: 2, nu: [0, 1]}}", "sweep: {latin_hypercube: {count: 4, nu: [0, 1]}}",
        "sweep.latin_hypercube.count")]
    [InlineData("cases: [{id: a, p0: 1}]", "cases: [{id: b, p0: 1}, {id: c, p0: 2}]", "sweep.cases.rows")]
    [InlineData("schemes: [joint, none]", "schemes: [joint, relay, local]", "schemes")]
    [InlineData("columns: [wscr]", "columns: [wscr, x1]", "columns")]
    public void Any_other_change_is_refused_by_name(string before, string after, string path) =>
        Assert.Equal(path, Change(before, after).Refused[0].Path);

    [Theory]
    [InlineData("""{"name":"a","parameters":{},"sweep":{"d_20":[5,10,15]}}""", true)]
    [InlineData("""{"name":"a","parameters":{"p0":4},"sweep":{"d_20":[5,10,15]}}""", false)]
    public void A_stored_text_that_lacks_parameters_or_lists_a_range_is_compared_by_meaning(string stored, bool isSame) =>
        Assert.Equal(isSame, SweepChange.Between(stored, Canonical("name: a\nsweep: {d_20: {from: 5, to: 15, step: 5}}")).IsSame);

    private static string Canonical(string yaml) => SweepWriter.ToJson(SweepReader.ReadText(yaml, "sweep.yaml"));

    private static SpecChange Change(string before, string after) => SweepChange.Between(Canonical(before), Canonical(after));

    private static byte[][] Contents(TempDirectory output) => [.. Files.Select(name => File.ReadAllBytes(output[name]))];
}
