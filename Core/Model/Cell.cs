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

    /// <summary>p_max, in W; infinite for no limit.</summary>
    public double MaxPower { get; init; }

    /// <summary>rate_max, in bit/s; infinite for no limit.</summary>
    public double MaxRate { get; init; }

    /// <summary>p_circuit: drawn while sending, beside the amplifier, in W.</summary>
    public double CircuitPower { get; init; }

    /// <summary>p_receive, in W.</summary>
    public double ReceivePower { get; init; }

    /// <summary>η: radiated over drawn power.</summary>
    public double AmplifierEfficiency { get; init; }

    /// <summary>What a CPU cycle takes beside k·f², in J.</summary>
    public double CycleEnergy { get; init; }

    public Objective Objective { get => (Objective)ObjectiveCode; init => ObjectiveCode = (int)value; }

    /// <summary>Whether its devices are the paper's: no caps, and no energy but what is radiated and k·f³.</summary>
    public bool IsIdeal => double.IsPositiveInfinity(MaxPower) && double.IsPositiveInfinity(MaxRate)
        && CircuitPower == 0 && ReceivePower == 0 && AmplifierEfficiency == 1 && CycleEnergy == 0;

    /// <summary>A double like every other member, so that a batch can hold it as a column.</summary>
    private double ObjectiveCode { get; init; }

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
            MaxPower = parameters[Parameter.MaxPower],
            MaxRate = parameters[Parameter.MaxRate],
            CircuitPower = parameters[Parameter.CircuitPower],
            ReceivePower = parameters[Parameter.ReceivePower],
            AmplifierEfficiency = parameters[Parameter.AmplifierEfficiency],
            CycleEnergy = parameters[Parameter.CycleEnergy],
            Objective = parameters.Objective,
        };
    }

    /// <summary>Turns one link's gains into the member that <see cref="Of"/> makes of each, bit for bit.</summary>
    /// <param name="link">0 to 3, for g1, g2, h1 and h2, which are also the first four members.</param>
    public static void ConvertGains(ParameterSet parameters, int link, Harvester harvester, Span<double> gains)
    {
        (double power, double efficiency) = (parameters[Parameter.TransmitPower], parameters[Parameter.Efficiency]);
        double noise = parameters[Parameter.SnrGap] * parameters[Parameter.Noise];
        foreach (ref double gain in gains)
        {
            gain = link >= 2 ? gain / noise
                : harvester is LinearHarvester linear ? linear.Harvest(gain * power, efficiency)
                : harvester.Harvest(gain * power, efficiency);
        }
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
    MaxPower,
    MaxRate,
    CircuitPower,
    ReceivePower,
    AmplifierEfficiency,
    CycleEnergy,
    Objective,
}
