using System.Runtime.CompilerServices;
using WpMec.Numerics;
using static WpMec.SolutionField;

namespace WpMec.Direct;

/// <summary>Writes a choice's allocation and bound as solutions, in SI units.</summary>
internal static class Answer<T>
    where T : unmanaged, IWide<T>
{
    private const double SpacingAtOne = 1.0 / (1L << 52);
    private const double UnderflowAllowance = 1e-307;

    [MethodImpl(Compiled.AsStep)]
    public static void Write(
        in CellLanes<T> cell, in Problem<T> problem, Scheme scheme, in Choice<T> choice, in SolutionLanes<T> to)
    {
        Allocation<T> allocation = default;
        allocation.Recover(problem, scheme, choice);
        T bound = DualBound<T>.Of(problem, scheme, choice);

        T rateUnit = cell[CellField.Bandwidth] * (1 / WideMath.Ln2);
        WriteProcessors(cell, problem, allocation, rateUnit, to);
        WriteLinks(cell, choice, allocation, to);
        WriteRates(cell, allocation, rateUnit, to);

        T valueUnit = rateUnit * problem.WeightUnit;
        to[UpperBound] = (bound * rateUnit * problem.WeightUnit) + ((problem.WeightUnit > 0) & UnderflowAllowance);
        (to[ObjectiveValue], to[SolutionField.Objective]) = (0, 0);
        WritePrices(cell, problem, choice, valueUnit, to);
    }

    [MethodImpl(Compiled.AsStep)]
    private static void WriteProcessors(
        in CellLanes<T> cell, in Problem<T> problem, in Allocation<T> allocation, T rateUnit, in SolutionLanes<T> to)
    {
        T cycles = cell[CellField.CyclesPerBit];
        T top2 = cell[CellField.MaxFrequency2];
        T hertzUnit = rateUnit * cycles;
        T frequency1 = Frequency(problem.Cpu1, allocation.CpuRate1, hertzUnit, cell[CellField.MaxFrequency1]);
        T frequency2 = Frequency(problem.Cpu2, allocation.CpuRate2, hertzUnit, top2);
        T helpFrequency = (allocation.HelpTime > 0) & Frequency(problem.Cpu2, allocation.HelpCpuRate, hertzUnit, top2);
        to[Frequency1] = frequency1;
        to[Frequency2] = (allocation.HelpTime < 1) & frequency2;
        to[HelpFrequency] = helpFrequency;
        to[HelpTime] = allocation.HelpTime;
        to[LocalBits1] = frequency1 / cycles;
        to[LocalBits2] = frequency2 * (1 - allocation.HelpTime) / cycles;
        to[HelpedBits] = helpFrequency * allocation.HelpTime / cycles;
    }

    private static T Frequency(in Processor<T> cpu, T rate, T hertzUnit, T top) =>
        (rate > 0) & T.Select(rate < cpu.TopRate, T.Min(rate * hertzUnit, top), top);

    [MethodImpl(Compiled.AsStep)]
    private static void WriteLinks(in CellLanes<T> cell, in Choice<T> choice, in Allocation<T> allocation, in SolutionLanes<T> to)
    {
        T userLink = cell[CellField.UserLinkSnr];
        T serverLink = cell[CellField.ServerLinkSnr];
        T handoverTime = to[HandoverTime] = Slot(allocation.HandoverTime, choice.HandoverSnr, userLink, out to[HandoverPower]);
        T resultTime = to[ResultTime] = Slot(allocation.ResultTime, choice.ResultSnr, userLink, out to[ResultPower]);
        T relayTime = to[RelayTime] = Slot(allocation.RelayTime, choice.ServerSnr, serverLink, out to[RelayPower]);
        T offloadTime = to[OffloadTime] = Slot(allocation.OffloadTime, choice.ServerSnr, serverLink, out to[OffloadPower]);

        T workTime = T.Max(allocation.HelpTime, relayTime + offloadTime);
        to[WorkTime] = workTime;
        to[HarvestTime] = T.Max(1 - workTime - handoverTime - resultTime, allocation.HarvestTime);
    }

    /// <summary>
    /// Rounds a tiny SNR up until 1 + SNR is exact, so that log2(1 + SNR) in doubles confirms the slot's bits.
    /// The same energy carries them in a shorter slot.
    /// </summary>
    /// <returns>The slot's length.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Slot(T time, T snr, T snrPerWatt, out T power)
    {
        T rounded = T.Select(snr < 1e-4, snr + 1 + SpacingAtOne - 1, snr);
        T shortened = T.Max(time * (snr / rounded), 0);
        power = (shortened > 0) & (rounded / snrPerWatt);
        return shortened;
    }

    [MethodImpl(Compiled.AsStep)]
    private static void WriteRates(in CellLanes<T> cell, in Allocation<T> allocation, T rateUnit, in SolutionLanes<T> to)
    {
        T relayed = to[RelayedBits] = allocation.RelayTime * allocation.RadioRate * rateUnit;
        T offloaded = to[OffloadedBits] = allocation.OffloadTime * allocation.RadioRate * rateUnit;
        T rate1 = to[Rate1] = to[LocalBits1] + to[HelpedBits] + relayed;
        T rate2 = to[Rate2] = to[LocalBits2] + offloaded;
        to[Wscr] = T.Max((cell[CellField.Weight1] * rate1) + (cell[CellField.Weight2] * rate2), 0);
    }

    private static void WritePrices(
        in CellLanes<T> cell, in Problem<T> problem, in Choice<T> choice, T valueUnit, in SolutionLanes<T> to)
    {
        T least1 = T.Max(problem.LeastPrice1, problem.TracePrice);
        T least2 = T.Max(problem.LeastPrice2, problem.TracePrice);
        to[EnergyPrice1] = PerJoule(choice.Price1, least1, valueUnit, cell[CellField.HarvestPower1]);
        to[EnergyPrice2] = PerJoule(choice.Price2, least2, valueUnit, cell[CellField.HarvestPower2]);
    }

    private static T PerJoule(T price, T least, T valueUnit, T harvest) =>
        (price > least) & (harvest > 0) & T.Min(price * valueUnit / harvest, double.MaxValue);
}
