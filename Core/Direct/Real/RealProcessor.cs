using System.Runtime.CompilerServices;
using WpMec.Direct.Parts;
using WpMec.Numerics;

namespace WpMec.Direct.Real;

/// <summary>
/// A CPU whose every cycle takes some energy beside the cubic law's. A bit's worth is its value over the price of energy.
/// </summary>
internal struct RealProcessor<T>
    where T : unmanaged, IWide<T>
{
    /// <summary>From a start at most 1.5 times too high, this many Newton steps reach the last digit.</summary>
    private const int NewtonSteps = 5;

    public Processor<T> Cubic;

    /// <summary>cycle_energy, for each unit of rate.</summary>
    public T Linear;

    /// <summary>The rate of a user that harvests all frame and only computes. It never runs faster on its own bits.</summary>
    public T LocalRate;

    /// <summary>The price of that user's energy, at a weight of 1. It is zero if energy is left over.</summary>
    public readonly T LocalPrice
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (LocalRate < Cubic.TopRate) & (LocalRate / ((Linear * LocalRate) + (Cubic.Power(LocalRate) * 3)));
    }

    [MethodImpl(Compiled.AsStep)]
    public void Load(in CellLanes<T> cell, T harvest, T capacitance, T topFrequency)
    {
        T ratePerHertz = 1 / (SiUnits<T>.RateUnit(cell) * cell[CellField.CyclesPerBit]);
        Cubic = new(harvest / capacitance * ratePerHertz * ratePerHertz * ratePerHertz, topFrequency * ratePerHertz);
        Linear = (Cubic.TopRate > 0) & T.Min(cell[CellField.CycleEnergy] / (ratePerHertz * harvest), 1 / Negligible.Rate);
        LocalRate = Sustained(1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly T Power(T rate) => Cubic.Power(rate) + (Linear * rate);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly T Profit(T worth, T rate) => ((worth - Linear) * rate) - Cubic.Power(rate);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly T BestRate(T worth) => Cubic.BestRate(T.Max(worth - Linear, 0));

    /// <summary>The same for a user's own bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly T BestOwnRate(T worth) => T.Min(BestRate(worth), LocalRate);

    /// <summary>A little over the best rate at the worth where a second earns <paramref name="profit"/>, f_max aside.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly T RateAbove(T profit) => Cubic.SustainedRate * RoughCubeRoot(profit * 0.5) * 1.02;

    /// <summary>
    /// The highest rate that a power sustains: the root of y³ + c·y = power, with y the rate over the cubic law's own.
    /// </summary>
    [MethodImpl(Compiled.AsStep)]
    public readonly T Sustained(T power)
    {
        T slope = Linear * Cubic.SustainedRate;
        T load = T.Min(power / slope, RoughCubeRoot(power));
        for (int step = 0; step < NewtonSteps; step++)
        {
            load = ((load * load * load * 2) + power) / ((load * load * 3) + slope);
        }

        return (power > 1e-300) & T.Min(load * Cubic.SustainedRate, Cubic.TopRate);
    }

    /// <summary>To within 0.3 %.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T RoughCubeRoot(T value) => WideMath.StepExp(WideMath.RoughLog2(value) * (WideMath.Ln2 / 3));
}
