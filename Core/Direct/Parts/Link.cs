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
    /// The inverse of π: 1 + x = exp(1 + W((π − 1)/e)), with Lambert's W, to a relative error under 1e-12; in floats, 1e-6.
    /// Each stage waits for the one before, so all links take a stage before any takes the next, and their waits overlap.
    /// </summary>
    [MethodImpl(Compiled.AsStep)]
    public static void FindSnrs<T>(Span<OperatingPoint<T>> links)
        where T : unmanaged, IWide<T>
    {
        foreach (ref OperatingPoint<T> link in links)
        {
            link.Snr = GuessSnr(link.Profit);
        }

        foreach (ref OperatingPoint<T> link in links)
        {
            link.Rate = Rate(link.Snr, out T guessProfit);
            link.Profit -= guessProfit;
        }

        foreach (ref OperatingPoint<T> link in links)
        {
            Refine(ref link.Snr, ref link.Rate, residual: link.Profit);
        }
    }

    /// <summary>The same for one link.</summary>
    [MethodImpl(Compiled.AsStep)]
    public static T SnrForProfit<T>(T profit, out T rate)
        where T : unmanaged, IWide<T>
    {
        OperatingPoint<T> link = new() { Profit = profit };
        FindSnrs(new Span<OperatingPoint<T>>(ref link));
        rate = link.Rate;
        return link.Snr;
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

    /// <summary>Series reversion in units of 1 + x, to the fourth power of Newton's step; in floats, to its square.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Refine<T>(ref T snr, ref T rate, T residual)
        where T : unmanaged, IWide<T>
    {
        // curvature = residual·π″/π′², with π′ = rate. The rate rises by ln(1 + step), from Taylor's series.
        T curvature = residual / ((snr + 1) * rate * rate);
        T newton = curvature * rate;
        T step;
        if (T.IsSingle)
        {
            step = newton - (newton * curvature * 0.5);
            rate += step - (newton * newton * 0.5);
        }
        else
        {
            T fourth = (curvature * ((curvature * (5.0 / 8)) + (newton * (5.0 / 12)))) + (newton * newton * (1.0 / 12));
            step = newton - (newton * curvature * (0.5 - (curvature * 0.5) - (newton * (1.0 / 6)) + fourth));
            T square = step * step;
            rate += step - (square * (0.5 - (step * (1.0 / 3)) + (square * (0.25 - (step * 0.2)))));
        }

        snr += step * (snr + 1);
    }
}

/// <summary>For <see cref="Link.FindSnrs"/>, which uses up the profit and sets the rest.</summary>
internal struct OperatingPoint<T>
    where T : unmanaged, IWide<T>
{
    public T Profit;
    public T Snr;
    public T Rate;
}
