using System.Runtime.CompilerServices;
using WpMec.Numerics;

namespace WpMec.Direct.Parts;

/// <summary>
/// A radio link at some SNR x. Its rate is ln(1 + x). Where x is the best SNR for the prices of bits and energy,
/// a second of sending earns (1 + x)·ln(1 + x) − x beyond the energy that it uses, in units of the noise power.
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
    /// The SNR at which a second earns <paramref name="profit"/> (Lambert's W), to a relative error under 1e-12.
    /// </summary>
    [MethodImpl(Compiled.AsStep)]
    public static T SnrForProfit<T>(T profit, out T rate)
        where T : unmanaged, IWide<T>
    {
        T guess = GuessSnr(profit);
        T guessRate = Rate(guess, out T guessProfit);

        // Newton's step as a share of 1 + x, then the terms that make it a step of the fifth order.
        T bend = (profit - guessProfit) / ((guess + 1) * guessRate * guessRate);
        T newton = bend * guessRate;
        T fourth = (bend * ((bend * (5.0 / 8)) + (newton * (5.0 / 12)))) + (newton * newton * (1.0 / 12));
        T step = newton - (newton * bend * (0.5 - (bend * 0.5) - (newton * (1.0 / 6)) + fourth));

        T square = step * step;
        rate = guessRate + step - (square * (0.5 - (step * (1.0 / 3)) + (square * (0.25 - (step * 0.2)))));
        return guess + (step * (guess + 1));
    }

    /// <summary>A fit that is within 0.5 % for any profit up to 1e280, and exact in the limit of a low SNR.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T GuessSnr<T>(T profit)
        where T : unmanaged, IWide<T>
    {
        T lowSnr = T.Sqrt(profit + profit);
        T size = WideMath.RoughLog2(lowSnr + 1);
        T above = 1 + (size * (0.10557 + (size * 0.025991)));
        T below = 3 + (size * (0.66453 + (size * (0.016242 + (size * 0.035705)))));
        return lowSnr + (profit * above / below);
    }
}
