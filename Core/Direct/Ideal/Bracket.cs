using System.Runtime.CompilerServices;
using WpMec.Numerics;

namespace WpMec.Direct.Ideal;

/// <summary>Safeguards Newton's steps in ln θ: limits their length, and bisects when they leave the bracket or stall.</summary>
internal struct Bracket<T>
    where T : unmanaged, IWide<T>
{
    private const double FirstStepLimit = 4;
    private const double NoStepYet = 1e3;

    /// <summary>θ: U1's price over U2's.</summary>
    public T Ratio;

    private T low;
    private T high;
    private T stepLimit;
    private T lastStep;
    private T stepBeforeLast;
    private T steps;

    private static double Widest
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => T.IsSingle ? 1e18 : 1e150;
    }

    /// <summary>Set where the bracket has shrunk to rounding, or the steps have run out.</summary>
    public readonly T Exhausted
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (high < low * (1 + 1e-15)) | (steps > (T.IsSingle ? 12 : 100));
    }

    /// <summary>Starts the lanes of a mask afresh, from the ratios that they have been given.</summary>
    [MethodImpl(Compiled.AsStep)]
    public void Restart(T lanes)
    {
        Ratio = T.Min(T.Max(Ratio, 1 / Widest), Widest);
        low = T.Select(lanes, 1 / Widest, low);
        high = T.Select(lanes, Widest, high);
        stepLimit = T.Select(lanes, FirstStepLimit, stepLimit);
        lastStep = T.Select(lanes, NoStepYet, lastStep);
        stepBeforeLast = T.Select(lanes, NoStepYet, stepBeforeLast);
        steps = ~lanes & steps;
    }

    /// <summary>Takes a step unless it leaves the bracket or exceeds half the step before last, as in Brent's method.</summary>
    [MethodImpl(Compiled.AsStep)]
    public void Advance(T tooLow, T length)
    {
        low = T.Select(tooLow, Ratio, low);
        high = T.Select(tooLow, high, Ratio);
        T step = T.Min(length, stepLimit);
        stepLimit = T.Select(length < stepLimit, stepLimit, stepLimit * 2);
        T proposed = Ratio * WideMath.StepExp(T.Select(tooLow, step, 0 - step));

        T enclosed = (low > 1 / Widest) & (high < Widest);

        // In floats a converged step may round to nothing, and must not be taken for one that leaves the bracket.
        T inside = T.IsSingle ? ~((proposed < low) | (proposed > high)) : (proposed > low) & (proposed < high);
        T accepted = inside & ~(enclosed & (step > stepBeforeLast * 0.5));
        Ratio = T.Select(accepted, proposed, T.Sqrt(low * high));
        stepBeforeLast = lastStep;
        lastStep = T.Select(accepted, step, WideMath.RoughLog2(high / low) * (WideMath.Ln2 / 2));
        steps += 1;
    }
}
