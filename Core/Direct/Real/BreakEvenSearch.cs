using System.Runtime.CompilerServices;
using WpMec.Numerics;

namespace WpMec.Direct.Real;

/// <summary>
/// The inner search, at one price of U2's: the highest price of U1's at which some activity still breaks even. Each activity's
/// own break-even is a lower bound on it, and choosing the next activity there is Newton's method (Dinkelbach's, for a ratio).
/// </summary>
internal struct BreakEvenSearch<T>
    where T : unmanaged, IWide<T>
{
    /// <summary>Each trial lies this share above the lower bound, so that the last one is a valid dual price.</summary>
    private const double Overshoot = 1e-10;

    /// <summary>U1's price to try next.</summary>
    public T Trial;

    /// <summary>The highest break-even so far.</summary>
    public T Price;

    /// <summary>Its fall with U2's price, for the activity that has it. Zero unless that one helps.</summary>
    public T Slope;

    /// <summary><see cref="Price"/> less the last trial: positive if that trial still let work make a profit.</summary>
    public T Residual;

    private T tooHigh;

    /// <summary>The terms whose difference is <see cref="Price"/>, which sets how exactly it can be known.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly T Scale(T price2) => Price + (price2 * Slope);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Restart(T lanes, T guess, in RealProblem<T> problem)
    {
        Trial = T.Select(lanes, guess * (1 + Overshoot), Trial);
        Price = ~lanes & Price;
        tooHigh = T.Select(lanes, problem.LocalPrice1 + problem.MostFromHelp, tooHigh);
    }

    /// <returns>A mask of the lanes where this activity is the best so far.</returns>
    [MethodImpl(Compiled.AsStep)]
    public T Accept(in RealProblem<T> problem, in Activity<T> activity)
    {
        T breakEven = T.Max(activity.BreakEven, activity.Floor);
        T improves = breakEven > Price;
        Price = T.Select(improves, breakEven, Price);
        Slope = T.Select(improves, activity.Helps & (activity.Drain2 / activity.Drain1), Slope);
        Residual = Price - activity.Tried;

        // Far under the break-even, U1 would send at a huge power, and each step would gain only a few decades.
        T rising = Residual > 0;
        T lavish = (activity.Transfer.Snr < problem.Forward.TopSnr)
            & (activity.Transfer.Snr > problem.Forward.Gain * (problem.Forward.Circuit + 1) * 10);
        T crawls = rising & lavish & (Price > activity.Tried * 3) & (tooHigh > Price * 10);
        tooHigh = T.Select(rising, tooHigh, activity.Tried);
        Trial = T.Select(crawls, T.Sqrt(T.Sqrt(Price * tooHigh) * tooHigh), Price * (1 + Overshoot));
        return improves;
    }
}
