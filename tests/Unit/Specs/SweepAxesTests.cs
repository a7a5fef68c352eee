using System.Globalization;
using WpMec.Formats.Input;
using WpMec.Formats.Input.Specs;
using WpMec.Formats.Input.Values;
using WpMec.Support;
using WpMec.Sweeps;
using WpMec.Unit.Results;

namespace WpMec.Unit.Specs;

/// <summary>Axes from flags, of fading, of hardware and of unions, and traces.</summary>
public sealed class SweepAxesTests
{
    private const string Frames = "samples: 300";

    [Theory]
    [InlineData("", "d_20: 5 10 15", "d_20=5,10,15")]
    [InlineData("", "phi: 50 100 200", "phi=50,100,200")]
    [InlineData("", "", "bandwidth=1,000,000")]
    [InlineData("", "d_20: 1 2 3", "d_20={from: 1, to: 3, step: 1}")]
    [InlineData("parameters: {p0: 9}", "p0: 1 2", "p0=[1, 2]")]
    [InlineData("sweep: {d_20: [1, 2], p0: [4]}", "d_20 p0: 7,4", "d_20=7")]
    [InlineData("sweep: {d_20: [1, 2], p0: [4]}", "h2 p0: 0.5,4 1,4", "h2=0.5, 1")]
    [InlineData("sweep: {k1: [1e-26], p0: [4], k2: [1e-26]}", "k p0: 1E-27,4", "k=1e-27")]
    [InlineData("sweep: {zip: {d_20: [1, 2], p0: [3, 4]}}", "d_20 p0: 8,3 9,4", "d_20=8,9")]
    [InlineData("sweep: {zip: {d_20: [1, 2], p0: [3, 4]}}", "d_20 p0: 8,3 8,4", "d_20=8")]
    [InlineData("cases: [{d_20: 1, p0: 3}, {d_20: 2, p0: 4}]", "d_20 p0: 8,3 8,4", "d_20=8")]
    [InlineData("fading: {model: rayleigh, seed: 9}", "seed: 1 2", "seed=1,2")]
    [InlineData("fading: {model: rayleigh, seed: [8, 9]}", "seed: 2", "seed=2")]
    [InlineData("fading: {model: none, shadowing: {from: 0, to: 8, step: 4 dB}}", "shadowing: 0 4 8")]
    [InlineData("sweep: {union: [{d_20: [1, 2]}, {p0: [5]}]}", "grid d_20 p0: 1,1,3 1,2,3 2,10,5")]
    [InlineData("sweep: {union: [{d_20: [1, 2]}, {p0: [5]}]}", "grid d_20 p0: 1,6,3 1,7,3 2,10,5", "d_20=6,7")]
    [InlineData(
        "parameters: {d_20: 8}\nsweep: {union: [{d_20: [1], p0: [1, 2]}, {}], nu: [1]}",
            "grid d_20 p0 nu: 1,1,1,1 1,1,2,1 2,8,3,1")]
    public void The_points_are_these_and_survive_being_stored(string yaml, string points, params string[] flags)
    {
        SweepSpec sweep = Read(yaml, flags);
        SweepSpec stored = Read(SweepWriter.ToJson(sweep));

        Assert.Equal((points, points), (PointsOf(sweep), PointsOf(stored)));
        Assert.Equal(SweepWriter.ToJson(sweep), SweepWriter.ToJson(stored));
    }

