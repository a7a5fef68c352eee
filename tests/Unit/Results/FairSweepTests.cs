using WpMec.Support;

namespace WpMec.Unit.Results;

public sealed class FairSweepTests
{
    private const string Faded = "objective: max_min\nschemes: [joint, none]\nfading: {model: rayleigh, samples: 1500}\n";

    [Theory]
    [InlineData("max_min", 30454.373, "Lower of the two rates")]
    [InlineData("proportional", 30985.758, "Proportionally fair rate")]
    public async Task The_objective_is_a_certified_column_that_leads_the_report(string objective, double expected, string axis)
    {
        using TempDirectory directory = new();

        CsvTable result =
            new(await new InProcessSweep($"objective: {objective}\nsweep: {{d_20: [10, 20]}}", directory).ExportAsync());

        Assert.Equal(expected, result.Numbers("objective_value")[0], 0.005);
        Assert.Equal((0.7 * result.Numbers("x1")[0]) + (0.3 * result.Numbers("x2")[0]), result.Numbers("wscr")[0], 1e-6);
        Assert.Equal([0, 0], result.Numbers("uncertified"));
        Assert.Contains(axis, File.ReadAllText(directory["report.html"]));
    }

    [Fact]
    public async Task Gains_and_outage_follow_the_objective_and_the_WSCR_keeps_its_meaning()
    {
        // Under none, U1's CPU caps the lower rate at 30,000 bit/s, while U2 often takes the WSCR above that.
        CsvTable result = new(await InProcessSweep.CsvOfAsync(Faded + "outage_below: 30001"));
        double[] values = [.. result.Numbers("objective_value")];

        Assert.Equal((values[0] / values[1]) - 1, result.Numbers("gain_over_none")[0], 1e-12);
        Assert.Equal(1, result.Numbers("outage")[1]);
        Assert.True(result.Numbers("wscr_p50")[1] > 30_001);
        Assert.Equal((0.7 * result.Numbers("x1")[0]) + (0.3 * result.Numbers("x2")[0]), result.Numbers("wscr")[0], 1e-6);
    }

    [Fact]
    public async Task A_precision_is_that_of_the_objective()
    {
        // The WSCR is U2's rate alone here, which varies far less than U1's.
        CsvTable result = new(await InProcessSweep.CsvOfAsync(
            "objective: max_min\nparameters: {w1: 0, d_e1: 30}\nschemes: [local]\n"
            + "fading: {model: rayleigh, samples: 100000, precision: 1%}"));

        Assert.InRange(result.Numbers("objective_value_ci95")[0] / result.Numbers("objective_value")[0], 0.008, 0.01);
        Assert.True(result.Numbers("samples")[0] > 1024);
    }

    [Fact]
    public async Task More_samples_carry_on_to_the_bytes_of_a_fresh_run()
    {
        const string Kept = "columns: [objective_value, objective_value_ci95, gain_over_none]";
        using TempDirectory directory = new();
        await new InProcessSweep(Faded.Replace("1500", "1000", StringComparison.Ordinal) + Kept, directory).ExportAsync();
        InProcessSweep extended = new(Faded + Kept, directory);

        Assert.Equal(await InProcessSweep.CsvOfAsync(Faded + Kept, batchSize: 333), await extended.ExportAsync());
        Assert.Equal(2 * 500, extended.Solves);
    }

    [Fact]
    public async Task A_label_gives_up_the_name_objective_value_only_to_a_fair_sweep()
    {
        const string Cases = "sweep: {cases: [{objective_value: mine, d_20: 10}]}\n";

        Assert.Equal(["mine"], new CsvTable(await InProcessSweep.CsvOfAsync(Cases)).Texts("objective_value"));
        Assert.Equal(
            30454.373, new CsvTable(
                await InProcessSweep.CsvOfAsync(Cases + "objective: max_min")).Numbers("objective_value")[0], 0.005);
    }
}
