using WpMec.Formats.Input;
using WpMec.Formats.Input.Specs;
using WpMec.Planning.Sites;
using WpMec.Support;
using WpMec.Sweeps;

namespace WpMec.Unit.Specs;

/// <summary>Real devices' parameters, hardware and objectives, as specifications give them.</summary>
public class RealDeviceTests
{
    private const string Geometry = "devices: [{x: 1, y: 1}]\nedge_servers: []\nenergy_nodes: {place: 1, objective: worst}\n";

    [Theory]
    [InlineData("parameters: {cycle_energy: 150 pJ}", "cycle_energy", 150e-12)]
    [InlineData("parameters: {cycle_energy: 0.3 nJ/cycle}", "cycle_energy", 0.3e-9)]
    [InlineData("parameters: {noise_density: -170 dBm/Hz, bandwidth: 1 MHz}", "n0", 1e-14)]
    [InlineData("cases: [{noise_density_dbm_per_hz: -170}]", "n0", 1e-16)]
    [InlineData("hardware: nrf52840", "n0", 3.1622776601683794e-13)]
    [InlineData("hardware: nrf52840\nparameters: {n0: 1 pW}", "n0", 1e-12)]
    [InlineData("hardware: nrf52840\nsweep: {n0: [1 pW]}", "n0", 1e-12)]
    [InlineData("hardware: nrf52840\nsweep: {f1_max: [1M]}", "f2_max", 64e6)]
    [InlineData("hardware: nrf52840\ncases: [{p_receive: '', d_20: 3}]", "p_receive", 18.8e-3)]
    [InlineData("hardware: nrf52840\ncases: [{n0: '', bandwidth: 100k}]", "n0", 3.1622776601683794e-14)]
    [InlineData("hardware: {base: nrf52840, n0: 2 pW}", "n0", 2e-12)]
    [InlineData("hardware: {base: sx1276-apollo3, f1_max: 1M}", "f2_max", 48e6)]
    [InlineData("cases: [{data_carrier: '', carrier: 868 MHz}]", "data_carrier", 868e6)]
    [InlineData("cases: [{noise_density: '', bandwidth: 1k}]", "n0", 1e-10)]
    public void The_value_in_force_survives_storing(string text, string name, double expected)
    {
        SweepCursor cursor = new(SweepReader.ReadText(Canonical(text), "stored"));
        cursor.MoveTo(0);

        Assert.Equal(1, cursor.Parameters[Parameter.Find(name)!] / expected, 1e-14);
    }

