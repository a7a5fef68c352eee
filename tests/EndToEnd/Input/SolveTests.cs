using System.Globalization;
using System.Text.Json;
using WpMec.Support;

namespace WpMec.EndToEnd.Input;

public sealed class SolveTests : IDisposable
{
    private static readonly double[] DefaultCell = ReferenceCell.Paper[0].Expected;

    private readonly TempDirectory directory = new();

    public void Dispose() => directory.Dispose();

    [Fact]
    public async Task One_cell_is_a_plain_table_with_a_timeline()
    {
        Outcome outcome = (await Wpmec.RunAsync("solve")).Succeeded();

        Assert.StartsWith("WSCR 31040.17 bit/s", outcome.Output);
        Assert.Contains("Certified", outcome.Output);
        Assert.Matches(@"t0 +both harvest +689\S* ms +█{25}·{11}\n", outcome.Output);
        Assert.DoesNotContain('\u001B', outcome.Output);
        Assert.Empty(outcome.Errors);
    }

    [Theory]
    [InlineData("de_DE.UTF-8")]
    [InlineData("tr_TR.UTF-8")]
    public async Task One_cell_is_a_json_object_in_any_locale(string locale)
    {
        using Wpmec running = Wpmec.Start(
            ["solve", "--format", "JSON", "--scheme", "JOINT", "--set", "BANDWIDTH=0.01 MHz", "--set", "n0=\u221270 dBm"],
            new() { ["LC_ALL"] = locale });
        JsonElement solution = JsonElement.Parse((await running.ExitAsync()).Succeeded().Output);

        Assert.Equal(["scheme", "method", .. SolutionColumns.Names, "uncertified"],
            solution.EnumerateObject().Select(member => member.Name));
        Assert.Equal(1, solution.GetProperty("wscr").GetDouble() / DefaultCell[0], 1e-7);
    }

    [Fact]
    public async Task A_file_gives_every_reference_value_in_order()
    {
        Outcome outcome =
            (await Wpmec.RunAsync("solve", Repository.File("tests/reference/cells.csv"), "--scheme", "all")).Succeeded();

        List<Dictionary<string, string>> rows = Rows(outcome.Output);
        Assert.Equal(ReferenceCell.Cells.SelectMany(cell => Names.Schemes.Select(_ => cell.Id)), rows.Select(row => row["id"]));
        Assert.All(
            rows, row => Assert.Equal(Number(row["expected_" + row["scheme"]]), Number(row["wscr"]), 1e-7 * Number(row["wscr"])));
        Assert.All(rows, row => Assert.Equal("0", row["uncertified"]));
        Assert.Single(outcome.Errors.Split('\n'), line => line.Contains("expected_joint"));
    }

    [Fact]
    public async Task Other_columns_are_carried_through_as_text_and_flags_override_columns()
    {
        string path = directory.Write("cells.csv", "note;D_20 (cm);bandwith;wscr;mu\n=1+1;1000;5;old;0,2\n");

        Outcome outcome = (await Wpmec.RunAsync("solve", path, "--set", "mu=70%")).Succeeded();

        Assert.StartsWith("note,d_20,bandwith,input_wscr,mu,scheme,method,wscr,", outcome.Output);
        Assert.Contains("\n'=1+1,10,5,old,0.7,joint,direct,31040.1", outcome.Output);
        Assert.Contains("bandwith (did you mean bandwidth?)", outcome.Errors);
        Assert.Contains("overrides the column 'mu'", outcome.Errors);
    }

    [Theory]
    [InlineData(4096)]
    [InlineData(4097)]
    public async Task Rows_keep_their_order_across_batches(int count)
    {
        IEnumerable<int> distances = Enumerable.Range(1, count);
        string path = directory.Write("cells.csv", "d_20\n" + string.Join('\n', distances));

        JsonElement solutions = JsonElement.Parse((await Wpmec.RunAsync("solve", path, "--format", "json")).Succeeded().Output);

        Assert.Equal(distances, solutions.EnumerateArray().Select(solution => solution.GetProperty("d_20").GetInt32()));
        Assert.Equal(1, solutions[9].GetProperty("wscr").GetDouble() / DefaultCell[0], 1e-7);
    }