    [Theory]
    [InlineData("is zipped with other axes", "sweep: {zip: {d_20: [1, 2], p0: [3, 4]}}", "d_20=1,2,3")]
    [InlineData("is ambiguous", "", "d_20=1,000")]
    [InlineData("is ambiguous", "", "p0=20,25,30 dBm")]
    [InlineData("k and k1 are both given", "sweep: {k: [1e-26]}", "k1=1e-26,2e-26")]
    [InlineData("seed: this needs fading", "sweep: {seed: [1, 2]}")]
    [InlineData("'model' is missing", "", "seed=2")]
    [InlineData("seeds are whole", "fading: {model: rayleigh, seed: {from: 1, to: 2, count: 3}}")]
    [InlineData("cannot be fixed while it is swept", "fading: {model: rayleigh, seed: 1}\nsweep: {seed: [1, 2]}")]
    [InlineData("only 'model: nakagami'", "fading: rayleigh\nsweep: {m: [1, 2]}")]
    [InlineData("'m' is missing", "fading: nakagami")]
    [InlineData("cannot be fixed while it is swept", "hardware: ideal\nsweep: {hardware: [sx1276]}")]
    [InlineData("listed twice", "hardware: [{p_max: 1}, {p_max: 2}]")]
    [InlineData("while hardware is swept", "hardware: [ideal, sx1276]\nsweep: {union: [{bandwidth: [1]}, {}]}")]
    [InlineData("a gain stands in", "sweep: {union: [{d_20: [1]}, {h2: [1]}]}")]
    [InlineData("cannot be fixed", "parameters: {d_20: 3}\nsweep: {union: [{d_20: [1]}, {d_20: [2]}]}")]
    [InlineData("an axis has that name too", "fading: {model: rayleigh, seed: [1]}\ncases: [{seed: 3, p0: 1}]")]
    [InlineData("d_20 would have no effect", "fading: {trace: [{h2: 1e-6}]}", "d_20=5,10,15")]
    [InlineData("only 1 frame", "fading: {trace: [{h2: 1e-6}], samples: 2}")]
    [InlineData("does not apply", "fading: {trace: [{h2: 1e-6}], shadowing: 2}")]
    [InlineData("at least one of the columns", "fading: {trace: [{gain: 1e-6}]}")]
    [InlineData("out of range", "fading: {trace: [{h2: -60}]}")]
    public void These_are_refused(string cause, string yaml, params string[] flags) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Read(yaml, flags)).Message);

    [Theory]
    [InlineData("fading: {model: rician, k_factor: VALUES, " + Frames + "}", "0 dB", "6 dB")]
    [InlineData("fading: {model: nakagami, m: VALUES, " + Frames + "}", "0.5", "3")]
    [InlineData("fading: {model: rayleigh, shadowing: VALUES, " + Frames + "}", "0", "4")]
    [InlineData("fading: {model: rayleigh, seed: VALUES, " + Frames + "}", "1", "2")]
    [InlineData("hardware: VALUES", "nrf52840", "ideal", "sx1276", "{name: own, base: cc2340r2, n0: 1e-12}")]
    [InlineData("hardware: VALUES\nparameters: {p_circuit: 0, n0: 1e-11}\nsweep: {f_max: [1e5]}", "nrf52840", "ideal")]
    public async Task Each_step_gives_what_a_sweep_with_that_value_fixed_does(string yaml, params string[] values)
    {
        string swept = SweepWriter.ToJson(Read(With($"[{string.Join(", ", values)}]")));
        double[] alone = [.. (await Task.WhenAll(values.Select(value => WscrAsync(With(value))))).Select(rows => rows.Single())];

        Assert.Equal(alone, await WscrAsync(swept));
        Assert.Distinct(alone);

        string With(string text) => yaml.Replace("VALUES", text, StringComparison.Ordinal);
    }

    [Fact]
    public void Hardware_of_the_same_name_with_other_figures_is_another_sweep()
    {
        SweepSpec stored = Read("hardware: [{name: a, p_max: 1}]");

        Assert.Empty(SweepChange.Between(stored, Read("hardware: [{name: b, p_max: 2}, {name: a, p_max: 1}]")).Refused);
        Assert.NotEmpty(SweepChange.Between(stored, Read("hardware: [{name: b, p_max: 1}, {name: a, p_max: 2}]")).Refused);
    }

    [Fact]
    public async Task The_reference_trace_has_its_known_mean()
    {
        SweepSpec sweep = SweepReader.ReadOptionsAlone(
            new() { Overrides = ["bandwidth=1 MHz", "trace=" + Repository.File("tests/reference/trace.csv")] });

        Assert.Equal(67_925.62, (await WscrAsync(SweepWriter.ToJson(sweep))).Single(), 0.005);
    }

    [Theory]
    [InlineData("linear")]
    [InlineData("{model: logistic, saturation: 24 mW, steepness: 150, midpoint: 14 mW}")]
    public async Task A_trace_gives_the_mean_of_its_frames_and_leaves_other_links_to_their_distances(string harvester)
    {
        const string Rows = "[{g1: 1e-6, h2: -60 dB}, {g1: 4e-6, h2: 0}]";
        string shared = $"harvester: {harvester}\nparameters: {{d_12: 2, bandwidth: 1e6}}\n";
        double mean = (await WscrAsync($"{shared}cases: {Rows}")).Average();

        Assert.Equal(mean, (await WscrAsync($"{shared}fading: {{trace: {Rows}}}")).Single(), mean * 1e-9);
    }

    [Fact]
    public void An_axis_keeps_the_unit_that_it_was_written_in()
    {
        const string Axes = "sweep: {p0: {values: [20, 30], unit: dBm}, bandwidth: [1 kHz, 1 MHz], d_20: [1 ft], nu: [1]}";
        SweepSpec sweep = Read(SweepWriter.ToJson(Read(Axes + "\ndisplay_units: {nu: '%'}")));
        DisplayUnit dbm =
            DisplayUnit.Find(DisplayUnit.For(Parameter.TransmitPower), sweep.DisplayUnits[Parameter.TransmitPower])!;

        Assert.Equal(["p0 dBm", "nu %", "d_20 ft"], sweep.DisplayUnits.Select(unit => $"{unit.Key} {unit.Value}"));
        Assert.Equal(20, dbm.FromSi(sweep.Axes[0].Value(0, 0)), 1e-12);
        Assert.True(SweepChange.Between(Read("sweep: {d_20: [1000]}"), Read("sweep: {d_20: [1 km]}")).IsSame);
    }

    private static SweepSpec Read(string yaml, params string[] flags) =>
        SweepReader.ReadText(yaml.StartsWith('{') ? yaml : "name: a\n" + yaml, "a", new() { Overrides = flags });

    private static async Task<double[]> WscrAsync(string yaml)
    {
        string[][] rows = [.. (await InProcessSweep.CsvOfAsync(yaml)).Split('\n')[..^1].Select(line => line.Split(','))];
        return [.. rows.Skip(1).Select(row => double.Parse(row[Array.IndexOf(rows[0], "wscr")], CultureInfo.InvariantCulture))];
    }

    private static string PointsOf(SweepSpec sweep)
    {
        Parameter[] swept = [.. sweep.Axes.SelectMany(axis => axis.Parameters)];
        SweepCursor cursor = new(sweep);
        return swept.Length == 0 ? "" : $"{string.Join<Parameter>(' ', swept)}: " + string.Join(
            ' ', Enumerable.Range(0, (int)sweep.Points).Select(point =>
            {
                cursor.MoveTo(point);
                return string.Join(',', swept.Select(each => cursor.Parameters[each].ToString(CultureInfo.InvariantCulture)));
            }));
    }
}
