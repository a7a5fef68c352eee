using System.Runtime.CompilerServices;
using WpMec.Numerics;

namespace WpMec.Direct.Parts;

/// <summary>
/// A user's CPU, in the units of the solver. A bit's worth is its value over the price of energy.
/// </summary>
internal readonly struct Processor<T>
    where T : unmanaged, IWide<T>
{
    /// <summary>The rate that a whole frame's harvest sustains.</summary>
    public readonly T SustainedRate;

    /// <summary>The rate at f_max.</summary>
    public readonly T TopRate;

    private readonly T inverseSustainedRate;
    private readonly T rateAtUnitWorth;

    [MethodImpl(Compiled.AsStep)]
    public Processor(T sustainedRateCubed, T topRate)
    {
        T works = sustainedRateCubed > Negligible.Rate * Negligible.Rate * Negligible.Rate;
        SustainedRate = T.Select(works, WideMath.Exp(WideMath.Log(sustainedRateCubed) * (1.0 / 3)), 1);
        TopRate = works & (topRate > Negligible.Rate) & topRate;
        inverseSustainedRate = 1 / SustainedRate;
        rateAtUnitWorth = SustainedRate * T.Sqrt(SustainedRate * (1.0 / 3));
    }

    /// <summary>The rate of a user that harvests all frame and only computes.</summary>
    public T LocalRate => T.Min(SustainedRate, TopRate);

    /// <summary>The price of that user's energy, at a weight of 1. It is zero if energy is left over.</summary>
    public T LocalPrice
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (SustainedRate < TopRate) & (SustainedRate * (1.0 / 3));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T BestRate(T worth) => T.Min(rateAtUnitWorth * T.Sqrt(worth), TopRate);

    /// <summary>The growth of <see cref="BestRate"/> with the logarithm of the worth.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T RateSlope(T rate) => (rate < TopRate) & (rate * 0.5);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Power(T rate)
    {
        T load = rate * inverseSustainedRate;
        return load * load * load;
    }

    /// <summary>The growth of the power at <see cref="BestRate"/> with the logarithm of the worth.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T PowerSlope(T rate, T power) => (rate < TopRate) & (power * 1.5);

    /// <summary>What a second at this rate earns beyond the energy that it uses, in units of energy.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Profit(T worth, T rate) => (worth * rate) - Power(rate);

    /// <summary>Roughly the worth at which the best rate, f_max aside, earns <paramref name="profit"/>.</summary>
    public T WorthForProfit(T profit) =>
        WideMath.StepExp(WideMath.RoughLog2(profit * 1.5 / rateAtUnitWorth) * (WideMath.Ln2 * 2 / 3));
}