    [Theory]
    [InlineData("parameters: {n0: 1 pW, noise_density: 1e-18}", "n0 and noise_density are both given")]
    [InlineData("parameters: {n0: 1 pW}\nsweep: {noise_density: [1e-18]}", "n0 cannot be fixed while noise_density is swept")]
    [InlineData("parameters: {p_max: -3}", "from 0 to 1e6 W, or none. If it is in dBm")]
    [InlineData("parameters: {cycle_energy: 1 MJ}", "millijoules or megajoules")]
    [InlineData("cases: [{h1: '', phi: 1}]\nsweep: {data_carrier: [1G, 2G]}", "no one default while data_carrier is swept")]
    [InlineData("hardware: cc2340r2\ncases: [{n0: '', phi: 1}]\nsweep: {bandwidth: [1k]}", "while bandwidth is swept")]
    [InlineData("hardware: {f1_max: 1M}\ncases: [{f_max: '', phi: 1}]", "the two users differ")]
    [InlineData("hardware: {d_20: 3}", "d_20 is no property of hardware")]
    [InlineData("hardware: [ideal, ideal]", "listed twice")]
    [InlineData("hardware: node.yaml", "cannot name a file. Write its parameters inline")]
    [InlineData("objective: worst", "Choose from sum, max_min, proportional")]
    public void A_fault_is_named(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Canonical(text)).Message);

    [Fact]
    public void Set_replaces_a_files_way_of_giving_the_noise()
    {
        ReadOptions options = new() { Overrides = ["noise_density=1e-18"] };

        Assert.Equal(1e-14, SweepReader.ReadText("parameters: {n0: 1 pW}", "s", options).Parameters[Parameter.Noise], 1e-28);
    }

    [Fact]
    public void Defaults_written_out_change_no_canonical_text()
    {
        const string Defaults = """
            hardware: ideal
            objective: sum
            parameters: {p_max: none, rate_max: inf, p_circuit: 0, p_receive: 0, amplifier_efficiency: 100%, cycle_energy: 0,
              data_carrier: 915 MHz}
            """;

        Assert.Equal(Canonical("name: s"), Canonical(Defaults));
        Assert.DoesNotMatch("p_max|objective|hardware|data_carrier", Canonical(Defaults));
        Assert.Equal(CanonicalSite(Geometry), CanonicalSite(Geometry + Defaults));
        Assert.Equal(CanonicalSite("cells: [{d_20: 3}]"), CanonicalSite("cells: [{d_20: 3, p_max: none, p_circuit: 0}]"));
    }

    [Fact]
    public void A_sites_cells_keep_their_devices_and_objective_when_stored()
    {
        const string Text = """
            hardware: nrf52840
            objective: proportional
            cells: [{n0: 1 pW}, {p_max: none, p_circuit: 0}, {carrier: 2.4 GHz}, {data_carrier: 915 MHz, bandwidth: 1k}]
            """;
        Cell[] Cells(string text) => [.. SiteReader.ReadText(text, "s").Cells.Select(cell => cell.Parameters.ToCell())];

        Assert.Equal(Cells(Text), Cells(CanonicalSite(Text)));
        Assert.Equal(CanonicalSite(Text), CanonicalSite(CanonicalSite(Text)));
        Assert.All(Cells(Text), cell => Assert.Equal((Objective.Proportional, 0.17), (cell.Objective, cell.AmplifierEfficiency)));
        Assert.Equal(double.PositiveInfinity, Cells(Text)[1].MaxPower);
    }

    [Theory]
    [InlineData("sum", "place: 2", PlacementObjective.Total)]
    [InlineData("max_min", "place: 2", PlacementObjective.Worst)]
    [InlineData("proportional", "place: 2", PlacementObjective.GeometricMean)]
    [InlineData("max_min", "place: 2, objective: total", PlacementObjective.Total)]
    [InlineData("proportional", "place: auto, min_rate: 5", PlacementObjective.Worst)]
    public void Placement_follows_the_sites_objective_unless_told_otherwise(
        string own, string request, PlacementObjective expected)
    {
        string text = $"devices: [[0, 0], [9, 9]]\nedge_servers: [[1, 1]]\nenergy_nodes: {{{request}}}\nobjective: {own}";

        Assert.Equal(expected, SiteReader.ReadText(CanonicalSite(text), "stored").Placement!.Objective);
    }

    [Theory]
    [InlineData("p_max", "0.001")]
    [InlineData("P_max (dBm)", "low")]
    [InlineData("rate_max", "none")]
    [InlineData("objective_value", "7")]
    public void A_stored_label_named_like_a_later_parameter_stays_a_label(string title, string label)
    {
        string stored = Canonical($"cases: [{{tag: '{label}', d_20: 3}}]").Replace("tag", title);

        SweepSpec sweep = SweepReader.ReadText(stored, "stored");

        Assert.Equal([Parameter.ServerDistance], sweep.Axes[0].Parameters);
        Assert.Equal(stored, SweepWriter.ToJson(sweep));
    }

    [Fact]
    public void A_stored_label_does_not_resume_as_a_parameter()
    {
        string stored = Canonical("cases: [{tag: '0.001', d_20: 3}]").Replace("tag", "p_max");

        Assert.Contains(
            "'p_max': was a label", SweepChange.Between(stored, Canonical("cases: [{p_max: '0.001', d_20: 3}]")).Describe());
    }

    [Fact]
    public void A_file_of_hardware_is_stored_as_its_figures_and_names_its_faults()
    {
        using TempDirectory directory = new();
        string sweep = directory.Write("s.yaml", "hardware: node.yaml");
        directory.Write("node.yaml", "description: ours\nbase: nrf52840\np_max: 0 dBm");

        Assert.Equal(
            Canonical("hardware: nrf52840\nparameters: {p_max: 1 mW}"), SweepWriter.ToJson(SweepReader.ReadFile(sweep, new())));

        directory.Write("node.yaml", "base: nrf52840\npmax: 0 dBm");
        Assert.Contains(
            "node.yaml, line 2: unknown parameter 'pmax'. Did you mean 'p_max'?",
            Assert.Throws<InputException>(() => SweepReader.ReadFile(sweep, new())).Message);
    }

    [Fact]
    public void Each_link_has_its_own_near_field()
    {
        ParameterSet cell = new ParameterSet()
            .With(Parameter.DataCarrier, 2.4e9).With(Parameter.UserDistance, 0.2).With(Parameter.EnergyDistance1, 0.2);

        Assert.StartsWith("d_e1 = 0.2 m", Assert.Single(CellWarnings.NearField(cell)));
    }

    [Fact]
    public void Every_presets_figures_are_in_range() => Assert.All(
        HardwarePresets.All.SelectMany(hardware => hardware.Figures),
        figure => Assert.True(figure.Parameter.Allows(figure.Value)));

    private static string Canonical(string text) => SweepWriter.ToJson(SweepReader.ReadText(text, "s"));

    private static string CanonicalSite(string text) => SiteWriter.ToJson(SiteReader.ReadText(text, "s"));
}
