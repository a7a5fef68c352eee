using System.Diagnostics.CodeAnalysis;

namespace WpMec;

/// <summary>What a number measures, which decides the units that it may carry.</summary>
[Experimental("WPMEC")]
public enum Dimension
{
    /// <summary>No unit.</summary>
    Number,

    /// <summary>A share: a bare number or a percentage.</summary>
    Fraction,

    /// <summary>A ratio of powers: a bare number, dB or dBi.</summary>
    Gain,
    Power,
    Frequency,
    Length,
    BitRate,
    Energy,

    /// <summary>Power per hertz.</summary>
    PowerDensity,

    /// <summary>A difference of levels, kept in dB.</summary>
    Decibels,
    Capacitance,
    Voltage,
}

/// <summary>A named input of the model. Parsers, help, schemas and docs all derive from these declarations.</summary>
[Experimental("WPMEC")]
public sealed class Parameter
{
    private static readonly List<Parameter> Declared = [];

    public static readonly Parameter TransmitPower =
        new("p0", Dimension.Power, "W", 3, 0, 1e6, "Transmit power of the energy node");
    public static readonly Parameter Efficiency =
        new("mu", Dimension.Fraction, "", 0.7, 0, 1, "Efficiency of the linear harvester");
    public static readonly Parameter Noise = new("n0", Dimension.Power, "W", 1e-10, 1e-30, 1, "Receiver noise power");
    public static readonly Parameter SnrGap = new("gamma", Dimension.Gain, "", 1, 1, 1e6, "SNR gap to channel capacity");
    public static readonly Parameter Bandwidth = new("bandwidth", Dimension.Frequency, "Hz", 1e4, 1e-3, 1e13, "Bandwidth");
    public static readonly Parameter ResultRatio = new("nu", Dimension.Fraction, "", 0.5, 0, 1e3, "Result bits per task bit");
    public static readonly Parameter CyclesPerBit =
        new("phi", Dimension.Number, "cycles/bit", 100, 1e-3, 1e9, "CPU cycles per task bit");
    public static readonly Parameter Capacitance1 =
        new("k1", Dimension.Number, "W/Hz³", 1e-26, 1e-40, 1e-10, "Effective capacitance of U1's CPU");
    public static readonly Parameter Capacitance2 =
        new("k2", Dimension.Number, "W/Hz³", 1e-26, 1e-40, 1e-10, "Effective capacitance of U2's CPU");
    public static readonly Parameter MaxFrequency1 =
        new("f1_max", Dimension.Frequency, "Hz", 3e6, 0, 1e15, "Top frequency of U1's CPU") { IsLimit = true };
    public static readonly Parameter MaxFrequency2 =
        new("f2_max", Dimension.Frequency, "Hz", 3e6, 0, 1e15, "Top frequency of U2's CPU") { IsLimit = true };
    public static readonly Parameter Weight1 = new("w1", Dimension.Fraction, "", 0.7, 0, 1e6, "Weight of U1's rate");
    public static readonly Parameter Weight2 = new("w2", Dimension.Fraction, "", 0.3, 0, 1e6, "Weight of U2's rate");
    public static readonly Parameter EnergyDistance1 = Distance("d_e1", 6, "the energy node to U1");
    public static readonly Parameter EnergyDistance2 = Distance("d_e2", 4, "the energy node to U2");
    public static readonly Parameter UserDistance = Distance("d_12", 4, "U1 to U2");
    public static readonly Parameter ServerDistance = Distance("d_20", 10, "U2 to the server");
    public static readonly Parameter EnergyGain1 = Gain("g1", "the energy node to U1");
    public static readonly Parameter EnergyGain2 = Gain("g2", "the energy node to U2");
    public static readonly Parameter UserGain = Gain("h1", "U1 to U2");
    public static readonly Parameter ServerGain = Gain("h2", "U2 to the server");
    public static readonly Parameter PathLossExponent =
        new("path_loss_exponent", Dimension.Number, "", 2.5, 1, 10, "Path-loss exponent");
    public static readonly Parameter AntennaGain = new("antenna_gain", Dimension.Gain, "", 2, 0, 1e6, "Antenna power gain");
    public static readonly Parameter Carrier = new("carrier", Dimension.Frequency, "Hz", 915e6, 1e3, 1e13, "Carrier frequency");
    public static readonly Parameter Capacitance = new("k", Capacitance1, Capacitance2, "Effective capacitance of both CPUs");
    public static readonly Parameter MaxFrequency = new("f_max", MaxFrequency1, MaxFrequency2, "Top frequency of both CPUs");

