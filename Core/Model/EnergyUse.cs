using System.Diagnostics.CodeAnalysis;

namespace WpMec;

/// <summary>Where one user's energy goes in a frame, in J.</summary>
/// <param name="Amplifier">What the amplifier draws, which is more than it radiates.</param>
[Experimental("WPMEC")]
public readonly record struct EnergyUse(double Harvested, double Cpu, double Amplifier, double Circuit, double Receiver)
{
    public double Spent => Cpu + Amplifier + Circuit + Receiver;

    public static EnergyUse OfUser1(in Cell cell, in Solution solution) => new(
        cell.HarvestPower1 * solution.HarvestTime,
        CpuPower(cell, cell.Capacitance1, solution.Frequency1),
        solution.HandoverTime * solution.HandoverPower / cell.AmplifierEfficiency,
        solution.HandoverTime * cell.CircuitPower,
        solution.ResultTime * cell.ReceivePower);

    public static EnergyUse OfUser2(in Cell cell, in Solution solution) => new(
        cell.HarvestPower2 * solution.HarvestTime,
        (CpuPower(cell, cell.Capacitance2, solution.Frequency2) * (1 - solution.HelpTime))
            + (CpuPower(cell, cell.Capacitance2, solution.HelpFrequency) * solution.HelpTime),
        ((solution.RelayTime * solution.RelayPower) + (solution.OffloadTime * solution.OffloadPower)
            + (solution.ResultTime * solution.ResultPower)) / cell.AmplifierEfficiency,
        (solution.RelayTime + solution.OffloadTime + solution.ResultTime) * cell.CircuitPower,
        solution.HandoverTime * cell.ReceivePower);

    private static double CpuPower(in Cell cell, double capacitance, double frequency) =>
        (cell.CycleEnergy * frequency) + (capacitance * frequency * frequency * frequency);
}
