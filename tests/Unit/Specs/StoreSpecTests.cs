using WpMec.Formats.Input;
using WpMec.Formats.Input.Specs;
using WpMec.Planning.Sites;
using WpMec.Sweeps;

namespace WpMec.Unit.Specs;

/// <summary>Energy stores, timelines and correlated fading, as specifications give them.</summary>
public class StoreSpecTests
{
    private const string Fading = "\nfading: rayleigh";
    private const string Capacitor = "{store_capacitance: 100 µF, store_v_max: 3 V, store_v_min: 1000 mV}";
    private const string Store = "parameters: {store_capacity: 1 mJ}";
    private const string Geometry = "\ndevices: [{x: 1, y: 1}]\nedge_servers: []\nenergy_nodes: [{x: 3, y: 3}]";

    [Theory]
    [InlineData("parameters: {store_capacity: 0}", "", 0.0)]
    [InlineData("parameters: " + Capacitor, "", 0.4)]
    [InlineData("parameters: " + Capacitor, "store_v_min=0", 0.45)]
    [InlineData("parameters: " + Capacitor, "store_capacity=2mJ", 2.0)]
    [InlineData("parameters: " + Capacitor, "store_capacity=1mJ,2mJ", 1.0, 2.0)]
    [InlineData("parameters: {store_v_max: 2}\nsweep: {store_capacitance: [0, 1 mF]}", "", 0.0, 2.0)]
    [InlineData("parameters: {store_v_max: 2}\nsweep: {store_capacitance: [0, 1 mF]}", "store_capacity=3mJ", 3.0)]
    [InlineData("parameters: {store_capacitance: 100 uF, store_v_max: 3.3, store_initial: 544.5 uJ}", "", 0.5445)]
    [InlineData("hardware: " + Capacitor, "", 0.4)]
    [InlineData("hardware: " + Capacitor, "store_capacity=2mJ", 2.0)]
    [InlineData("hardware: [ideal, " + Capacitor + "]", "", 0.0, 0.4)]
    [InlineData("hardware: [ideal, " + Capacitor + "]", "store_capacity=1mJ,2mJ", 1.0, 2.0, 1.0, 2.0)]
    [InlineData("cases: [{store_capacitance_uF: 500, store_v_max: 2}, {store_capacitance_uF: '', phi: 1}]", "", 1.0, 0.0)]
    [InlineData("sweep: {zip: {store_capacity: [1 mJ, 4 mJ], store_initial: [1 mJ, 4 mJ]}}", "", 1.0, 4.0)]
    [InlineData("sweep: {union: [{store_capacity: 2 mJ, store_initial: 1 mJ}, {d_20: 5}]}", "", 2.0, 0.0)]
    public void The_capacity_in_force_survives_storing(string text, string flag, params double[] millijoules)
    {
        SweepSpec sweep = SweepReader.ReadText(Canonical(text + Fading, flag), "stored");
        SweepCursor cursor = new(sweep);

        Assert.True(sweep.HasStores);
        Assert.Equal(millijoules.Length, sweep.Points);
        Assert.All(millijoules, (expected, point) =>
        {
            cursor.MoveTo(point);
            Assert.Equal(expected, cursor.Parameters[Parameter.StoreCapacity] * 1e3, 1e-12);
        });
    }

    [Theory]
    [InlineData(Store, "line 1: store_capacity needs frames that differ")]
    [InlineData(Store + Fading + "\nobjective: max_min", "only with the objective sum, not max_min")]
    [InlineData(Store + Fading + "\nmethod: golden", "only with the method direct, not golden")]
    [InlineData("name: s\nhardware: " + Capacitor, "line 2: store_capacitance needs frames that differ")]
    [InlineData("parameters: {store_leakage: 1 uW}" + Fading, "store_leakage needs a store")]
    [InlineData("parameters: {store_initial: 1 uJ}" + Fading, "store_initial needs a store")]
    [InlineData("parameters: {store_v_max: 3}" + Fading, "store_v_max needs store_capacitance")]
    [InlineData("parameters: {store_capacitance: 1}" + Fading, "store_capacitance needs a store_v_max")]
    [InlineData("parameters: {store_capacitance: 1 MF}" + Fading, "millifarads or microfarads")]
    [InlineData("parameters: {store_v_max: 3, store_capacity: 1}" + Fading, "store_v_max and store_capacity are both given")]
    [InlineData("parameters: {store_capacitance: 1, store_v_max: 2, store_v_min: 3}" + Fading, "is 3 V, which is above")]
    [InlineData("parameters: {store_capacity: 1, store_initial: 2}" + Fading, "is 2 J, which is above store_capacity, 1 J")]
    [InlineData("fading: {model: nakagami, m: 2, correlation: 0.5}", "only 'model: rayleigh' and 'model: rician'")]
    [InlineData("fading: {model: none, shadowing: 3, correlation: 0.5}", "only 'model: rayleigh' and 'model: rician'")]
    [InlineData("fading: {model: rayleigh, correlation: 1}", "0 to 0.999999")]
    public void Sweeps_and_sites_name_the_same_fault(string text, string cause)
    {
        Assert.Contains(cause, Assert.Throws<InputException>(() => Canonical(text)).Message);
        Assert.Contains(cause, Assert.Throws<InputException>(() => SiteReader.ReadText(text + Geometry, "s")).Message);
    }