    public static readonly Parameter MaxPower =
        new("p_max", Dimension.Power, "W", double.PositiveInfinity, 0, 1e6, "Top radiated power of each user") { IsLimit = true };

    public static readonly Parameter MaxRate =
        new("rate_max", Dimension.BitRate, "bit/s", double.PositiveInfinity, 0, 1e15,
            "Top bit rate of a link")
        { IsLimit = true };

    public static readonly Parameter CircuitPower =
        new("p_circuit", Dimension.Power, "W", 0, 0, 1e3, "Drawn while sending, beside the amplifier");

    public static readonly Parameter ReceivePower = new("p_receive", Dimension.Power, "W", 0, 0, 1e3, "Drawn while receiving");

    public static readonly Parameter AmplifierEfficiency =
        new("amplifier_efficiency", Dimension.Fraction, "", 1, 1e-6, 1, "Radiated over drawn power");

    public static readonly Parameter CycleEnergy =
        new("cycle_energy", Dimension.Energy, "J", 0, 0, 1e-3, "Energy of a CPU cycle at any frequency");

    public static readonly Parameter NoiseDensity =
        new("noise_density", Dimension.PowerDensity, "W/Hz", null, 1e-27, 1e-3,
            "Noise per hertz, which makes n0 follow the bandwidth");

    public static readonly Parameter DataCarrier =
        new("data_carrier", Dimension.Frequency, "Hz", null, 1e3, 1e13, "Carrier frequency of h1 and h2");

    public static readonly Parameter StoreCapacity =
        new("store_capacity", Dimension.Energy, "J", 0, 0, 1e9, "Most energy that a user carries to the next frame");

    public static readonly Parameter StoreLeakage =
        new("store_leakage", Dimension.Power, "W", 0, 0, 1e3, "Lost from a store, down to zero");

    public static readonly Parameter StoreInitial =
        new("store_initial", Dimension.Energy, "J", 0, 0, 1e9, "In a store before the first frame");

    public static readonly Parameter StoreCapacitance =
        new("store_capacitance", Dimension.Capacitance, "F", null, 0, 1e3, "Capacitance of each store");

    public static readonly Parameter StoreMaxVoltage =
        new("store_v_max", Dimension.Voltage, "V", null, 0, 1e3, "Voltage of the full capacitor");

    public static readonly Parameter StoreMinVoltage =
        new("store_v_min", Dimension.Voltage, "V", 0, 0, 1e3, "Lowest voltage at which the device runs");

    /// <summary>Those of the energy stores. They link frames, so a single frame has no use for them.</summary>
    public static readonly IReadOnlyList<Parameter> OfStore =
        [StoreCapacity, StoreLeakage, StoreInitial, StoreCapacitance, StoreMaxVoltage, StoreMinVoltage];

    /// <summary>Those of the model, declared above. The ones below can only be axes of a sweep.</summary>
    public static readonly IReadOnlyList<Parameter> All = [.. Declared];

    /// <summary>Those that solving a single frame takes: all but the stores'.</summary>
    public static readonly IReadOnlyList<Parameter> OfFrame = [.. All.Except(OfStore)];

    public static readonly Parameter KFactor = new("k_factor", Dimension.Gain, "", 0, 0, 1e6, "Rician K factor");
    public static readonly Parameter NakagamiShape = new("m", Dimension.Number, "", 1, 0.5, 1e6, "Nakagami shape");
    public static readonly Parameter Shadowing = new("shadowing", Dimension.Decibels, "dB", 0, 0, 30, "Shadowing");
    public static readonly Parameter Seed = new("seed", Dimension.Number, "", 1, 0, 1L << 53, "Seed");

    public static readonly Parameter Correlation =
        new("correlation", Dimension.Fraction, "", 0, 0, 0.999999, "Correlation of the scattered amplitude from frame to frame");

    /// <summary>The settings of fading that can be swept.</summary>
    public static readonly IReadOnlyList<Parameter> OfFading = [KFactor, NakagamiShape, Shadowing, Seed, Correlation];

