using WpMec.Fading;
using WpMec.Formats.Input;
using WpMec.Formats.Input.Specs;
using WpMec.Support;
using WpMec.Sweeps;
using WpMec.Unit.Input;

namespace WpMec.Unit.Specs;

public class SweepReaderTests
{
    [Fact]
    public void A_whole_sweep_is_read() => Locales.InEach(() =>
    {
        SweepSpec sweep = Read("""
            NAME: study
            parameters: {BANDWIDTH: 100 kHz, k: 1e-27}
            sweep:
              path_loss_exponent: [2.5, 2.8]
              d_20: {from: 5, to: 20, step: 1}
            schemes: [JOINT, relay]
            method: golden
            fading: {model: RICIAN, k_factor: 10 dB, shadowing: 4 dB, samples: 10k, seed: 18446744073709551615}
            precision: 0.1%
            outage_below: 29 kbit/s
            """);

        Assert.Equal(("study", 32, Method.Golden, 29e3), (sweep.Name, sweep.Points, sweep.Method, sweep.OutageBelow));
        Assert.Equal((1e5, 1e-27), (sweep.Parameters[Parameter.Bandwidth], sweep.Parameters[Parameter.Capacitance2]));
        Assert.Equal([Scheme.Joint, Scheme.Relay], sweep.Schemes);
        Assert.Equal(
            new FadingSpec(FadingModel.Rician, 10_000, ulong.MaxValue) { KFactor = 10, ShadowingDb = 4, Precision = 1e-3 },
            sweep.Fading);
    });

    [Theory]
    [InlineData("d_20: 5 m", new[] { 5.0 })]
    [InlineData("d_20: [5,10,15]", new[] { 5.0, 10, 15 })]
    [InlineData("w1: {from: 0, to: 0.3, step: 0.1}", new[] { 0, 0.1, 0.2, 0.3 })]
    [InlineData("w1: {from: 0, to: 1, step: 30%}", new[] { 0, 0.3, 0.6, 0.9 })]
    [InlineData("d_20: {from: 9, to: 4, step: -2}", new[] { 9.0, 7, 5 })]
    [InlineData("d_20: {from: 5, to: 5, step: 1}", new[] { 5.0 })]
    [InlineData("bandwidth: {from: 1k, to: 1 MHz, count: 4, scale: log}", new[] { 1e3, 1e4, 1e5, 1e6 })]
    [InlineData("n0: {from: -90 dBm, to: -70 dBm, count: 3}", new[] { 1e-12, 1e-11, 1e-10 })]
    [InlineData("n0: {from: -90 dBm, to: -65 dBm, step: 10 dB}", new[] { 1e-12, 1e-11, 1e-10 })]
    [InlineData("zip: {d_20: {from: 1, to: 3, count: 3}, d_12: [4, 5, 6]}", new[] { 1.0, 2, 3 })]
    [InlineData("cases: [{d_20: 5, mu: 1}, {mu: 0.5}]", new[] { 5.0, 10 })]
    [InlineData("cases: [{w2: 0.5, w1: 1}, {w1: 0.75}]", new[] { 0.5, 0.25 })]
    public void An_axis_has_the_values_that_were_meant(string axis, double[] expected)
    {
        Axis read = Read("sweep:\n  " + axis).Axes.Single();
        Assert.Equal(expected, Enumerable.Range(0, (int)read.Count).Select(step => read.Value(step, 0)));
    }

