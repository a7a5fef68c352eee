using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;

namespace WpMec;

/// <summary>One frame of one cell as the solvers see it, with geometry, fading and harvesters already applied.</summary>
[StructLayout(LayoutKind.Sequential)]
[Experimental("WPMEC")]
public readonly record struct Cell
{
    /// <summary>Stands in for no limit. No harvest within the parameters' ranges sustains a hundredth of it.</summary>
    private const double UnreachableFrequency = 1e18;

    /// <summary>P1: the power that U1 harvests during t0, in W.</summary>
    public double HarvestPower1 { get; init; }

    /// <summary>P2: the power that U2 harvests during t0, in W.</summary>
    public double HarvestPower2 { get; init; }

    /// <summary>ρ1 = h1/(gamma·n0): the SNR per watt between U1 and U2.</summary>
    public double UserLinkSnr { get; init; }

    /// <summary>ρ2 = h2/(gamma·n0): the SNR per watt from U2 to the server.</summary>
    public double ServerLinkSnr { get; init; }

    /// <summary>In Hz.</summary>
    public double Bandwidth { get; init; }

    /// <summary>ν: result bits per task bit.</summary>
    public double ResultRatio { get; init; }

    /// <summary>φ: CPU cycles per task bit.</summary>
    public double CyclesPerBit { get; init; }

    /// <summary>k1: U1's CPU draws k1·f³ watts.</summary>
    public double Capacitance1 { get; init; }

    /// <summary>k2: U2's CPU draws k2·f³ watts.</summary>
    public double Capacitance2 { get; init; }

    /// <summary>f1_max, in Hz.</summary>
    public double MaxFrequency1 { get; init; }

    /// <summary>f2_max, in Hz.</summary>
    public double MaxFrequency2 { get; init; }

    /// <summary>w1.</summary>
    public double Weight1 { get; init; }

    /// <summary>w2.</summary>
    public double Weight2 { get; init; }

    public static Cell Of(ParameterSet parameters, in LinkGains gains, Harvester harvester)
    {
        double power = parameters[Parameter.TransmitPower];
        double efficiency = parameters[Parameter.Efficiency];
        double noise = parameters[Parameter.SnrGap] * parameters[Parameter.Noise];
        return new Cell
        {
            HarvestPower1 = harvester.Harvest(gains.Energy1 * power, efficiency),
            HarvestPower2 = harvester.Harvest(gains.Energy2 * power, efficiency),
            UserLinkSnr = gains.User / noise,
            ServerLinkSnr = gains.Server / noise,
            Bandwidth = parameters[Parameter.Bandwidth],
            ResultRatio = parameters[Parameter.ResultRatio],
            CyclesPerBit = parameters[Parameter.CyclesPerBit],
            Capacitance1 = parameters[Parameter.Capacitance1],
            Capacitance2 = parameters[Parameter.Capacitance2],
            MaxFrequency1 = Math.Min(parameters[Parameter.MaxFrequency1], UnreachableFrequency),
            MaxFrequency2 = Math.Min(parameters[Parameter.MaxFrequency2], UnreachableFrequency),
            Weight1 = parameters[Parameter.Weight1],
            Weight2 = parameters[Parameter.Weight2],
        };
    }
}

/// <summary>The members of <see cref="Cell"/>, in their order.</summary>
[Experimental("WPMEC")]
public enum CellField
{
    HarvestPower1,
    HarvestPower2,
    UserLinkSnr,
    ServerLinkSnr,
    Bandwidth,
    ResultRatio,
    CyclesPerBit,
    Capacitance1,
    Capacitance2,
    MaxFrequency1,
    MaxFrequency2,
    Weight1,
    Weight2,
}