    /// <summary>Which grid of a union a point is from, counting from 1.</summary>
    public static readonly Parameter Grid = new("grid", Dimension.Number, "", 1, 1, int.MaxValue, "Grid");

    /// <summary>The four links in the order g1, g2, h1, h2. A gain stands in for its distance.</summary>
    public static readonly (Parameter Gain, Parameter Distance)[] Links =
    [
        (EnergyGain1, EnergyDistance1), (EnergyGain2, EnergyDistance2), (UserGain, UserDistance), (ServerGain, ServerDistance),
    ];

    private static readonly Parameter?[] Alternatives = [.. Declared.Select(FindAlternative)];

    private Parameter(string name, Dimension dimension, string unit, double? standard, double min, double max, string description)
    {
        (Name, Dimension, Unit, Default, Min, Max, Description) = (name, dimension, unit, standard, min, max, description);
        Index = Declared.Count;
        Targets = [this];
        Declared.Add(this);
    }

    private Parameter(string name, Parameter first, Parameter second, string description)
        : this(name, first.Dimension, first.Unit, first.Default, first.Min, first.Max, description)
    {
        (Targets, IsLimit) = ([first, second], first.IsLimit);
    }

    internal static int Count => Declared.Count;

    public string Name { get; }

    public Dimension Dimension { get; }

    /// <summary>The SI unit of a bare number; empty for a ratio.</summary>
    public string Unit { get; }

    /// <summary>The paper's value; none for one that follows from others, as a gain does from its distance.</summary>
    public double? Default { get; }

    public double Min { get; }

    public double Max { get; }

    public string Description { get; }

    /// <summary>Whether it is an upper limit, which is infinite when there is none.</summary>
    public bool IsLimit { get; private init; }

    /// <summary>The order of declaration. It is never stored.</summary>
    public int Index { get; }

    /// <summary>What setting this parameter sets: itself, or both users' parameters for <c>k</c> and <c>f_max</c>.</summary>
    public Parameter[] Targets { get; }

    /// <summary>
    /// The parameter that gives the same quantity another way: a gain and its distance, n0 and noise_density, or a
    /// store's capacity and its capacitance.
    /// </summary>
    public Parameter? Alternative => Alternatives[Index];

    /// <summary>Whether the paper's model has it. The others describe real devices.</summary>
    public bool IsInPaper => Index < MaxPower.Index;

    /// <summary>Whether it is among <see cref="OfStore"/>.</summary>
    public bool IsOfStore => Index >= StoreCapacity.Index && Index <= StoreMinVoltage.Index;

    /// <summary>Whether it is the capacitance or a voltage, which together stand in for a store's capacity.</summary>
    public bool IsOfCapacitor => Index >= StoreCapacitance.Index && Index <= StoreMinVoltage.Index;

    /// <summary>Whether it is one of the four gains or their distances.</summary>
    public bool IsLink => Index >= EnergyDistance1.Index && Index <= ServerGain.Index;

    /// <summary>The place among <see cref="Links"/> of a gain or a distance; −1 for any other parameter.</summary>
    public int Link => IsLink ? (Index - EnergyDistance1.Index) % Links.Length : -1;

    public static Parameter? Find(string name) => All.FirstOrDefault(parameter => parameter.IsCalled(name));

    /// <summary>Among the model's and fading's.</summary>
    public static Parameter? FindSweepable(string name) =>
        Find(name) ?? OfFading.FirstOrDefault(parameter => parameter.IsCalled(name));

    public bool Allows(double value) => value >= Min && (value <= Max || (IsLimit && double.IsPositiveInfinity(value)));

    public override string ToString() => Name;

    private bool IsCalled(string name) => Name.Equals(name, StringComparison.OrdinalIgnoreCase);

    private static Parameter? FindAlternative(Parameter parameter) => Links
        .Append<(Parameter First, Parameter Second)>((Noise, NoiseDensity))
        .Append<(Parameter First, Parameter Second)>((StoreCapacity, StoreCapacitance))
        .Select(pair => pair.First == parameter ? pair.Second : pair.Second == parameter ? pair.First : null)
        .FirstOrDefault(other => other is not null);

    private static Parameter Distance(string name, double standard, string link) =>
        new(name, Dimension.Length, "m", standard, 0, 1e7, "Distance from " + link);

    private static Parameter Gain(string name, string link) =>
        new(name, Dimension.Gain, "", null, 0, 1, "Power gain from " + link);
}
