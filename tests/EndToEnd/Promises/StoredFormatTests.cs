using System.IO.Compression;
using WpMec.Support;

namespace WpMec.EndToEnd.Promises;

/// <summary>
/// Each archive in Stored holds a specification, the directory <c>out</c> as that format version left it, finished or killed
/// half-way, and in <c>expected</c> the tables of an undisturbed run. Archives are added, never made again.
/// </summary>
public sealed class StoredFormatTests : IDisposable
{
    private static readonly string Archives = Repository.File("tests/EndToEnd/Stored");

    private readonly TempDirectory directory = new();

    public static TheoryData<string> Names => [.. Directory.GetFiles(Archives, "*.zip").Select(path => Path.GetFileName(path))];

    public void Dispose() => directory.Dispose();

    [Theory]
    [MemberData(nameof(Names))]
    public async Task A_stored_directory_opens_and_carries_on_without_redoing_its_work(string name)
    {
        await ZipFile.ExtractToDirectoryAsync(Path.Combine(Archives, name), directory.Root);
        Dictionary<string, DateTime> work = StoredWork().ToDictionary(path => path, File.GetLastWriteTimeUtc);

        string command = name.Contains("plan", StringComparison.Ordinal) ? "plan" : "run";
        (await Wpmec.RunAsync(command, directory["spec.yaml"], "--out", directory["out"])).Succeeded();

        Assert.NotEmpty(work);
        Assert.All(work, file => Assert.Equal(file.Value, File.GetLastWriteTimeUtc(file.Key)));

        // New work goes beside the old, which shows that the grain's state, with its layout of blocks, was read.
        Assert.Equal(FoldersOf(work.Keys), FoldersOf(StoredWork()));
        Assert.All(
            directory.Find("expected", "*.csv"), table => AssertAgrees(table, directory["out/" + Path.GetFileName(table)]));
    }

    private static IEnumerable<string?> FoldersOf(IEnumerable<string> files) =>
        files.Select(Path.GetDirectoryName).Distinct().Order();

    /// <summary>Every column is still there. Only values are compared, as an optimal allocation need not be unique.</summary>
    private static void AssertAgrees(string expectedPath, string actualPath)
    {
        (CsvTable expected, CsvTable actual) = (new(File.ReadAllText(expectedPath)), new(File.ReadAllText(actualPath)));

        Assert.Equal(expected.Count, actual.Count);
        Assert.Empty(expected.Header.Except(actual.Header));
        foreach (string column in expected.Header.Intersect(["wscr", "wscr_ci95", "wscr_p50", "samples", "unpaired_rate"]))
        {
            Assert.All(
                expected.Numbers(column).Zip(actual.Numbers(column)),
                pair => Assert.Equal(pair.First, pair.Second, 1e-7 * pair.First));
        }
    }

    /// <summary>A sweep's blocks, or a plan's shards.</summary>
    private string[] StoredWork() =>
    [
        .. directory.Find("out", "*").Where(path => Path.GetExtension(path) == ".block"
            || (Path.GetExtension(path) == "" && Path.GetFileName(Path.GetDirectoryName(path)) == "shards")),
    ];
}
