using System.Diagnostics.CodeAnalysis;
using WpMec.Sweeps;

namespace WpMec.Paper;

/// <summary>The mean gains of joint over the two benchmarks that the paper reports, as shares.</summary>
[Experimental("WPMEC")]
public sealed record ReportedGains(double OverRelay, double OverCompute);

/// <summary>
/// A sweep of B. He, S. Bi, H. Xing and X. Lin, "Collaborative Computation Offloading in Wireless Powered Mobile-Edge
/// Computing Systems", arXiv:1908.09334, or one that goes beyond them.
/// </summary>
[Experimental("WPMEC")]
public sealed record Study(string Title, SweepSpec Spec, ReportedGains? Reported = null)
{
    /// <summary>The preset of <see cref="RealHardware"/>.</summary>
    public const string HardwareName = "nrf52840";

    public static Study ServerDistance { get; } = new(
        "Distance to the server",
        Sweep("server-distance", new(), Evenly(Parameter.ServerDistance, 5, 20, count: 16)),
        new(OverRelay: 0.279, OverCompute: 1.378));

    public static Study UserDistance { get; } = new(
        "Distance between the users",
        Sweep(
            "user-distance",
            new() { [Parameter.EnergyDistance2] = 3, [Parameter.ServerDistance] = 8 },
            Evenly(Parameter.UserDistance, 4, 8, count: 9)),
        new(OverRelay: 0.098, OverCompute: 0.478));

    public static Study EnergyDistance { get; } = new(
        "Distance from the energy node",
        Sweep("energy-distance", new(), Evenly(Parameter.EnergyDistance2, 4, 8, count: 9)),
        new(OverRelay: 0.243, OverCompute: 1.729));

    /// <summary>The paper does not name its two exponents: these are its default and a worse one.</summary>
    public static Study RateRegions { get; } = Regions("rate-regions", weights: 11);

    /// <summary>Straight lines between eleven points would cut corners, and put part of relay's region outside joint's.</summary>
    public static Study RegionOutlines { get; } = Regions("rate-region-outlines", weights: 401);

    /// <summary>Not in the paper. It holds the paper's n0 at every bandwidth, which flatters wide bands.</summary>
    public static Study CooperationGain { get; } = new(
        "Where cooperation pays",
        Sweep(
            "cooperation-gain",
            new(),
            Evenly(Parameter.ServerDistance, 2, 30, count: 57),
            new RangeAxis(new(Parameter.Bandwidth, 1e3, 1e7, Logarithmic: true), 65)) with
        {
            Schemes = [Scheme.Joint, Scheme.None, Scheme.Relay, Scheme.Compute],
        });

    /// <summary>The same map at the noise density that the paper's n0 and bandwidth imply.</summary>
    public static Study CooperationGainAtDensity { get; } = CooperationGain with
    {
        Spec = CooperationGain.Spec with
        {
            Name = "cooperation-at-noise-density",
            Parameters = new() { [Parameter.NoiseDensity] = new ParameterSet()[Parameter.NoiseDensity] },
        },
    };

    /// <summary>Not in the paper: the worst user's rate on a real radio and CPU.</summary>
    public static Study RealHardware { get; } = new(
        "What survives on real hardware",
        Sweep(
            "real-hardware",
            HardwarePresets.Find(HardwareName)!.Under(new() { Objective = Objective.MaxMin }),
            Evenly(Parameter.EnergyDistance1, 2, 14, count: 49),
            new RangeAxis(new(Parameter.CyclesPerBit, 10, 1e5, Logarithmic: true), 49)) with
        {
            Schemes = [Scheme.Joint, Scheme.None],
        });

    public static IReadOnlyList<Study> Distances { get; } = [ServerDistance, UserDistance, EnergyDistance];

    /// <summary>Those that have a figure.</summary>
    public static IReadOnlyList<Study> All { get; } = [.. Distances, RateRegions, CooperationGain, RealHardware];

    public string Name => Spec.Name;

    private static Study Regions(string name, int weights) => new(
        "Rate regions",
        Sweep(name, new(), new ListAxis(Parameter.PathLossExponent, [2.5, 2.8]), Evenly(Parameter.Weight1, 0, 1, weights)));

    private static SweepSpec Sweep(string name, ParameterSet parameters, params Axis[] axes) =>
        new(name, parameters, axes) { Schemes = Enum.GetValues<Scheme>() };

    private static RangeAxis Evenly(Parameter parameter, double from, double to, int count) =>
        new(new(parameter, from, to, Logarithmic: false), count);
}
