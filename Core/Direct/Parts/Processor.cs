using System.Runtime.CompilerServices;
using WpMec.Numerics;

namespace WpMec.Direct.Parts;

/// <summary>
/// A user's CPU, in the solver's units: at a rate r it draws (r/S)³. A bit's worth v is its value over the price of energy.
/// </summary>
internal readonly struct Processor<T>
    where T : unmanaged, IWide<T>
{
    /// <summary>S: the rate that a whole frame's harvest sustains.</summary>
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

    /// <summary>The price of that user's energy at a weight of 1: S/3, or zero if f_max leaves energy over.</summary>
    public T LocalPrice
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (SustainedRate < TopRate) & (SustainedRate * (1.0 / 3));
    }

    /// <summary>The r that maximises v·r − (r/S)³: S·√(S·v/3), up to the top rate.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T BestRate(T worth) => T.Min(rateAtUnitWorth * T.Sqrt(worth), TopRate);

    /// <summary>Set where the worth is more than a share <paramref name="margin"/> from the kink at f_max.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T IsSmoothAt(T worth, T margin) =>
        T.Abs((rateAtUnitWorth * rateAtUnitWorth * worth) - (TopRate * TopRate)) > TopRate * TopRate * margin;

    /// <summary>d <see cref="BestRate"/> / d ln v.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T RateSlope(T rate) => (rate < TopRate) & (rate * 0.5);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Power(T rate)
    {
        T load = rate * inverseSustainedRate;
        return load * load * load;
    }

    /// <summary>d <see cref="Power"/> / d ln v, at the best rate.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T PowerSlope(T rate, T power) => (rate < TopRate) & (power * 1.5);

    /// <summary>v·r − (r/S)³, in units of the price of energy.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Profit(T worth, T rate) => (worth * rate) - Power(rate);

    /// <summary>Roughly the worth at which the best rate, f_max aside, earns <paramref name="profit"/>.</summary>
    public T WorthForProfit(T profit) =>
        WideMath.StepExp(WideMath.RoughLog2(profit * 1.5 / rateAtUnitWorth) * (WideMath.Ln2 * 2 / 3));
}
