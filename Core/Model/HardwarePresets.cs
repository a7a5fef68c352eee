using System.Diagnostics.CodeAnalysis;

namespace WpMec;

/// <summary>The built-in devices, each a radio and a CPU. docs/hardware.md explains how a datasheet becomes figures.</summary>
[Experimental("WPMEC")]
public static class HardwarePresets
{
    public static readonly Hardware Ideal =
        new("ideal", "The paper's devices: no power cap, and no drain but what is radiated and k·f³", [], []);

    private static readonly Part Nrf52840Radio = new(
        "Radio: Nordic's nRF52840 product specification, at 3 V.",
        Radio(topDbm: 8, circuit: 11.5e-3, efficiency: 0.17, receive: 18.8e-3, carrier: 2.4e9, rate: 1e6, sensitivityDbm: -95));

    private static readonly Part Cc2340Radio = new(
        "Radio: TI's datasheet SWRS282, at 3 V; the sensitivity of -96.5 dBm is assumed.",
        Radio(topDbm: 8, circuit: 13e-3, efficiency: 0.33, receive: 15.9e-3, carrier: 2.4e9, rate: 1e6, sensitivityDbm: -96.5));

    private static readonly Part Sx1276Radio = new(
        "Radio: Semtech's SX1276 datasheet, at 3.3 V, second-hand; 250 kbit/s at -96 dBm is assumed.",
        Radio(topDbm: 13, circuit: 56e-3, efficiency: 0.5, receive: 36e-3, carrier: 915e6, rate: 250e3, sensitivityDbm: -96));

    public static IReadOnlyList<Hardware> All { get; } =
    [
        Ideal,
        Of("nrf52840", "Nordic nRF52840, Bluetooth LE at 1 Mbit/s", Nrf52840Radio,
            new("CPU: the same; the energy of a cycle second-hand.", Cpu(64e6, 150e-12))),
        Of("cc2340r2", "TI CC2340R2, Bluetooth LE at 1 Mbit/s", Cc2340Radio,
            new("CPU: TI's datasheet SWRS282.", Cpu(48e6, 159e-12))),
        Of("sx1276", "Semtech SX1276, FSK at 250 kbit/s, with a TI MSP430FR5969", Sx1276Radio,
            new("CPU: TI's datasheet SLAS704.", Cpu(16e6, 300e-12))),
        Of("sx1276_apollo3", "Semtech SX1276, FSK at 250 kbit/s, with an Ambiq Apollo3", Sx1276Radio,
            new("CPU: the energy of a cycle second-hand; 48 MHz is assumed.", Cpu(48e6, 20e-12))),
    ];

    public static string[] Names => [.. All.Select(hardware => hardware.Name)];

    public static Hardware? Find(string name) =>
        All.FirstOrDefault(hardware => hardware.Name.Equals(name.Replace('-', '_'), StringComparison.OrdinalIgnoreCase));

    private static Hardware Of(string name, string summary, Part radio, Part cpu) =>
        new(name, summary, [.. radio.Figures, .. cpu.Figures], [radio.Source, cpu.Source]);

    /// <summary>With a hertz for each bit/s, and noise at the sensitivity, a link at that level carries just its rate.</summary>
    private static HardwareFigure[] Radio(
        double topDbm, double circuit, double efficiency, double receive, double carrier, double rate, double sensitivityDbm) =>
    [
        new(Parameter.MaxPower, Watts(topDbm)), new(Parameter.MaxRate, rate), new(Parameter.CircuitPower, circuit),
        new(Parameter.ReceivePower, receive), new(Parameter.AmplifierEfficiency, efficiency), new(Parameter.DataCarrier, carrier),
        new(Parameter.Bandwidth, rate), new(Parameter.NoiseDensity, Watts(sensitivityDbm) / rate),
    ];

    /// <summary>At a fixed voltage a cycle costs the same at any frequency, so k is as small as it may be.</summary>
    private static HardwareFigure[] Cpu(double topFrequency, double cycleEnergy) =>
    [
        new(Parameter.MaxFrequency, topFrequency), new(Parameter.CycleEnergy, cycleEnergy),
        new(Parameter.Capacitance, Parameter.Capacitance.Min),
    ];

    private static double Watts(double dbm) => Math.Pow(10, (dbm - 30) / 10);

    private sealed record Part(string Source, HardwareFigure[] Figures);
}