    [Theory]
    [InlineData("", "spec.yaml: the specification is empty")]
    [InlineData(
        "name: a\nparameters: {bandwith: 1}", "spec.yaml, line 2: unknown parameter 'bandwith'. Did you mean 'bandwidth'?")]
    [InlineData("sweep: {d20: [1]}", "Did you mean 'd_20'?")]
    [InlineData("scheme: relay", "Did you mean 'schemes'?")]
    [InlineData("schemes: [jiont]", "Did you mean 'joint'?")]
    [InlineData("schemes: [relay, Relay]", "relay is listed twice")]
    [InlineData("schemes: []", "the list is empty")]
    [InlineData("d_20: 5", "indent it under 'parameters' or 'sweep'")]
    [InlineData("parameters: {mu: 0,7}", "A comma ends a value")]
    [InlineData("parameters: {mu: [0.5]}", "mu: give one value")]
    [InlineData("parameters: {mu: .nan}", "not a number")]
    [InlineData("parameters:\n  mu: 1\n  MU: 1", "line 3: MU: this is given twice, first on line 2")]
    [InlineData("parameters: {g1: 1e-6, d_e1: 3}", "a gain stands in for its distance")]
    [InlineData("parameters: {w2: 2}", "w2 is above 1")]
    [InlineData("sweep: {w1: {from: 0, to: 2, count: 3}}", "w1 is above 1")]
    [InlineData("sweep: {cases: [{w1: 2}, {w2: 1}]}", "case 1: w1 is above 1")]
    [InlineData("sweep: {w1: [1], cases: [{w2: 1, mu: 1}, {mu: 1}]}", "no one default while w1 is swept")]
    [InlineData("sweep: {d_20: []}", "d_20: the axis is empty")]
    [InlineData("sweep:\n  d_20:\n", "line 2: d_20: the axis is empty")]
    [InlineData("sweep:\n  d_20: 5, 10", "write several values in brackets")]
    [InlineData("sweep: {d_20: {from: 20, to: 5, step: 1}}", "the axis is empty")]
    [InlineData("sweep: {d_20: {from: 5, to: 20, step: 0}}", "must not be zero")]
    [InlineData("sweep: {d_20: {from: 5, to: 20}}", "either 'step' or 'count'")]
    [InlineData("sweep: {d_20: {from: 5, to: 20, count: 2.5}}", "not a whole number")]
    [InlineData("sweep: {d_20: {from: 0, to: 20, count: 2, scale: log}}", "above zero")]
    [InlineData("sweep: {mu: {from: 0, to: 2, count: 2}}", "mu.to: '2' is out of range")]
    [InlineData("sweep: {n0: {from: -90 dBm, to: -70 dBm, step: 5}}", "'step: 5 dB'")]
    [InlineData("sweep: {k: [1e-26], k1: [1e-26]}", "k sets both users")]
    [InlineData("sweep: {d_20: [1], zip: {h2: [1e-6]}}", "a gain stands in for its distance")]
    [InlineData("sweep: {zip: {d_20: [1, 2], d_12: [1]}}", "d_20 has 2 values, d_12 has 1 value")]
    [InlineData("parameters: {d_20: 1}\nsweep: {d_20: [1]}", "line 1: d_20 cannot be fixed while d_20 is swept")]
    [InlineData("sweep: {cases: cases.csv}", "cannot name a file")]
    [InlineData("harvester: /curve.csv", "cannot name a file")]
    [InlineData("outage_below: 29k", "this needs fading")]
    [InlineData("fading: {model: rician}", "'k_factor' is missing")]
    [InlineData("fading: {model: rayleigh, k_factor: 3}", "only 'model: rician'")]
    [InlineData("fading: {model: rayleigh, samples: 0}", "out of range")]
    [InlineData("sweep: {d_20: {from: 0, to: 1, step: 1e-300}}", "more than the limit")]
    [InlineData("sweep: {mu: &r {from: 0, to: 1, count: 1e9}, nu: *r, d_20: *r}", "1e27 points")]
    [InlineData("sweep: {mu: {from: 0, to: 1, count: 1e9}}\nfading: {model: rayleigh, samples: 1e12}", "1e21 solves")]
    [InlineData("devices: a.csv", "this is a site")]
    public void A_fault_is_named(string text, string message) => Locales.InEach(() => Assert.Contains(message, Refusal(text)));

