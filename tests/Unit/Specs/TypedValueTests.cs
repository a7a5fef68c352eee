using System.Text;
using WpMec.Formats.Input;
using WpMec.Formats.Input.Specs;
using WpMec.Planning.Sites;
using WpMec.Support;
using WpMec.Sweeps;
using WpMec.Unit.Input;
using WpMec.Unit.Results;

namespace WpMec.Unit.Specs;

/// <summary>What people type in a sweep that could be read in more than one way.</summary>
public sealed class TypedValueTests
{
    [Theory]
    [InlineData("p0: [20, 25, 30 dBm]", "{values: [20, 25, 30], unit: dBm}")]
    [InlineData("p0: [30, 25, 20dBm]", "unit: dBm")]
    [InlineData("p0: [0, 30 dBm]", "unit: dBm")]
    [InlineData("n0: [-90, -80, -70 dBm]", "{values: [-90, -80, -70], unit: dBm}")]
    [InlineData("p0: [100, 200, 500 mW]", "unit: mW")]
    [InlineData("nu: [10, 20, 50%]", "unit: %")]
    [InlineData("phi: [1, 2, 5k]", "unit: k")]
    [InlineData("bandwidth: {from: 10, to: 100 kHz, count: 4}", "{from: 10, to: 100, ..., unit: kHz}")]
    [InlineData("bandwidth: {from: 10, to: 100, step: 10 kHz}", "step: 10, unit: kHz")]
    [InlineData("zip: {d_20: [100, 200 cm], d_12: [1, 2]}", "unit: cm")]
    [InlineData("latin_hypercube: {count: 3, f_max: [1, 5 MHz]}", "unit: MHz")]
    [InlineData("p0: [20, 25, 30] dBm", "unit: dBm")]
    [InlineData("phi: [50 100 200]", "one number or several")]
    [InlineData("phi: [10, 50 100]", "one number or several")]
    [InlineData("phi: ['50,100,200']", "one number or several")]
    [InlineData("bandwidth: [100 200 300 kHz]", "one number or several")]
    [InlineData("f_max: [100 000 200 000]", "one number or several")]
    [InlineData("f_max: {from: 1, to: inf, count: 3}", "not a number")]
    [InlineData("p0: {values: [1], unit: kHz}", "does not fit")]
    [InlineData("p0: [1, none]", "not a number")]
    [InlineData("p0: [“3 W”]", "Curly quotes")]
    [InlineData("“p0”: [3]", "Curly quotes")]
    [InlineData("cases: \"C:\\Users\\me\\cases.csv\"", "backslash")]
    public void A_doubtful_axis_is_refused_with_a_way_to_write_it(string axis, string advice) =>
        Assert.Contains(advice, Assert.Throws<InputException>(() => Read($"sweep:\n  {axis}", [])).Message);

