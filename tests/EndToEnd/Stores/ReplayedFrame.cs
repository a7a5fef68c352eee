namespace WpMec.EndToEnd.Stores;

/// <summary>A line of timeline.csv under the equations of docs/model.md and docs/stores.md, with no solver code.</summary>
/// <param name="of">A column of the line, or else a parameter of the sweep.</param>
internal sealed class ReplayedFrame(Func<string, double> of, string scheme)
{
    private const double Tolerance = 1e-9;

    private static readonly string[] Amounts =
    [
        "b11", "b12", "b10", "b22", "b20", "t0", "t1", "t2", "t2_relay", "t2_own", "t2_compute", "t3",
        "p1", "p2_relay", "p2_own", "p3", "f1", "f2", "f2c", "stored_1", "stored_2",
    ];

    private double Z => of("t2_compute");

    public double Harvested(int user) => of("t0") * of($"harvest_{user}");

    public double Available(int user) => of($"stored_{user}") + Harvested(user);

    public double Spent(int user) => user == 1
        ? Cpu("f1") + Sending("t1", "p1") + (of("t3") * of("p_receive"))
        : ((1 - Z) * Cpu("f2")) + (Z * Cpu("f2c")) + (of("t1") * of("p_receive"))
            + Sending("t2_relay", "p2_relay") + Sending("t2_own", "p2_own") + Sending("t3", "p3");

    public double Overflow(int user) => Math.Max(0, Available(user) - Spent(user) - of("store_capacity"));

    public double Leaked(int user) => Math.Min(of("store_leakage"), Kept(user));

    public double StoredNext(int user) => Kept(user) - Leaked(user);

    /// <param name="harvester">From received to harvested power.</param>
    public IEnumerable<string> Violations(Func<double, double> harvester)
    {
        double handedOver = of("b12") + of("b10");
        (string Name, double Left, double Right)[] equations =
        [
            ("P1", of("harvest_1"), harvester(of("g1") * of("p0"))),
            ("P2", of("harvest_2"), harvester(of("g2") * of("p0"))),
            ("wscr", of("wscr"), (of("w1") * of("x1")) + (of("w2") * of("x2"))),
            ("x1", of("x1"), of("b11") + handedOver),
            ("x2", of("x2"), of("b22") + of("b20")),
            ("the frame", of("t0") + of("t1") + of("t2") + of("t3"), 1),
            ("t2", of("t2"), Math.Max(Z, of("t2_relay") + of("t2_own"))),
            ("b11", of("b11"), of("f1") / of("phi")),
            ("b12", of("b12"), Z * of("f2c") / of("phi")),
            ("b22", of("b22"), (1 - Z) * of("f2") / of("phi")),
        ];
        (string Name, double Left, double Right)[] limits =
        [
            .. Amounts.Select(name => (name + " ≥ 0", 0.0, of(name))),
            .. Slot("t1", "p1", "h1", handedOver),
            .. Slot("t3", "p3", "h1", of("nu") * handedOver),
            .. Slot("t2_relay", "p2_relay", "h2", of("b10")),
            .. Slot("t2_own", "p2_own", "h2", of("b20")),
            ("f_max", Math.Max(of("f1"), Math.Max(of("f2"), of("f2c"))), of("f_max")),
            ("U1's energy", Spent(1), Available(1)),
            ("U2's energy", Spent(2), Available(2)),
            ("relaying", scheme is "joint" or "relay" ? 0 : of("b10"), 0),
            ("helping", scheme is "joint" or "compute" ? 0 : of("b12"), 0),
            ("offloading", scheme is "local" ? of("b20") : 0, 0),
        ];
        return limits.Concat(equations).Concat(equations.Select(both => (both.Name, Left: both.Right, Right: both.Left)))
            .Where(limit => !(limit.Left <= limit.Right * (1 + Tolerance)))
            .Select(limit => $"{scheme}, frame {of("frame")}, {limit.Name}: {limit.Left} exceeds {limit.Right}");
    }

    private double Kept(int user) => Math.Max(0, Math.Min(of("store_capacity"), Available(user) - Spent(user)));

    private double Cpu(string frequency) => (of("cycle_energy") * of(frequency)) + (of("k") * Math.Pow(of(frequency), 3));

    private double Sending(string time, string power) => of(time) * (of("p_circuit") + (of(power) / of("amplifier_efficiency")));

    private (string, double, double)[] Slot(string time, string power, string gain, double bits)
    {
        double rate = of("bandwidth") * Math.Log2(1 + (of(gain) * of(power) / (of("gamma") * of("n0"))));
        return
        [
            ("bits in " + time, bits, of(time) * rate),
            (power, of(power), of("p_max")),
            ("rate in " + time, rate, of("rate_max")),
        ];
    }
}