    [Fact]
    public void All_faults_are_reported_at_once() =>
        Assert.Equal(4, Refusal("parameters: {mu: 2, nu: x}\nsweep: {d_20: []}\nmethod: best").Split('\n').Length);

    [Fact]
    public void Flags_replace_what_the_file_says()
    {
        ReadOptions flags = new() { Overrides = ["g1=-50 dB", "k1=1e-27", "mu=0.1", "MU = 20%"], Method = Method.Golden };

        SweepSpec sweep = Read("parameters: {d_e1: 3, k: 1e-25, mu: 1}\nmethod: direct", flags);
        SweepSpec fair = Read("objective: proportional", new() { Objective = Objective.MaxMin });

        Assert.Equal(
            [("mu", 0.2), ("k1", 1e-27), ("k2", 1e-25), ("g1", 1e-5)],
            sweep.Parameters.Given.Select(parameter => (parameter.Name, sweep.Parameters[parameter])));
        Assert.Equal((Method.Golden, Objective.MaxMin), (sweep.Method, fair.Parameters.Objective));
    }

    [Theory]
    [InlineData("--set d_20=-3: d_20: '-3' is out of range", "d_20=-3")]
    [InlineData("h2 cannot be fixed while d_20 is swept", "d_20=3", "h2=1e-6")]
    [InlineData("a gain stands in for its distance", "g1=1e-6", "d_e1=3")]
    [InlineData("write NAME=VALUE", "mu")]
    [InlineData("not a number", "mu=")]
    public void A_bad_flag_is_named(string message, params string[] overrides) =>
        Assert.Contains(message, Refusal("sweep: {d_20: [1]}", new() { Overrides = overrides }));

    [Fact]
    public void Cases_come_from_a_file_beside_the_sweep_and_keep_their_labels()
    {
        using TempDirectory directory = new();
        directory.Write("cases.csv", "room;D_20 (m);wscr;bandwith\nhall;7,5;1;2\n");
        List<string> notes = [];

        SweepSpec sweep = SweepReader.ReadFile(directory.Write("rooms.yaml", "cases: cases.csv"), new() { Note = notes.Add });

        Assert.Equal(("rooms", 7.5), (sweep.Name, sweep.Axes[0].Value(0, 0)));
        Assert.Equal(["room", "input_wscr", "bandwith"], sweep.Axes[0].Labels.Select(label => label.Name));
        Assert.Equal(["hall"], sweep.Axes[0].Labels[0].Values);
        Assert.Contains(notes, note => note.Contains("bandwith (did you mean bandwidth?)"));
    }

    [Theory]
    [InlineData("sweep: {d_12: {from: 0.1, to: 9, count: 1e9}}", "d_12 = 0.1 m is in the near field")]
    [InlineData("sweep: {carrier: [915 MHz, 60 MHz]}\nparameters: {g2: 1e-6}", "d_12 = 4 m is in the near field")]
    [InlineData("parameters: {g2: 0}", "U2 harvests nothing")]
    [InlineData("sweep: {d_e1: [1, 9]}\nharvester: [{level: -20 dBm, eff: 0.1}, {level: 1 W, eff: 0.5}]", "U1 harvests nothing")]
    [InlineData("sweep: {d_20: [1, 1000]}", null)]
    public void Doubtful_physics_gives_one_warning(string text, string? warning)
    {
        List<string> notes = [];
        Read(text, new() { Note = notes.Add });

        string[] warnings = [.. notes.Where(note => note.StartsWith("warning: ", StringComparison.Ordinal))];
        Assert.Equal(warning is null ? 0 : 1, warnings.Length);
        Assert.All(warnings, given => Assert.Contains(warning!, given));
    }

    internal static SweepSpec Read(string text, ReadOptions? options = null) => SweepReader.ReadText(text, "spec.yaml", options);

    internal static string Refusal(string text, ReadOptions? options = null) =>
        Assert.Throws<InputException>(() => Read(text, options)).Message;
}
