using WpMec.Support;

namespace WpMec.Unit.Results;

public sealed class FadingSweepTests
{
    [Fact]
    public async Task The_default_cell_agrees_with_a_conic_solvers_Rayleigh_study()
    {
        CsvTable result =
            new(await InProcessSweep.CsvOfAsync("fading: {model: rayleigh, samples: 200000, seed: 1}\noutage_below: 28410"));

        // The reference is 30,399 with a standard error of 9, and a 5 % quantile of about 28,410.
        double standardError = double.Hypot(9, result.Numbers("wscr_ci95")[0] / 1.96);
        Assert.Equal(30_399, result.Numbers("wscr")[0], 3 * standardError);
        Assert.Equal(0.05, result.Numbers("outage")[0], 0.004);
        Assert.Equal(28_410, result.Numbers("wscr_p05")[0], 300.0);
        Assert.Equal(0, result.Numbers("uncertified")[0]);
    }

    [Fact]
    public async Task The_interval_covers_a_long_runs_mean_for_about_95_percent_of_seeds()
    {
        double mean =
            new CsvTable(await InProcessSweep.CsvOfAsync("fading: {model: rayleigh, samples: 1e6, seed: 0}")).Numbers("wscr")[0];
        int covered = 0;
        for (int seed = 1; seed <= 300; seed++)
        {
            CsvTable result = new(await InProcessSweep.CsvOfAsync($"fading: {{model: rayleigh, samples: 3000, seed: {seed}}}"));
            covered += Math.Abs(result.Numbers("wscr")[0] - mean) <= result.Numbers("wscr_ci95")[0] ? 1 : 0;
        }

        // 285 is expected, with a standard deviation of 3.8.
        Assert.InRange(covered, 274, 296);
    }

    [Theory]
    [InlineData("{model: rician, k_factor: 3, shadowing: 4 dB, samples: 3001}")]
    [InlineData("{model: rayleigh, samples: 9000, precision: 0.2%}")]
    public async Task Results_do_not_depend_on_the_batch_size(string fading)
    {
        string yaml = $"sweep: {{d_20: [5, 10, 20]}}\nschemes: [joint, relay, local]\nfading: {fading}";
        string expected = await InProcessSweep.CsvOfAsync(yaml);

        Assert.Equal(expected, await InProcessSweep.CsvOfAsync(yaml, batchSize: 333));
        Assert.Equal(expected, await InProcessSweep.CsvOfAsync(yaml, batchSize: 100_000));
    }

    [Theory]
    [InlineData("")]
    [InlineData(", precision: 0.01%")]
    public async Task More_samples_solve_only_the_new_frames(string precision)
    {
        string Yaml(int samples) => $"sweep: {{d_12: [3, 4]}}\nfading: {{model: rayleigh, samples: {samples}{precision}}}";
        using TempDirectory directory = new();
        InProcessSweep first = new(Yaml(700), directory, batchSize: 2000);
        await first.ExportAsync();
        InProcessSweep extended = new(Yaml(9000), directory);

        Assert.Equal(await InProcessSweep.CsvOfAsync(Yaml(9000)), await extended.ExportAsync());
        Assert.Equal(2 * (9000 - 700), extended.Solves);
    }

    [Fact]
    public async Task Each_point_stops_once_it_is_precise()
    {
        CsvTable result = new(await InProcessSweep.CsvOfAsync(
            "sweep: {d_e1: [2, 12]}\nfading: {model: rayleigh, samples: 1e9, precision: 0.1%}"));

        Assert.All(
            result.Numbers("wscr_ci95").Zip(result.Numbers("wscr")),
            row => Assert.InRange(row.First / row.Second, 0.0005, 0.001));
        Assert.True(result.Numbers("samples")[0] < result.Numbers("samples")[1]);
    }

    [Fact]
    public async Task Frames_that_are_all_alike_do_not_pass_for_precise_at_once()
    {
        CsvTable result = new(await InProcessSweep.CsvOfAsync(
            "parameters: {p0: 0}\nfading: {model: rayleigh, samples: 1e9, precision: 0.01%}"));

        Assert.Equal(30 * 1024, result.Numbers("samples")[0]);
    }

    [Fact]
    public async Task Points_and_schemes_see_the_same_frames()
    {
        CsvTable result = new(await InProcessSweep.CsvOfAsync(
            "sweep: {d_20: [5, 10]}\nschemes: [joint, local]\nfading: {model: rayleigh, samples: 2000}"));
        double[] means = result.Numbers("wscr");

        // Local computing does not use the link to the server.
        Assert.Equal(means[1], means[3]);
        Assert.Equal((means[0] / means[1]) - 1, result.Numbers("gain_over_local")[0], 1e-12);
        Assert.InRange(result.Numbers("gain_over_local_ci95")[0], 1e-6, result.Numbers("wscr_ci95")[0] / means[0]);
    }
}
