using System.Globalization;
using WpMec.Support;

namespace WpMec.EndToEnd.Stores;

public sealed class TimelineTests : IDisposable
{
    private const int Frames = 300;
    private const string Rayleigh = "{model: rayleigh, samples: 300}";
    private const string RealDevices =
        "p_circuit: 1e-3, p_receive: 1e-3, p_max: 1e-2, phi: 1000, rate_max: 3e6, amplifier_efficiency: 0.5, cycle_energy: 1e-12";

    private const string Ideal = "p0: 3, mu: 0.7, bandwidth: 1e6, n0: 1e-10, gamma: 1.5, nu: 0.5, phi: 100, k: 1e-26, "
        + "f_max: 3e6, w1: 0.7, w2: 0.3, p_circuit: 0, p_receive: 0, amplifier_efficiency: 1, cycle_energy: 0, "
        + "store_leakage: 0, store_initial: 0";

    private readonly TempDirectory directory = new();

    public TimelineTests() => File.Copy(Repository.File("tests/reference/trace.csv"), directory["trace.csv"]);

    public void Dispose() => directory.Dispose();

    [Theory]
    [InlineData("", "{trace: trace.csv, samples: 300}", false)]
    [InlineData(RealDevices, "{trace: trace.csv, samples: 300}", false)]
    [InlineData("store_leakage: 1e-6, store_initial: 1e-5", Rayleigh, false)]
    [InlineData(RealDevices + ", store_leakage: 3e-6, store_initial: 5e-6", Rayleigh, true)]
    [InlineData("", "{model: rician, k_factor: 2, correlation: 0.9, shadowing: 3, samples: 300}", true)]
    public async Task Every_frame_keeps_the_constraints_and_the_stores_equation_and_the_results_are_their_means(
        string changes, string fading, bool saturates)
    {
        Dictionary<string, double> parameters = [];
        foreach (string[] pair in $"{Ideal}, {changes}".Split(", ", StringSplitOptions.RemoveEmptyEntries)
            .Select(setting => setting.Split(": ")))
        {
            parameters[pair[0]] = double.Parse(pair[1], CultureInfo.InvariantCulture);
        }

        string given = string.Join(", ", parameters.Where(pair => !saturates || pair.Key != "mu")
            .Select(pair => FormattableString.Invariant($"{pair.Key}: {pair.Value}")));
        string harvester = saturates ? "{model: logistic, saturation: 4e-5, steepness: 5e4, midpoint: 2e-5}" : "linear";
        await RunAsync("out", $$"""
            parameters: {{{given}}}
            sweep: {store_capacity: [1e-5, 1e-4, 1e-3, 1e-2]}
            schemes: [joint, relay, compute, none, local]
            harvester: {{harvester}}
            fading: {{fading}}
            timeline: {{Frames}}
            """);
        (CsvTable timeline, CsvTable results) = (Table("out/timeline.csv"), Table("out/results.csv"));
        Dictionary<string, double[]> columns = timeline.Header.Except(["scheme"]).ToDictionary(name => name, timeline.Numbers);
        string[] schemes = timeline.Texts("scheme");

        Assert.Equal(results.Texts("scheme").SelectMany(scheme => Enumerable.Repeat(scheme, Frames)), schemes);
        Assert.Equal(
            results.Numbers("store_capacity").SelectMany(size => Enumerable.Repeat(size, Frames)), columns["store_capacity"]);
        Assert.Equal(schemes.Select((_, line) => (double)(line % Frames)), columns["frame"]);
        Assert.True(columns["stored_1"].Max() > 2e-5 && columns["stored_2"].Max() > 2e-5, "The stores are not used.");
        for (int row = 0; row < results.Count; row++)
        {
            Range lines = (row * Frames)..((row + 1) * Frames);
            ReplayedFrame[] frames = [.. Enumerable.Range(row * Frames, Frames).Select(line => new ReplayedFrame(
                name => columns.TryGetValue(name, out double[]? column) ? column[line]
                    : parameters.GetValueOrDefault(name, name is "p_max" or "rate_max" ? double.PositiveInfinity : double.NaN),
                schemes[line]))];

            Assert.Empty(frames.SelectMany(frame => frame.Violations(saturates ? Logistic : received => 0.7 * received)).Take(5));
            AssertCarriedOver(frames, user: 1, parameters["store_initial"], columns["stored_1"][lines]);
            AssertCarriedOver(frames, user: 2, parameters["store_initial"], columns["stored_2"][lines]);
            foreach (string name in (string[])["wscr", "x1", "x2", "t0", "stored_1", "stored_2"])
            {
                double mean = columns[name][lines].Average();
                Assert.Equal(mean, results.Numbers(name)[row], 1e-12 * mean);
            }

            double income = (2 * parameters["store_initial"]) + frames.Sum(frame => frame.Harvested(1) + frame.Harvested(2));
            double overflow = frames.Sum(frame => frame.Overflow(1) + frame.Overflow(2));
            double leaked = frames.Sum(frame => frame.Leaked(1) + frame.Leaked(2));
            Assert.Equal(overflow / income, results.Numbers("overflow_share")[row], 1e-9);
            Assert.Equal(leaked / income, results.Numbers("leakage_share")[row], 1e-9);
            Assert.InRange(results.Numbers("wscr")[row], 0, results.Numbers("wscr_bound")[row]);
        }
    }

