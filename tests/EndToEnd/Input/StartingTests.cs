using WpMec.Formats.Input.Specs;
using WpMec.Support;

namespace WpMec.EndToEnd.Input;

public class StartingTests
{
    [Theory]
    [InlineData("sweep")]
    [InlineData("site")]
    public async Task Init_writes_its_file_and_never_overwrites(string kind)
    {
        using TempDirectory directory = new();
        string path = directory[kind + ".yaml"];

        (await RunInAsync(directory, "init", kind)).Succeeded();
        Assert.Equal(kind, ExperimentKind.OfText(await File.ReadAllTextAsync(path)).Word);

        await File.WriteAllTextAsync(path, "mine");
        Outcome again = await RunInAsync(directory, "init", kind);
        Assert.Equal((2, "mine"), (again.ExitCode, await File.ReadAllTextAsync(path)));
        Assert.Contains("exists already", again.Errors);
    }

    [Theory]
    [InlineData("sweep", "run", "results.csv", 2 * 16 * 3)]
    [InlineData("site", "plan", "devices.csv", 6)]
    public async Task A_starting_file_runs_from_an_empty_directory(string kind, string command, string table, int rows)
    {
        using TempDirectory directory = new();

        (await RunInAsync(directory, "init", kind)).Succeeded();
        Outcome outcome = (await RunInAsync(directory, command, kind + ".yaml", "--out", "results")).Succeeded();

        Assert.Equal(1 + rows, File.ReadLines(directory["results/" + table]).Count());
        Assert.DoesNotContain("warning", outcome.Errors);
    }

    [Theory]
    [InlineData("slove", "Did you mean 'solve'?")]
    [InlineData("run a.yaml --outt x", "Did you mean '--out'?")]
    [InlineData("solve --shceme relay", "Did you mean '--scheme'?")]
    public async Task A_slip_in_a_command_gets_a_suggestion(string line, string advice)
    {
        Outcome outcome = await Wpmec.RunAsync(line.Split(' '));

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(advice, outcome.Errors);
    }

    [Fact]
    public async Task The_tool_carries_the_schemas() => Assert.Equal(
        await File.ReadAllTextAsync(Repository.File("schemas/site.schema.json")),
        (await Wpmec.RunAsync("init", "site", "--schema", "-")).Succeeded().Output);

    [Fact]
    public async Task Parameters_lists_names_units_and_defaults()
    {
        string listing = (await Wpmec.RunAsync("parameters")).Succeeded().Output;

        Assert.All(Parameter.All, parameter => Assert.Contains($"\n{parameter.Name} ", listing));
        Assert.Matches(@"\nn0 +1e-10 W ", listing);
    }

    private static async Task<Outcome> RunInAsync(TempDirectory directory, params string[] arguments)
    {
        using Wpmec running = Wpmec.Start(arguments, directory: directory.Root);
        return await running.ExitAsync();
    }
}