    [Fact]
    public async Task A_fault_in_the_last_row_stops_everything_before_any_output()
    {
        string path = directory.Write("cells.csv", "d_20\n" + string.Concat(Enumerable.Repeat("5\n", 5000)) + "far\n");

        Outcome outcome = await Wpmec.RunAsync("solve", path);

        Assert.Equal((2, ""), (outcome.ExitCode, outcome.Output));
        Assert.Contains("cells.csv, line 5002: d_20: 'far' is not a number", outcome.Errors);
    }

    [Theory]
    [InlineData("Did you mean 'bandwidth'?", "--set", "bandwith=1")]
    [InlineData("Use the flag --objective.", "--set", "objective=max_min")]
    [InlineData("w1 is above 1", "--set", "w1=2")]
    [InlineData("Did you mean 'relay'?", "--scheme", "realy")]
    [InlineData("needs --method golden", "--trace")]
    [InlineData("--hardware: unknown hardware 'nrf5284'. Did you mean 'nrf52840'?", "--hardware", "nrf5284")]
    [InlineData("--harvester: harvester: there is no file 'absent.csv'", "--harvester", "absent.csv")]
    [InlineData("no such file", "absent.csv")]
    [InlineData("standard input: the file is empty", "-")]
    public async Task Bad_input_exits_with_2_and_its_cause(string cause, params string[] arguments)
    {
        Outcome outcome = await Wpmec.RunAsync(["solve", .. arguments]);

        Assert.Equal((2, ""), (outcome.ExitCode, outcome.Output));
        Assert.Contains(cause, outcome.Errors);
    }

    [Fact]
    public async Task Doubtful_rows_are_warned_of_once()
    {
        string path = directory.Write("cells.csv", "d_12,p0\n4,3\n0.1,3\n0.2,0\n");

        Outcome outcome = (await Wpmec.RunAsync("solve", path, "--format", "table")).Succeeded();

        Assert.Matches("line 3: d_12 = 0.1 m is in the near field.*1 more place", outcome.Errors);
        Assert.Contains("line 4: U1 harvests nothing", outcome.Errors);
        Assert.Matches(@"\n +4 +3 +joint +31040.2 .* yes\n", outcome.Output);
    }

    [Fact]
    public async Task An_uncertified_cell_is_flagged_and_counted()
    {
        // With subnormal weights, the WSCR has too few digits for any certificate.
        string path = directory.Write("cells.csv", "w1,w2,g1,g2,h1,f_max\n1e-320,1e-320,1e-6,1e-6,1,1e6\n1,1,1e-6,1e-6,1,1e6\n");

        Outcome outcome = (await Wpmec.RunAsync("solve", path)).Succeeded();

        Assert.Equal(["1", "0"], Rows(outcome.Output).Select(row => row["uncertified"]));
        Assert.Contains("1 solution could not be certified", outcome.Errors);
    }

    [Fact]
    public async Task The_golden_method_shows_its_steps_and_keeps_them_out_of_the_data()
    {
        Outcome outcome = (await Wpmec.RunAsync("solve", "--method", "golden", "--trace", "--format", "csv")).Succeeded();

        Assert.Equal(1, Number(Rows(outcome.Output).Single()["wscr"]) / DefaultCell[0], 2e-4);
        Assert.Matches(@"\n +1 +0.000000 +1.000000 +0.381966 ", outcome.Errors);
        Assert.Contains("S(0) = 30600.0", outcome.Errors);
    }

    [Fact]
    public async Task The_golden_method_solves_a_file()
    {
        Outcome outcome =
            (await Wpmec.RunAsync("solve", Repository.File("tests/reference/paper.csv"), "--method", "golden")).Succeeded();

        List<Dictionary<string, string>> rows = Rows(outcome.Output);
        Assert.Equal(ReferenceCell.Paper.Select(cell => (cell.Id, "golden")), rows.Select(row => (row["id"], row["method"])));
        Assert.All(rows, row => Assert.Equal(1, Number(row["wscr"]) / Number(row["expected_joint"]), 2e-4));
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static List<Dictionary<string, string>> Rows(string csv)
    {
        string[][] lines = [.. csv.TrimEnd('\n').Split('\n').Select(line => line.Split(','))];
        return [.. lines.Skip(1).Select(line => lines[0].Zip(line).ToDictionary())];
    }
}
