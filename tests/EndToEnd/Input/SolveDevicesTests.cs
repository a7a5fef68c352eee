using System.Globalization;
using System.Text.Json;
using WpMec.Support;

namespace WpMec.EndToEnd.Input;

/// <summary><c>solve</c> with hardware, harvesters and objectives.</summary>
public sealed class SolveDevicesTests : IDisposable
{
    private readonly TempDirectory directory = new();

    public void Dispose() => directory.Dispose();

    [Fact]
    public async Task One_cell_names_its_objective_and_shows_where_the_energy_goes()
    {
        Outcome outcome = (await Wpmec.RunAsync("solve", "--objective", "max-min")).Succeeded();

        Assert.StartsWith(
            "Lower rate 30454.37 bit/s (max_min objective, joint scheme, direct method)\nCertified", outcome.Output);
        Assert.Matches(
            @"energy +harvested +CPU +amplifier +circuit +receiver +unused\nU1( +[\d.]+ .J){3}( +0 J){3}\n", outcome.Output);
    }

    [Fact]
    public async Task A_files_rows_override_the_hardware()
    {
        string path = directory.Write("cells.csv", "id,p_circuit\npreset,\nown,1 mW\n");
        CellParameters preset = CellParameters.Defaults.WithHardware("nrf52840").WithObjective(Objective.Proportional);

        CsvTable table =
            new((await Wpmec.RunAsync("solve", path, "--hardware", "nrf52840", "--objective", "proportional")).Succeeded()
                .Output);

        Assert.Equal([11.5e-3, 1e-3], table.Numbers("p_circuit"));
        Assert.Equal(
            Solver.Solve([preset, preset.With("p_circuit", 1e-3)]).Select(solution => solution.ObjectiveValue),
            table.Numbers("objective_value"));
    }

    [Theory]
    [InlineData("--set store_capacity=1mJ", "--set store_capacity=1mJ: store_capacity")]
    [InlineData("--hardware {store_leakage:\t1uW}", "store_leakage")]
    [InlineData("CELLS", "cells.csv, line 1: store_v_max")]
    public async Task A_store_is_refused(string arguments, string culprit)
    {
        string cells = directory.Write("cells.csv", "d_20,store_v_max\n5,3\n");

        Outcome outcome = await Wpmec.RunAsync(["solve", .. arguments.Split(' ').Select(word => word == "CELLS" ? cells : word)]);

        Assert.Equal((2, ""), (outcome.ExitCode, outcome.Output));
        Assert.Contains(culprit + " is of a store", outcome.Errors);
    }

    [Fact]
    public async Task A_harvester_is_a_curve_or_a_logistic_model()
    {
        string flat = directory.Write("flat.csv", "level_dbm,efficiency\n-60,0.35\n20,0.35\n");
        Cell logistic = new ParameterSet().ToCell(new LogisticHarvester(24e-3, 150, 14e-3));

        Assert.Equal(1, await WscrAsync(flat) / Solver.Solve(CellParameters.Defaults.With("mu", 0.35)).Wscr, 1e-7);
        Assert.Equal(
            Direct.DirectSolver.Solve(logistic, Scheme.Joint).Wscr,
            await WscrAsync("{saturation: 24 mW, steepness: 150, midpoint: 14 mW}"));

        static async Task<double> WscrAsync(string harvester) => JsonElement
            .Parse((await Wpmec.RunAsync("solve", "--harvester", harvester, "--format", "json")).Succeeded().Output)
            .GetProperty("wscr").GetDouble();
    }

    [Fact]
    public async Task High_power_is_warned_of_once_and_only_without_a_cap()
    {
        string path = directory.Write("cells.csv", "g2,p_max\n1e-6,\n0.4,\n0.5,\n1,100 W\n");

        Outcome outcome = (await Wpmec.RunAsync("solve", path)).Succeeded();

        Assert.Matches(
            @"cells.csv, line 4: a device transmits at .* 1 more solution\.",
            Assert.Single(outcome.Errors.Split('\n'), line => line.Contains("Set p_max")));
    }

    [SkippableFact]
    public async Task Frames_of_the_droo_data_set_have_its_authors_optima()
    {
        Skip.IfNot(Repository.HasSharedData, Repository.NoSharedData);
        string bandwidth = (2e6 / 1.1).ToString(CultureInfo.InvariantCulture);

        CsvTable table = new((await Wpmec.RunAsync(
            "solve", Repository.Shared("data/droo-cells.csv"), "--scheme", "none", "--set", "w1=1", "--set", "f1_max=1e12",
            "--set", "f2_max=0", "--set", "bandwidth=" + bandwidth)).Succeeded().Output);

        Assert.NotEqual(0, table.Count);
        Assert.All(table.Numbers("wscr").Zip(table.Numbers("expected")), pair => Assert.Equal(1, pair.First / pair.Second, 1e-7));
    }
}
