using System.Runtime.CompilerServices;
using WpMec.Numerics;

namespace WpMec.Direct.Parts;

/// <summary>
/// A radio link at an SNR x, with a rate of ln(1 + x). Where x is the best SNR for the prices of bits and energy, a second
/// of sending makes a profit of π(x) = (1 + x)·ln(1 + x) − x, in units of what the power for an SNR of 1 costs.
/// </summary>
internal static class Link
{
    /// <summary>The rate at an SNR, and the profit there, with no cancellation at a low SNR.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Rate<T>(T snr, out T profit)
        where T : unmanaged, IWide<T>
    {
        T rate = WideMath.LogOnePlus(snr, out T shortfall);
        profit = (snr * rate) - shortfall;
        return rate;
    }

    /// <summary>
    /// The inverse of π: 1 + x = exp(1 + W((π − 1)/e)), with Lambert's W, to a relative error under 1e-12.
    /// </summary>
    [MethodImpl(Compiled.AsStep)]
    public static T SnrForProfit<T>(T profit, out T rate)
        where T : unmanaged, IWide<T>
    {
        T guess = GuessSnr(profit);
        T guessRate = Rate(guess, out T guessProfit);

        // Series reversion to the fourth power of Newton's step, in units of 1 + x. bend = residual·π″/π′², with π′ = rate.
        T bend = (profit - guessProfit) / ((guess + 1) * guessRate * guessRate);
        T newton = bend * guessRate;
        T fourth = (bend * ((bend * (5.0 / 8)) + (newton * (5.0 / 12)))) + (newton * newton * (1.0 / 12));
        T step = newton - (newton * bend * (0.5 - (bend * 0.5) - (newton * (1.0 / 6)) + fourth));

        // rate = guessRate + ln(1 + step), by Taylor's series.
        T square = step * step;
        rate = guessRate + step - (square * (0.5 - (step * (1.0 / 3)) + (square * (0.25 - (step * 0.2)))));
        return guess + (step * (guess + 1));
    }

    /// <summary>√(2π) + π/3 at a low SNR, with a fitted rational function for the 1/3. Within 0.5 % up to π = 1e280.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T GuessSnr<T>(T profit)
        where T : unmanaged, IWide<T>
    {
        T lowSnr = T.Sqrt(profit + profit);
        T size = WideMath.RoughLog2(lowSnr + 1);
        T above = 1 + (size * (0.10557 + (size * 0.025991)));
        T below = 3 + (size * (0.66453 + (size * (0.016242 + (size * 0.035705)))));
        return lowSnr + (profit * above / below);
    }
}