    [Theory]
    [InlineData("bandwidth: 1e6")]
    [InlineData("bandwidth: 1e6, " + RealDevices)]
    public async Task Reordering_the_later_half_of_a_trace_leaves_the_earlier_half_as_it_was(string parameters)
    {
        string[] trace = File.ReadAllLines(directory["trace.csv"]);
        new Random(1).Shuffle(trace.AsSpan(1001));
        File.WriteAllLines(directory["shuffled.csv"], trace);
        foreach (string name in (string[])["trace", "shuffled"])
        {
            await RunAsync(
                name, $"parameters: {{{parameters}, store_capacity: 1 mJ}}\nfading: {{trace: {name}.csv}}\ntimeline: 2000");
        }

        string[] plain = File.ReadAllLines(directory["trace/timeline.csv"]);
        string[] shuffled = File.ReadAllLines(directory["shuffled/timeline.csv"]);

        Assert.Equal(plain[..1001], shuffled[..1001]);
        Assert.NotEqual(plain[1001], shuffled[1001]);
        Assert.All(
            ["g1", "g2", "h1", "h2"],
            gain => Assert.Equal(Table("shuffled.csv").Numbers(gain), Table("shuffled/timeline.csv").Numbers(gain)));
    }

    [Theory]
    [InlineData("fading: {trace: trace.csv}")]
    [InlineData("hardware: nrf52840\nfading: " + Rayleigh)]
    public async Task A_capacity_of_0_gives_the_results_without_a_store(string sweep)
    {
        sweep += "\nschemes: all\nsweep: {p0: [1, 3]}\noutage_below: 20000";
        await RunAsync("without", sweep);
        await RunAsync("empty", sweep + "\nparameters: {store_capacity: 0}");
        (CsvTable without, CsvTable empty) = (Table("without/results.csv"), Table("empty/results.csv"));

        Assert.All(without.Header, column => Assert.Equal(without.Texts(column), empty.Texts(column)));
        Assert.Equal(without.Texts("wscr"), empty.Texts("wscr_without_store"));
    }

    [Fact]
    public async Task A_rerun_lengthens_shortens_and_removes_the_timeline()
    {
        static string Sweep(int samples, string timeline) =>
            $"parameters: {{store_capacity: 1 mJ}}\nfading: {{model: rayleigh, samples: {samples}}}\n{timeline}";
        async Task<string[]> LinesAsync(int samples, int frames)
        {
            await RunAsync("out", Sweep(samples, $"timeline: {frames}"));
            return File.ReadAllLines(directory["out/timeline.csv"]);
        }

        await RunAsync("out", Sweep(150, ""));
        Assert.False(File.Exists(directory["out/timeline.csv"]));
        string[] first = await LinesAsync(samples: 150, frames: 150), longer = await LinesAsync(samples: 400, frames: 300);
        Assert.Equal(301, longer.Length);
        Assert.Equal(first, longer[..151]);
        Assert.Equal(first[..8], await LinesAsync(samples: 400, frames: 7));

        await RunAsync("out", Sweep(400, ""));
        Assert.False(File.Exists(directory["out/timeline.csv"]));
        Assert.Empty(directory.Find("out", "*.partial"));
    }

    [Fact]
    public async Task Axes_and_labels_keep_their_names_and_stay_text()
    {
        directory.Write("cases.csv", "frame,g1\n=near,2e-6\n");
        await RunAsync(
            "out", $"parameters: {{store_capacity: 1 mJ}}\nsweep: {{cases: cases.csv}}\nfading: {Rayleigh}\ntimeline: 2");
        CsvTable timeline = Table("out/timeline.csv");

        Assert.Equal(["g1", "frame", "scheme", "frame_frame", "stored_1"], timeline.Header[..5]);
        Assert.Equal(["'=near", "'=near"], timeline.Texts("frame"));
        Assert.Equal([2e-6, 2e-6], timeline.Numbers("g1"));
        Assert.Equal(2, timeline.Numbers("frame_g1").Distinct().Count());
    }

    private static double Logistic(double received)
    {
        static double Sigmoid(double power) => 1 / (1 + Math.Exp(-5e4 * (power - 2e-5)));
        return 4e-5 * (Sigmoid(received) - Sigmoid(0)) / (1 - Sigmoid(0));
    }

    private static void AssertCarriedOver(ReplayedFrame[] frames, int user, double initial, double[] stored)
    {
        Assert.Equal(initial, stored[0]);
        for (int frame = 1; frame < frames.Length; frame++)
        {
            Assert.Equal(frames[frame - 1].StoredNext(user), stored[frame], 1e-9 * frames[frame - 1].Available(user));
        }
    }

    private CsvTable Table(string file) => new(File.ReadAllText(directory[file]));

    private async Task RunAsync(string output, string yaml) =>
        (await Wpmec.RunAsync("run", directory.Write("sweep.yaml", yaml), "--out", directory[output])).Succeeded();
}
