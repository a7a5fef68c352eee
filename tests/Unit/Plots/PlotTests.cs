using System.Globalization;
using WpMec.Formats.Input;
using WpMec.Formats.Output.Plots;
using WpMec.Formats.Output.Plots.Layers;
using WpMec.Formats.Output.Plotting;
using WpMec.Support;
using WpMec.Unit.Results;

namespace WpMec.Unit.Plots;

public sealed class PlotTests : IDisposable
{
    private const string Grid = "sweep: {p0: [24 dBm, 30 dBm], mu: [0.5, 0.7], d_20: [15, 5, 10]}\nschemes: [joint, none]";

    private readonly TempDirectory directory = new(), other = new();
    private readonly List<string> notes = [];

    public void Dispose()
    {
        directory.Dispose();
        other.Dispose();
    }

    [Fact]
    public async Task Lines_hold_the_values_of_the_chosen_rows_in_the_chosen_units()
    {
        await SweepAsync(Grid);

        Chart chart = Draw(new()
        {
            X = new("d_20") { Unit = "cm" },
            Y = new("wscr") { Unit = "kbit/s" },
            Where = ["p0=24 dBm", "mu=50%"],
        }).Charts.Single();

        Assert.Equal(["joint", "none"], chart.Layers.Select(layer => layer.Label));
        Assert.Equal([500, 1000, 1500], chart.Layers[1].Xs);
        double[] rows = Column("wscr");
        Assert.Equal([rows[3] / 1000, rows[5] / 1000, rows[1] / 1000], chart.Layers[1].Values);
        Assert.Empty(notes);
    }

    [Fact]
    public async Task Gain_is_the_first_schemes_over_each_other()
    {
        await SweepAsync(Grid);

        Layer gain = Draw(new() { Y = new("gain"), Where = ["p0=1", "mu=0.7"] }).Charts.Single().Layers.Single();

        double[] rows = Column("wscr");
        Assert.Equal(("over none", 100 * ((rows[20] / rows[21]) - 1)), (gain.Label, gain.Values[0]));
    }

    [Fact]
    public async Task Against_a_stores_size_the_rate_lies_under_its_bound_and_sizes_from_0_over_decades_are_ranked()
    {
        await SweepAsync("sweep: {store_capacity: [0, 1e-3, 1e-5]}\nfading: {model: rayleigh, samples: 200}");

        Chart chart = Draw(new()).Charts.Single();

        Assert.Equal(["with the stores", "bound on any policy", "without a store"], chart.Layers.Select(layer => layer.Label));
        double[][] rates = [Column("wscr"), Column("wscr_bound"), Column("wscr_without_store")];
        Assert.Equal(rates.Select(rows => new[] { rows[0], rows[2], rows[1] }), chart.Layers.Select(layer => layer.Values));
        Assert.Equal(["0 J", "10 µJ", "1 mJ"], chart.X.Categories!);
    }

    [Fact]
    public async Task A_union_is_drawn_a_grid_at_a_time()
    {
        await SweepAsync("sweep: {union: [{d_20: [5, 10]}, {d_12: [2, 3, 4]}]}");

        Assert.Equal(Column("wscr")[2..], Draw(new() { Where = ["grid=2"] }).Charts.Single().Layers.Single().Values);
        Assert.Contains("--where grid=N, from 1 to 2", Assert.Throws<InputException>(() => Draw(new())).Message);
    }

    [Theory]
    [InlineData("", "", "still need a --where: p0 (24 dBm, 30 dBm); mu (0.5, 0.7)")]
    [InlineData("", "p0=2", "no row has p0 = '2'")]
    [InlineData("", "p0", "has no '='")]
    [InlineData("", "d_12=5", "d_12 is not swept: it is 4 m")]
    [InlineData("", "shceme=joint", "Did you mean 'scheme'")]
    [InlineData("wcsr", "p0=1", "unknown column 'wcsr'")]
    [InlineData("wscr,t0", "p0=1", "different units")]
    public async Task A_request_that_cannot_be_drawn_says_why(string y, string where, string expected)
    {
        await SweepAsync(Grid);
        PlotRequest request = new() { Y = y == "" ? new() : new(y.Split(',')), Where = where == "" ? [] : [where] };

        Assert.Contains(expected, Assert.Throws<InputException>(() => Draw(request)).Message);
    }

    [Fact]
    public async Task A_long_line_is_thinned_with_a_note_and_keeps_both_ends()
    {
        await SweepAsync("sweep: {d_20: {from: 5, to: 20, count: 5000}}");

        double[] values = Draw(new()).Charts.Single().Layers.Single().Values;

        Assert.Equal((2000, Column("wscr")[0], Column("wscr")[^1]), (values.Length, values[0], values[^1]));
        Assert.Contains("2,000 of the 5,000 values of d_20", notes.Single());
    }

    [Fact]
    public async Task Runs_share_a_figure_though_their_steps_and_units_differ()
    {
        await SweepAsync("sweep: {p0: [20 dBm, 30 dBm]}");
        await new InProcessSweep("sweep: {p0: [1, 10, 100]}", other).ExportAsync();

        Chart chart = PlotFiles.Draw([directory.Root, other.Root], new() { Names = ["a", "b"] }, notes.Add).Charts.Single();

        Assert.Equal(["a", "b"], chart.Layers.Select(layer => layer.Label));
        Assert.Equal([30, 40, 50], chart.Layers[1].Xs);
    }

    [Fact]
    public async Task A_cut_file_is_drawn_with_a_note_and_a_sorted_one_is_refused()
    {
        await SweepAsync("sweep: {d_20: [5, 10, 15]}");
        string[] lines = File.ReadAllLines(directory["results.csv"]);

        File.WriteAllText(directory["results.csv"], string.Join('\n', lines)[..^30]);
        Assert.Equal([true, true, false], Draw(new()).Charts[0].Layers[0].Values.Select(double.IsFinite));
        Assert.Contains("unfinished", notes.Single());

        File.WriteAllLines(directory["results.csv"], [lines[0], lines[3], lines[2], lines[1]]);
        Assert.Contains("row 2: this is not the row", Assert.Throws<InputException>(() => Draw(new())).Message);
    }

    private Task<string> SweepAsync(string yaml) => new InProcessSweep(yaml, directory).ExportAsync();

    private Figure Draw(PlotRequest request) => PlotFiles.Draw([directory.Root], request, notes.Add);

    private double[] Column(string name)
    {
        string[][] rows = [.. File.ReadLines(directory["results.csv"]).Select(line => line.Split(','))];
        return [.. rows[1..].Select(row => double.Parse(row[Array.IndexOf(rows[0], name)], CultureInfo.InvariantCulture))];
    }
}
