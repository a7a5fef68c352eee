using System.Text.Json;
using WpMec.Support;

namespace WpMec.EndToEnd.Sweeps;

public sealed class RunTests : IDisposable
{
    private const string Small = "sweep: {d_20: [5, 10]}\nfading: {model: rayleigh, samples: 500}";

    private readonly TempDirectory directory = new();

    public void Dispose() => directory.Dispose();

    [Fact]
    public async Task A_changed_specification_is_refused_by_name_but_more_samples_extend_the_run()
    {
        (await RunAsync(Small, "out")).Succeeded();
        string first = File.ReadAllText(directory["out/results.csv"]);

        Outcome changed = await RunAsync(Small, "out", "--set", "p0=5");
        Outcome fewer = await RunAsync(Small.Replace("500", "400", StringComparison.Ordinal), "out");

        Assert.Equal((2, 2), (changed.ExitCode, fewer.ExitCode));
        Assert.Contains("parameters.p0: was 3, now 5", changed.Errors, StringComparison.Ordinal);
        Assert.Equal(first, File.ReadAllText(directory["out/results.csv"]));

        string more = Small.Replace("500", "20000", StringComparison.Ordinal);
        (await RunAsync(more, "out")).Succeeded();
        (await RunAsync(more, "fresh")).Succeeded();
        Assert.Equal(first, File.ReadAllText(directory["out/wpmec-state/results-of-500-samples/results.csv"]));

        Assert.Equal(File.ReadAllText(directory["fresh/results.csv"]), File.ReadAllText(directory["out/results.csv"]));
        using JsonDocument summary = JsonDocument.Parse(File.ReadAllText(directory["out/summary.json"]));
        Assert.Equal(40_000, summary.RootElement.GetProperty("solves").GetInt64());
        Assert.InRange(summary.RootElement.GetProperty("max_relative_gap").GetDouble(), double.Epsilon, 1e-7);
    }

    [Fact]
    public async Task Stored_blocks_are_found_again_after_a_damaged_database_is_deleted()
    {
        (await RunAsync(Small, "out", "--batch-size", "100")).Succeeded();
        Dictionary<string, DateTime> Blocks() =>
            directory.Find("out", "*.block").ToDictionary(path => path, File.GetLastWriteTimeUtc);
        Dictionary<string, DateTime> stored = Blocks();
        string database = directory.Write("out/wpmec-state/grains.db", new string('x', 5000));

        Outcome damaged = await RunAsync(Small, "out");
        File.Delete(database);
        (await RunAsync(Small, "out")).Succeeded();

        Assert.Equal(1, damaged.ExitCode);
        Assert.Matches("grains.db.*delete it", damaged.Errors);
        Assert.Equal(stored, Blocks());
    }

    [Fact]
    public async Task Results_of_unknown_origin_are_left_alone()
    {
        directory.Write("results.csv", "mine");

        Outcome outcome = await RunAsync(Small, ".");

        Assert.Equal(2, outcome.ExitCode);
        Assert.Equal(
            ["results.csv", "sweep.yaml"], Directory.GetFileSystemEntries(directory.Root).Select(Path.GetFileName).Order());
        Assert.Equal("mine", File.ReadAllText(directory["results.csv"]));
    }

    [Fact]
    public async Task The_terminals_table_names_the_cases() => Assert.Matches(
        @"room +d_20 +joint\n *hall +5 ", (await RunAsync("cases: [{room: hall, d_20: 5}]", "out")).Succeeded().Output);

    [SkippableFact]
    public async Task A_read_only_directory_is_not_blamed_on_another_process()
    {
        const string Script = """mount --bind -o ro "$1" "$1" || exit 77; exec "$2" run sweep.yaml --out out""";
        Skip.IfNot(OperatingSystem.IsLinux(), "A read-only directory is made with Linux's mount namespaces.");
        (await RunAsync(Small, "out")).Succeeded();

        using Wpmec run = Wpmec.Start(
            ["--user", "--map-root-user", "--mount", "sh", "-c", Script, "sh", directory["out"], Wpmec.Executable],
            directory: directory.Root,
            program: "unshare");
        Outcome outcome = await run.ExitAsync();

        Skip.If(
            outcome.ExitCode == 77
                || outcome.Errors.StartsWith("unshare:", StringComparison.Ordinal), "This user may not mount.");
        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains("cannot be written to. Read-only file system", outcome.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Bad_input_is_named_before_any_work()
    {
        Outcome outcome = await RunAsync("name: typo\nparameters: {bandwith: 1}", "out");

        Assert.Equal(2, outcome.ExitCode);
        Assert.Matches("sweep.yaml.*2.*bandwith.*bandwidth", outcome.Errors);
        Assert.False(Directory.Exists(directory["out"]));
    }

    [Fact]
    public async Task A_sweep_whose_file_would_be_too_large_is_refused_at_once()
    {
        Outcome outcome = await RunAsync(
            $"sweep: {{cases: [{{note: {new string('x', 20_000)}, p0: 1}}], d_20: {{from: 5, to: 20, count: 1e9}}}}", "out");

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains("the limit is 16 TB", outcome.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_dry_run_sizes_a_huge_sweep_and_writes_nothing()
    {
        Outcome outcome = await RunAsync(
            "sweep: {d_20: {from: 5, to: 20, count: 1e9}}\nfading: {model: rayleigh, samples: 1000}", "out", "--dry-run");

        Assert.Matches(@"Solves +1,000,000,000,000\nDisk +about [\d.]+ [GT]B.*\nTime +about \d", outcome.Succeeded().Output);
        Assert.False(Directory.Exists(directory["out"]));
    }

    private Task<Outcome> RunAsync(string yaml, string output, params string[] flags) =>
        Wpmec.RunAsync(["run", directory.Write("sweep.yaml", yaml), "--out", directory[output], .. flags]);
}
