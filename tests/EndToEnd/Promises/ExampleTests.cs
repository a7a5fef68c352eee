using WpMec.Formats.Input.Specs;
using WpMec.Support;

namespace WpMec.EndToEnd.Promises;

public sealed class ExampleTests : IDisposable
{
    private const string FromSource = "dotnet run --project Client -- ";

    private readonly TempDirectory directory = new();

    public static TheoryData<string> Specifications =>
        [.. Directory.GetFiles(Repository.File("examples"), "*.yaml").Select(path => Path.GetFileName(path))];

    public void Dispose() => directory.Dispose();

    /// <summary>The commands that build, pack and install are run by .ci/fresh-clone.</summary>
    [Fact]
    public async Task The_READMEs_commands_run()
    {
        directory.Copy(Repository.File("examples"), "examples");
        string[] commands =
        [
            .. File.ReadLines(Repository.File("README.md"))
                .Select(line => line.Replace(FromSource, "wpmec ", StringComparison.Ordinal))
                .Where(line => line.StartsWith("wpmec ", StringComparison.Ordinal)),
        ];

        foreach (string command in commands)
        {
            using Wpmec run = Wpmec.Start(command.Split(' ').Skip(1), directory: directory.Root);
            (await run.ExitAsync()).Succeeded();
        }

        Assert.Equal(
            31040.16792, new CsvTable(File.ReadAllText(directory["out/server-distance/results.csv"])).Numbers("wscr")[15], 1e-3);
    }

    [Theory]
    [MemberData(nameof(Specifications))]
    public async Task Each_example_runs_and_is_certified(string name)
    {
        string path = Repository.File("examples/" + name);
        string command = ExperimentKind.OfText(File.ReadAllText(path)).Command;

        (await Wpmec.RunAsync(command, path, "--out", directory.Root)).Succeeded();

        Assert.Contains("\"uncertified\": 0,", File.ReadAllText(directory["summary.json"]), StringComparison.Ordinal);
        Assert.Contains("<svg", File.ReadAllText(directory["report.html"]), StringComparison.Ordinal);
    }

    [Fact]
    public void Each_table_among_the_examples_is_used_by_one_of_them_or_by_the_README()
    {
        string[] examples = Directory.GetFiles(Repository.File("examples"), "*.yaml");
        string[] users = [.. examples.Append(Repository.File("README.md")).Select(File.ReadAllText)];

        Assert.All(
            Directory.GetFiles(Repository.File("examples"), "*.csv", SearchOption.AllDirectories),
            table => Assert.Contains(users, text => text.Contains(Path.GetFileName(table), StringComparison.Ordinal)));
    }
}
