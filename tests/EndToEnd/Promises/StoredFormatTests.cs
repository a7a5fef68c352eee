using System.IO.Compression;
using System.Text.Json.Nodes;
using WpMec.Support;

namespace WpMec.EndToEnd.Promises;

/// <summary>
/// Each archive in Stored holds a specification, the directory <c>out</c> as that format version left it, finished or killed
/// half-way, and in <c>expected</c> the tables of an undisturbed run. Archives are added, never made again.
/// </summary>
public sealed class StoredFormatTests : IDisposable
{
    private readonly TempDirectory directory = new();

    public static TheoryData<string> Finished => Named("*-finished.zip");

    public static TheoryData<string> HalfFinished => Named("*-half.zip");

    public void Dispose() => directory.Dispose();

    [Theory]
    [MemberData(nameof(Finished))]
    public async Task A_finished_directory_keeps_its_files_and_exports_the_same_values_again(string name)
    {
        Dictionary<string, DateTime> work = await ExtractAsync(name);
        Dictionary<string, byte[]> results = Directory.GetFiles(directory["out"])
            .Where(path => Path.GetExtension(path) is ".csv" or ".parquet" or ".geojson")
            .ToDictionary(path => path, File.ReadAllBytes);

        await RunAsync(name);

        Assert.NotEmpty(results);
        Assert.All(results, file => Assert.Equal(file.Value, File.ReadAllBytes(file.Key)));

        Array.ForEach(Directory.GetFiles(directory["out"]), File.Delete);
        await RunAsync(name);

        StoredResults.AssertSame(directory["expected"], directory["out"]);
        StoredResults.AssertUntouched(work);
    }

    [Theory]
    [MemberData(nameof(HalfFinished))]
    public async Task A_half_finished_directory_carries_on_without_redoing_its_work(string name)
    {
        Dictionary<string, DateTime> work = await ExtractAsync(name);

        await RunAsync(name);

        StoredResults.AssertUntouched(work);

        // New work goes beside the old, which shows that the grain's state, with its layout of blocks, was read.
        Assert.Equal(FoldersOf(work), FoldersOf(StoredResults.WorkIn(directory["out"])));
        Method method = name.Contains("golden", StringComparison.Ordinal) ? Method.Golden : Method.Direct;
        StoredResults.AssertAgree(directory["expected"], directory["out"], method);
    }

    [Fact]
    public async Task A_finished_plan_gains_the_totals_that_it_was_stored_without()
    {
        const string Name = "v1-plan-finished.zip";
        await ExtractAsync(Name);
        CsvTable devices = new(File.ReadAllText(directory["expected/devices.csv"]));
        (double[] rates, double[] unpaired) = ([.. devices.Numbers("rate")], [.. devices.Numbers("unpaired_rate")]);
        double[] weights = [.. devices.Texts("role").Select(role => role == "blocked" ? 0.7 : 0.3)];

        await RunAsync(Name);

        JsonNode summary = JsonNode.Parse(File.ReadAllText(directory["out/summary.json"]))!;
        Assert.Equal(rates.Sum(), (double)summary["total_rate"]!, 1e-5);
        Assert.Equal(unpaired.Sum(), (double)summary["unpaired_total_rate"]!, 1e-5);
        Assert.Equal(unpaired.Min(), (double)summary["unpaired_worst_rate"]!);
        Assert.Equal(
            Math.Exp(rates.Zip(weights, (rate, weight) => weight * Math.Log(rate)).Sum() / weights.Sum()),
            (double)summary["geometric_mean_rate"]!,
            1e-6);
        Assert.Equal(rates.Zip(unpaired).Count(rate => rate.First < rate.Second * (1 - 1e-6)), (int)summary["losing_devices"]!);
    }

    private static TheoryData<string> Named(string pattern) =>
        [.. Directory.GetFiles(StoredResults.Archives, pattern).Select(path => Path.GetFileName(path))];

    private static IEnumerable<string?> FoldersOf(Dictionary<string, DateTime> work) =>
        work.Keys.Select(Path.GetDirectoryName).Distinct().Order();

    private async Task<Dictionary<string, DateTime>> ExtractAsync(string name)
    {
        await ZipFile.ExtractToDirectoryAsync(Path.Combine(StoredResults.Archives, name), directory.Root);
        return StoredResults.WorkIn(directory["out"]);
    }

    private async Task RunAsync(string name)
    {
        string command = name.Contains("plan", StringComparison.Ordinal) ? "plan" : "run";
        (await Wpmec.RunAsync(command, directory["spec.yaml"], "--out", directory["out"])).Succeeded();
    }
}
