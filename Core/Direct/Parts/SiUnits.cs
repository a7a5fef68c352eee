using System.Runtime.CompilerServices;
using WpMec.Numerics;
using static WpMec.SolutionField;

namespace WpMec.Direct.Parts;

/// <summary>The steps from the solver's units to a solution in SI units that are the same for all devices.</summary>
internal static class SiUnits<T>
    where T : unmanaged, IWide<T>
{
    private const double SpacingAtOne = 1.0 / (1L << 52);
    private const double UnderflowAllowance = 1e-307;

    /// <summary>The bit/s in one nat per second and hertz.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T RateUnit(in CellLanes<T> cell) => cell[CellField.Bandwidth] * (1 / WideMath.Ln2);

    /// <param name="rates">Of U1's CPU, and of U2's on its own bits and on U1's.</param>
    [MethodImpl(Compiled.AsStep)]
    public static void WriteProcessors(
        in CellLanes<T> cell, in Processor<T> cpu1, in Processor<T> cpu2, in (T First, T Own, T Help) rates, T helpTime,
        in SolutionLanes<T> to)
    {
        T cycles = cell[CellField.CyclesPerBit];
        T top2 = cell[CellField.MaxFrequency2];
        T hertzUnit = RateUnit(cell) * cycles;
        T frequency1 = Frequency(cpu1, rates.First, hertzUnit, cell[CellField.MaxFrequency1]);
        T frequency2 = Frequency(cpu2, rates.Own, hertzUnit, top2);
        T helpFrequency = (helpTime > 0) & Frequency(cpu2, rates.Help, hertzUnit, top2);
        to[Frequency1] = frequency1;
        to[Frequency2] = (helpTime < 1) & frequency2;
        to[HelpFrequency] = helpFrequency;
        to[HelpTime] = helpTime;
        to[LocalBits1] = frequency1 / cycles;
        to[LocalBits2] = frequency2 * (1 - helpTime) / cycles;
        to[HelpedBits] = helpFrequency * helpTime / cycles;
    }

    /// <summary>
    /// Rounds a tiny SNR up until 1 + SNR is exact, so that log2(1 + SNR) in doubles confirms the slot's bits.
    /// The same energy carries them in a shorter slot.
    /// </summary>
    /// <param name="topSnr">An SNR is left as it is if rounding would take it past this.</param>
    /// <returns>The slot's length.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Slot(T time, T snr, T topSnr, T snrPerWatt, out T power)
    {
        T above = snr + 1 + SpacingAtOne - 1;
        T rounded = T.Select((snr < 1e-4) & (above < topSnr), above, snr);
        T shortened = T.Max(time * (snr / rounded), 0);
        power = (shortened > 0) & (rounded / snrPerWatt);
        return shortened;
    }

    /// <summary>Gives harvesting the rest of the frame, once the slots are written.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void WriteFrame(T leastHarvestTime, in SolutionLanes<T> to)
    {
        T workTime = to[WorkTime] = T.Max(to[HelpTime], to[RelayTime] + to[OffloadTime]);
        to[HarvestTime] = T.Max(1 - workTime - to[HandoverTime] - to[ResultTime], leastHarvestTime);
    }

    /// <summary>Sums up the bits, once the processors' are written.</summary>
    [MethodImpl(Compiled.AsStep)]
    public static void WriteRates(in CellLanes<T> cell, T relayedNats, T offloadedNats, in SolutionLanes<T> to)
    {
        T relayed = to[RelayedBits] = relayedNats * RateUnit(cell);
        T offloaded = to[OffloadedBits] = offloadedNats * RateUnit(cell);
        T rate1 = to[Rate1] = to[LocalBits1] + to[HelpedBits] + relayed;
        T rate2 = to[Rate2] = to[LocalBits2] + offloaded;
        to[Wscr] = T.Max((cell[CellField.Weight1] * rate1) + (cell[CellField.Weight2] * rate2), 0);
        (to[ObjectiveValue], to[SolutionField.Objective]) = (0, 0);
    }

    [MethodImpl(Compiled.AsStep)]
    public static void WriteCertificate(
        in CellLanes<T> cell, in Weights<T> weights, T bound, T price1, T price2, in SolutionLanes<T> to)
    {
        T valueUnit = RateUnit(cell) * weights.Unit;
        to[UpperBound] = (bound * RateUnit(cell) * weights.Unit) + ((weights.Unit > 0) & UnderflowAllowance);
        T least1 = T.Max(weights.LeastPrice1, weights.StandInPrice);
        T least2 = T.Max(weights.LeastPrice2, weights.StandInPrice);
        to[EnergyPrice1] = PerJoule(price1, least1, valueUnit, cell[CellField.HarvestPower1]);
        to[EnergyPrice2] = PerJoule(price2, least2, valueUnit, cell[CellField.HarvestPower2]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Frequency(in Processor<T> cpu, T rate, T hertzUnit, T top) =>
        (rate > 0) & T.Select(rate < cpu.TopRate, T.Min(rate * hertzUnit, top), top);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T PerJoule(T price, T least, T valueUnit, T harvest) =>
        (price > least) & (harvest > 0) & T.Min(price * valueUnit / harvest, double.MaxValue);
}
