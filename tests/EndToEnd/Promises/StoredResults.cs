using WpMec.Support;

namespace WpMec.EndToEnd.Promises;

/// <summary>Compares the tables that an earlier release wrote with today's, which may have more columns.</summary>
internal static class StoredResults
{
    private const double DirectTolerance = 1e-7, GoldenTolerance = 2e-4;

    public static string Archives { get; } = Repository.File("tests/EndToEnd/Stored");

    /// <summary>Every value is there to the last digit.</summary>
    public static void AssertSame(string expectedFolder, string actualFolder) => Compare(
        expectedFolder,
        actualFolder,
        (expected, actual) => Assert.All(expected.Header, column => Assert.Equal(expected.Texts(column), actual.Texts(column))));

    /// <summary>Only values are compared, as an optimal allocation need not be unique.</summary>
    public static void AssertAgree(string expectedFolder, string actualFolder, Method method = Method.Direct) => Compare(
        expectedFolder,
        actualFolder,
        (expected, actual) => Assert.All(
            expected.Header.Intersect(["wscr", "wscr_ci95", "wscr_p50", "samples", "unpaired_rate"])
                .SelectMany(column => expected.Numbers(column).Zip(actual.Numbers(column))),
            pair => Assert.Equal(
                pair.First, pair.Second, (method == Method.Golden ? GoldenTolerance : DirectTolerance) * pair.First)));

    /// <summary>Each of the sweeps' blocks and the plans' shards, with the time when it was written.</summary>
    public static Dictionary<string, DateTime> WorkIn(string folder) =>
        Directory.GetFiles(folder, "*", SearchOption.AllDirectories)
            .Where(path => Path.GetExtension(path) == ".block"
                || (Path.GetExtension(path) == "" && Path.GetFileName(Path.GetDirectoryName(path)) == "shards"))
            .ToDictionary(path => path, File.GetLastWriteTimeUtc);

    public static void AssertUntouched(Dictionary<string, DateTime> work)
    {
        Assert.NotEmpty(work);
        Assert.All(work, file => Assert.Equal(file.Value, File.GetLastWriteTimeUtc(file.Key)));
    }

    private static void Compare(string expectedFolder, string actualFolder, Action<CsvTable, CsvTable> compare)
    {
        string[] tables = Directory.GetFiles(expectedFolder, "*.csv");
        Assert.NotEmpty(tables);
        foreach (string table in tables)
        {
            CsvTable expected = new(File.ReadAllText(table));
            CsvTable actual = new(File.ReadAllText(Path.Combine(actualFolder, Path.GetFileName(table))));
            Assert.Equal(expected.Count, actual.Count);
            Assert.Empty(expected.Header.Except(actual.Header));
            compare(expected, actual);
        }
    }
}
