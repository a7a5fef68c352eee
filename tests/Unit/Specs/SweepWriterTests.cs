using WpMec.Formats.Input.Specs;
using WpMec.Sweeps;

namespace WpMec.Unit.Specs;

public class SweepWriterTests
{
    [Theory]
    [InlineData("name: '<b>\"ü\" 😀'")]
    [InlineData("parameters: {w1: 0.7, g1: -52 dB, k: 3e-27}\nsweep: {h2: {from: -70 dB, to: -50 dB, step: 3 dB}}")]
    [InlineData("sweep: {w2: {from: 0, to: 1, step: 0.07}, f_max: [1M, 2.125]}\nschemes: all\nmethod: golden")]
    [InlineData("sweep: [{zip: {mu: [0.1, 0.2], nu: {from: 1, to: 2, count: 2}}}, {zip: {d_e1: [3], d_e2: [5]}}]")]
    [InlineData("sweep: {latin_hypercube: {count: 9, seed: 7, d_20: [3, 9], n0: {from: 1e-12, to: 1e-9, scale: log}}}")]
    [InlineData("cases: [{id: '#1', d_20: 3, x1: '=1'}, {id: id, g1: 1e-6, note (old): ''}]\nsweep: {mu: [0.5]}")]
    [InlineData("cases: {columns: ['', d_20, a, A], rows: [['# x', 3, b, c], ['#N/A', 4, 1, 2]]}")]
    [InlineData("fading: {model: rician, k_factor: 6 dB, shadowing: 3, precision: 1%}\noutage_below: 29k")]
    [InlineData("harvester: {saturation: 24 mW, steepness: 150, midpoint: 14 mW}\nparameters: {mu: 0.5}")]
    [InlineData("harvester: [{level: 3 uW, efficiency: 1.1}, {level: 7 mW, efficiency: 62.678}]")]
    [InlineData("hardware: nrf52840\nobjective: max-min\nsweep: {n0: [1 pW], p_max: [none, 1 mW], k: [1e-28]}")]
    [InlineData("hardware: sx1276\ncases: [{id: a, p_max: none}, {rate_max: none, noise_density: -160 dBm/Hz}]")]
    [InlineData("parameters: {data_carrier: 915 MHz}\nsweep: {carrier: [1 GHz], cycle_energy: [0, 20 pJ]}")]
    [InlineData("sweep: {noise_density: {from: -170 dBm/Hz, to: -150 dBm/Hz, step: 5 dB}, bandwidth: [1k, 1M]}")]
    public void The_canonical_text_gives_the_same_points_and_itself_again(string text)
    {
        SweepSpec sweep = SweepReaderTests.Read(text);
        string json = SweepWriter.ToJson(sweep);

        SweepSpec again = SweepReader.ReadText(json, "stored");

        Assert.Equal(json, SweepWriter.ToJson(again));
        Assert.Equal(
            (sweep.Name, sweep.Method, sweep.Fading, sweep.OutageBelow),
            (again.Name, again.Method, again.Fading, again.OutageBelow));
        Assert.Equal(sweep.Schemes, again.Schemes);
        Assert.Equal(Cells(sweep), Cells(again));
        Assert.Equal(Labels(sweep), Labels(again));
    }

    [Fact]
    public void Two_ways_to_say_the_same_do_not_differ() =>
        Assert.Empty(Differences("sweep: {d_20: {from: 5, to: 9, step: 2}}", """
            {"parameters": {"bandwidth": "10 kHz"}, "schemes": "joint",
                "sweep": {"D_20": {"count": 3, "to": "900 cm", "from": 5}}}
            """));

    [Theory]
    [InlineData("fading: rayleigh", "fading: {model: rayleigh, samples: 2k}", "fading.samples", "1000", "2000")]
    [InlineData("name: spec", "parameters: {p0: 2}", "parameters.p0", "3", "2")]
    [InlineData("schemes: [joint]", "schemes: [none]", "schemes", "[\"joint\"]", "[\"none\"]")]
    [InlineData("fading: rayleigh", "fading: rayleigh\nprecision: 1%", "fading.precision", SpecDifference.Absent, "0.01")]
    [InlineData("sweep: {mu: [1], nu: [1]}", "sweep: {nu: [1], mu: [1]}", "sweep (order)", "mu, nu", "nu, mu")]
    public void A_difference_is_named(string stored, string changed, string path, string before, string after) =>
        Assert.Contains(new SpecDifference(path, before, after), Differences(stored, changed));

    [Fact]
    public void A_large_table_round_trips_and_differs_briefly()
    {
        static string Cases(IEnumerable<int> distances) =>
            $$$"""{"cases": {"columns": ["d_20"], "rows": [{{{string.Join(",", distances.Select(row => $"[{row}]"))}}}]}}""";

        IEnumerable<int> distances = Enumerable.Range(1, 100_000);

        Assert.Equal(
            [new("sweep.cases.rows", "100,000 items", "99,999 items"), new("sweep.cases.rows[70]", "[70]", "[71]")],
            Differences(Cases(distances), Cases(distances.Where(distance => distance != 70))));
    }

    private static IReadOnlyList<SpecDifference> Differences(string stored, string changed) =>
        SpecDifference.Between(
            SweepWriter.ToJson(SweepReaderTests.Read(stored)), SweepWriter.ToJson(SweepReaderTests.Read(changed)));

    private static IEnumerable<string> Labels(SweepSpec sweep) =>
        sweep.Axes.SelectMany(axis => axis.Labels).SelectMany(label => label.Values.Prepend(label.Name));

    private static IEnumerable<Cell> Cells(SweepSpec sweep)
    {
        for (long point = 0; point < sweep.Points; point++)
        {
            ParameterSet parameters = sweep.Parameters.Clone();
            long rest = point;
            foreach (Axis axis in sweep.Axes.Reverse())
            {
                (rest, long step) = Math.DivRem(rest, axis.Count);
                foreach ((int column, Parameter parameter) in axis.Parameters.Index())
                {
                    parameters[parameter] = axis.Value(step, column);
                }
            }

            yield return parameters.ToCell(sweep.Harvester);
        }
    }
}