    [Theory]
    [InlineData("p0: {values: [20, 30, 3 W], unit: dBm}", false, 0.1, 1, 3)]
    [InlineData("bandwidth: {from: 10, to: 100, count: 4, unit: kHz}", false, 1e4, 4e4, 7e4, 1e5)]
    [InlineData("bandwidth: {from: 10, to: 30, step: 10, unit: kHz}", false, 1e4, 2e4, 3e4)]
    [InlineData("p0: {from: 20, to: 40, step: 10, unit: dBm}", false, 0.1, 1, 10)]
    [InlineData("p0: {from: 0, to: 100 mW, count: 2}", false, 0, 0.1)]
    [InlineData("d_20: [5, 10, 20 m]", false, 5, 10, 20)]
    [InlineData("phi: [100, 500, 1k]", false, 100, 500, 1000)]
    [InlineData("bandwidth: [10 000, '1,000,000', 1 500 000, 12_500]", false, 1e4, 1e6, 1.5e6, 12_500)]
    [InlineData("bandwidth: [100, 500, 1 kHz]", true, 100, 500, 1000)]
    [InlineData("bandwidth: {from: 500, to: 1 kHz, count: 2}", true, 500, 1000)]
    [InlineData("p0: [20 dBm, 25, 30]", true, 0.1, 25, 30)]
    [InlineData("mu: [0.5, 0.6, 70%]", true, 0.5, 0.6, 0.7)]
    [InlineData("bandwidth: {from: 1 kHz, to: 2 kHz, step: 500}", true, 1000, 1500, 2000)]
    [InlineData("f_max: [1 MHz, none, .inf]", false, 1e6, double.PositiveInfinity, double.PositiveInfinity)]
    public void An_axis_has_these_values_and_warns_of_a_mix(string axis, bool warns, params object[] expected)
    {
        List<string> notes = [];
        Axis read = Read($"sweep:\n  {axis}", notes).Axes[0];

        Assert.Equal(expected.Select(Convert.ToDouble), Enumerable.Range(0, (int)read.Count).Select(step => read.Value(step, 0)));
        Assert.Equal(warns, notes.Exists(note => note.Contains("is read as", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("", "phi=50 100")]
    [InlineData("parameters: {phi: 50 100 200}", "p0=1")]
    public void A_fixed_parameter_does_not_swallow_a_list(string yaml, string setting) => Assert.Contains(
        "one number or several",
        Assert.Throws<InputException>(
            () => SweepReader.ReadText("name: a\n" + yaml, "a", new() { Overrides = [setting] })).Message);

    [Theory]
    [InlineData("\"data\\new\\table.csv\"", "backslash")]
    [InlineData("“cases.csv”", "Curly quotes")]
    public void A_path_that_its_quotes_have_changed_gets_a_hint(string path, string advice)
    {
        using TempDirectory directory = new();
        string file = directory.Write("sweep.yaml", "cases: " + path);

        Assert.Contains(advice, Assert.Throws<InputException>(() => SweepReader.ReadFile(file, new())).Message);
    }

    [Fact]
    public void A_site_takes_no_limit_too()
    {
        static SiteSpec Stored(string yaml) => SiteReader.ReadText(SiteWriter.ToJson(SiteReader.ReadText(yaml, "a")), "a");

        Assert.Null(Stored("devices: [[0, 0]]\nedge_servers: []\nenergy_nodes: [[5, 5]]\nserver_range: none").ServerRange);
        Assert.Equal(double.PositiveInfinity, Stored("cells: [{f_max: inf}]").Cells[0].Parameters[Parameter.MaxFrequency2]);
    }

    [Fact]
    public async Task A_unit_given_once_gives_the_result_that_was_meant() => Assert.Equal(
        27_159.55,
        new CsvTable(await InProcessSweep.CsvOfAsync("sweep: {p0: {values: [20, 25, 30], unit: dBm}}")).Numbers("wscr")[0],
        0.005);

    [Theory]
    [InlineData("direct", 1e-9)]
    [InlineData("golden", 2e-4)]
    public async Task No_limit_is_as_good_as_one_that_is_never_reached_and_is_written_as_empty(string method, double tolerance)
    {
        CsvTable result = new(await InProcessSweep.CsvOfAsync($"sweep: {{f_max: [1 GHz, none]}}\nmethod: {method}"));
        string stored = SweepWriter.ToJson(Read("parameters: {f1_max: inf}\ncases: [{f2_max: None}]", []));

        Assert.Equal(["1000000000", ""], result.Texts("f_max"));
        Assert.Equal([0, 0], result.Numbers("uncertified"));
        Assert.Equal(1, result.Numbers("wscr")[1] / result.Numbers("wscr")[0], tolerance);
        Assert.Equal(double.PositiveInfinity, Read(stored, []).Parameters[Parameter.MaxFrequency1]);
        Assert.Equal(double.PositiveInfinity, Read(stored, []).Axes[0].Value(0, 0));
    }

    [Theory]
    [InlineData("sweep", false)]
    [InlineData("sweep", true)]
    [InlineData("site", false)]
    [InlineData("site", true)]
    public Task Any_bytes_give_a_specification_or_a_clear_error(string word, bool asJson)
    {
        ExperimentKind kind = ExperimentKind.All.Single(each => each.Word == word);
        string yaml = string.Join('\n', kind.Template.Split('\n')
            .Where(line => !line.TrimStart().StartsWith("# ", StringComparison.Ordinal))
            .Select(line => line.Split(" # ")[0].Replace("#", "", StringComparison.Ordinal)));
        string text = asJson ? kind.Resolve(yaml, word, new()) : yaml;
        return Mutations.AssertSurvivesAsync(
            Encoding.UTF8.GetBytes(text), bytes => kind.Resolve(Encoding.UTF8.GetString(bytes), word, new()), rounds: 1500);
    }

    private static SweepSpec Read(string yaml, List<string> notes) =>
        SweepReader.ReadText(yaml, "sweep.yaml", new() { Note = notes.Add });
}