    [Theory]
    [InlineData("sweep: {store_capacity: [1, 4], store_initial: [1, 4]}", "line 1: at one of the sweep's points, store_initial")]
    [InlineData("sweep: {zip: {store_capacity: [1, 2, 4], store_initial: [1, 3, 4]}}", "is 3 J, which is above")]
    [InlineData("sweep: {union: [{store_capacity: 2}, {store_initial: 1}]}", "above store_capacity, 0 J")]
    [InlineData("parameters: {store_initial: 1 uJ}\nhardware: [" + Capacitor + ", ideal]", "above store_capacity, 0 J")]
    [InlineData("hardware: " + Capacitor + "\nsweep: {store_v_max: {from: 3, to: 0.5, count: 9}}", "above store_v_max, 0.5 V")]
    [InlineData("hardware: " + Capacitor + "\ncases: [{store_capacity: '', phi: 1}]", "no default while store_capacitance")]
    [InlineData("hardware: {store_capacity: 1}\ncases: [{store_capacitance: '', phi: 1}]", "no default while store_capacity")]
    [InlineData("cases: [{store_capacitance: 1, store_v_max: ''}]", "needs a store_v_max")]
    [InlineData("timeline: 10", "timeline: this needs a store")]
    [InlineData("sweep: {store_capacity: {from: 0, to: 1, count: 20k}}\ntimeline: 501", "the limit is 1e7")]
    public void A_sweep_is_checked_at_every_point(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Canonical(text + Fading)).Message);

    [Theory]
    [InlineData("fading: {trace: [{h1: 1e-6}], correlation: 0.5}", "a trace gives the frames themselves")]
    [InlineData("fading: {model: nakagami, m: 2, correlation: [0, 0.5]}", "only 'model: rayleigh' and 'model: rician'")]
    [InlineData("sweep: {correlation: [0, 0.5]}", "this needs fading")]
    public void Correlation_needs_its_models(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Canonical(text)).Message);

    [Theory]
    [InlineData("fading: {model: rayleigh, correlation: 90%}", "")]
    [InlineData("fading: {model: rician, k_factor: 2, correlation: [0.9, 0]}", "")]
    [InlineData(Fading, "correlation=0.9")]
    public void Correlation_survives_storing(string text, string flag)
    {
        SweepSpec sweep = SweepReader.ReadText(Canonical(text, flag), "stored");
        SweepCursor cursor = new(sweep);
        cursor.MoveTo(0);

        Assert.Equal((true, 0.9), (sweep.IsCorrelated, sweep.Fading!.At(cursor.Parameters).Correlation));
    }

    [Fact]
    public void A_mistyped_store_is_the_only_fault() => Assert.Single(Assert.Throws<InputException>(
        () => Canonical("parameters: {store_capacity: 1 mW}\ncolumns: [wscr_bound]\ntimeline: 5" + Fading)).Message.Split('\n'));

    [Fact]
    public void What_is_switched_off_is_not_stored()
    {
        Assert.Equal(Canonical(Fading), Canonical("fading: {model: rayleigh, correlation: 0}\ntimeline: 0"));
        Assert.DoesNotMatch("store|correlation|timeline", Canonical(Fading));
    }

    [Fact]
    public void A_timeline_may_change_on_a_stored_sweep()
    {
        string stored = Canonical(Store + Fading, "timeline=20");
        SpecChange change = SweepChange.Between(Canonical(Store + Fading), stored);

        Assert.Equal(20, SweepReader.ReadText(stored, "stored").Timeline);
        Assert.Equal((false, 0), (change.IsSame, change.Refused.Count));
    }

    [Fact]
    public void A_stored_sweep_cannot_gain_its_first_store() => Assert.NotEmpty(SweepChange.Between(
        Canonical("hardware: [ideal]" + Fading), Canonical($"hardware: [ideal, {Capacitor}]" + Fading)).Refused);

    [Fact]
    public void Each_listed_cell_may_have_its_own_store()
    {
        const string Cells = "\ncells: [{d_20: 3}, {store_capacity: 0}, {store_capacity: 2 mJ}, {store_v_min: 0}]";
        SiteSpec site =
            SiteReader.ReadText($"parameters: {Capacitor}\nfading: {{model: rayleigh, correlation: 0.5}}{Cells}", "s");
        site = SiteReader.ReadText(SiteWriter.ToJson(site), "stored");

        Assert.Equal(0.5, site.Fading!.Correlation);
        Assert.Equal([0.4, 0, 2, 0.45], site.Cells.Select(cell => Math.Round(cell.Parameters[Parameter.StoreCapacity] * 1e3, 9)));
    }

    [Theory]
    [InlineData(Store + Fading + "\ncells:\n- {store_initial: 0}\n- {store_initial: 1}", "line 5: store_initial is 1 J")]
    [InlineData(Store + Fading + "\ncells: [{store_v_max: 3}]", "store_capacity and store_v_max are both given")]
    [InlineData("name: s\ncells: [{store_capacity: 3}]", "line 2: store_capacity needs frames")]
    public void A_listed_cells_fault_is_named(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => SiteReader.ReadText(text, "s")).Message);

    [Fact]
    public void The_library_refuses_a_store() => Assert.Contains(
        "single frame", Assert.Throws<ArgumentException>(() => CellParameters.Defaults.With("store_capacity", 1)).Message);

    private static string Canonical(string text, string flag = "") =>
        SweepWriter.ToJson(SweepReader.ReadText(text, "s", new() { Overrides = flag.Length > 0 ? [flag] : [] }));
}
