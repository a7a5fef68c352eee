using WpMec.Formats.Input;
using WpMec.Formats.Input.Specs;
using WpMec.Formats.Store;
using WpMec.Formats.Store.Sweeps;
using WpMec.Support;
using WpMec.Sweeps;

namespace WpMec.Unit.Results;

public sealed class StoreTests : IDisposable
{
    private const string Grid = "sweep: {d_20: {from: 5, to: 20, count: 40000}}";
    private const string Faded = "sweep: {d_20: [5, 10]}\nschemes: [joint, none]\nfading: {model: rayleigh, samples: 300}";

    private readonly TempDirectory directory = new();

    private ResultFolder Folder => new(directory.Root, "sweep");

    public void Dispose() => directory.Dispose();

    [Fact]
    public void A_block_is_read_by_name_whatever_columns_its_release_had()
    {
        double[][] stored = [[7, 8], [3, 3], [1, 2]];
        StoredTable.Write(Folder, "block", 2, ["joint/gone", "joint/x1", "joint/wscr"], column => stored[column]);
        double[] values = new double[6];

        using StoredFile file = Folder.Read("block")!;
        BlockFile.Read(file, new("", new(), []), new(["wscr", "new", "x1"], 1, 0, 2, values));

        Assert.Equal([1, 2, double.NaN, double.NaN, 3, 3], values);
    }

    [Fact]
    public async Task A_mean_that_earlier_frames_did_not_keep_stays_empty_when_more_are_added()
    {
        SweepSpec narrow = SweepReader.ReadText("fading: {model: rayleigh, samples: 9}\ncolumns: [x2]", "sweep.yaml");
        SweepSpec wide = narrow with { Columns = ["x1", "x2"] };
        (PointTally first, PointTally whole) = (new(new(narrow)), new(new(wide)));
        await Solver(narrow).SampleAsync(0, 0, first, 4);
        await Solver(wide).SampleAsync(0, 0, whole, 9);
        StripeFile.Write(Folder, "stripe", new(narrow), [StoredTally.Of(first)]);

        using StoredFile file = Folder.Read("stripe")!;
        PointTally carried = StripeFile.Read(file, new(wide))[0].AddTo(new(new(wide)));
        await Solver(wide).SampleAsync(0, 0, carried, 9);
        carried = StoredTally.Of(carried).AddTo(new(new(wide)));

        IReadOnlyList<ResultColumn> columns = ResultColumns.Kept(wide);
        Assert.Equal([double.NaN, whole.Value(columns[1], 0), 0], columns.Select(column => carried.Value(column, 0)));

        static BatchSolver Solver(SweepSpec spec) => new(spec, new(1, 1, 100));
    }

    [Theory]
    [InlineData(Grid)]
    [InlineData(Faded)]
    public async Task A_block_of_a_newer_format_is_refused_and_nothing_is_touched(string yaml)
    {
        await new InProcessSweep(yaml, directory).ExportAsync();
        string block = directory.Find("sweep", "*.block").Order().Last();
        byte[] newer = File.ReadAllBytes(block);
        newer[4] = StoredFile.FormatVersion + 1;
        File.WriteAllBytes(block, newer);
        Dictionary<string, byte[]> before = Everything();

        InputException refusal = await Assert.ThrowsAsync<InputException>(new InProcessSweep(yaml, directory).ExportAsync);

        Assert.Matches(@"\.block: it was written by a newer wpmec", refusal.Message);
        Assert.All(before.Where(file => !file.Key.EndsWith(".journal", StringComparison.Ordinal)),
            file => Assert.Equal(file.Value, File.ReadAllBytes(file.Key)));
    }

    [Theory]
    [InlineData("wpmec-state/experiment.json")]
    [InlineData("summary.json")]
    public void A_directory_of_a_newer_format_is_refused_and_nothing_is_touched(string name)
    {
        Directory.CreateDirectory(directory["wpmec-state"]);
        directory.Write("wpmec-state/experiment.json", """{"format_version": 1, "id": "sweep-1", "specification": {}}""");
        directory.Write("wpmec-state/something.partial", "a later release's");
        directory.Write(name, """{"format_version": 99}""");
        Dictionary<string, byte[]> before = Everything();

        Assert.Contains("newer wpmec", Assert.Throws<InputException>(() => OutputDirectory.Open(directory.Root)).Message);
        Assert.Equal(before, Everything());
    }

    [Theory]
    [InlineData("results.csv")]
    [InlineData("results.parquet")]
    [InlineData("wpmec-state/results.journal")]
    public async Task Files_that_must_be_written_again_stay_until_their_successors_are_whole(string damaged)
    {
        string whole = await new InProcessSweep(Grid, directory, batchSize: 4000).ExportAsync();
        byte[] bytes = File.ReadAllBytes(directory[damaged]);
        bytes[20] ^= 1;
        File.WriteAllBytes(directory[damaged], bytes);
        Dictionary<string, byte[]> before = Directory.GetFiles(directory.Root).ToDictionary(path => path, File.ReadAllBytes);

        await new InProcessSweep(Grid, directory) { StopAt = 6 }.ExportAsync();

        Assert.All(before, file => Assert.True(file.Value.SequenceEqual(File.ReadAllBytes(file.Key)), file.Key));
        Assert.Equal(whole, await new InProcessSweep(Grid, directory).ExportAsync());
        Assert.Empty(directory.Find("wpmec-state", "*.draft"));
    }

    [Theory]
    [InlineData(Grid, "x1, wscr")]
    [InlineData(Grid, "t0")]
    [InlineData("sweep: {d_20: {from: 5, to: 9, count: 9}, p0: {from: 1, to: 9, count: 9}}\nschemes: all", "f1, p3")]
    [InlineData("schemes: all", "b11")]
    [InlineData(Faded, "outage, x2")]
    [InlineData(Faded, "gain_over_none, wscr")]
    public async Task Chosen_columns_have_the_values_of_a_full_run_and_take_less_room(string yaml, string columns)
    {
        using TempDirectory full = new();
        CsvTable all = new(await new InProcessSweep(yaml, full).ExportAsync());
        CsvTable kept = new(await new InProcessSweep($"{yaml}\ncolumns: [{columns}]", directory).ExportAsync());

        Assert.Equal([.. all.Header.TakeWhile(name => name != "wscr"), .. columns.Split(", "), "uncertified"], kept.Header);
        Assert.All(kept.Header, column => Assert.Equal(all.Texts(column), kept.Texts(column)));
        Assert.Equal(Totals(full), Totals(directory));
        Assert.True(StoredBytes(directory) < StoredBytes(full) / (yaml == Faded ? 1 : 4));
        Assert.Contains("<svg", File.ReadAllText(directory["report.html"]));

        static string Totals(TempDirectory output) => File.ReadAllText(output["summary.json"]).Split("specification")[0];
        static long StoredBytes(TempDirectory output) => output.Find("sweep", "*.block").Sum(path => new FileInfo(path).Length);
    }

    [Theory]
    [InlineData("columns: [wsrc]", "wsrc.*wscr")]
    [InlineData("columns: [outage]", "outage")]
    [InlineData("columns: []", "at least one")]
    public void A_column_that_the_sweep_lacks_is_named(string yaml, string message) =>
        Assert.Matches(message, Assert.Throws<InputException>(() => SweepReader.ReadText(yaml, "sweep.yaml")).Message);

    private Dictionary<string, byte[]> Everything() => directory.Find(".", "*").ToDictionary(path => path, File.ReadAllBytes);
}
