using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace WpMec.Numerics;

/// <summary>Logarithms and exponentials that give the same bits on every CPU, which the runtime's own do not promise.</summary>
internal static class WideMath
{
    public const double Ln2 = 0.6931471805599453;

    // ln 2 in two parts. The first has so few bits that its product with an exponent is exact.
    private const double Ln2High = 2977044471.0 / (1L << 32);
    private const double Ln2Low = 1.9082149292705877e-10;
    private const double Sqrt2 = 1.4142135623730951;

    /// <inheritdoc cref="Log{T}"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Log(Vector512<double> x) =>
        Wide512<double>.IsSupported ? Log(new Wide512<double>(x, x)).Low : LogByParts(x);

    /// <inheritdoc cref="Exp{T}"/>
    public static Vector512<double> Exp(Vector512<double> x)
    {
        Wide512<double> twice = new(x, x);
        foreach (ref WideVector<double> part in Parts(ref twice))
        {
            part = Exp(part);
        }

        return twice.Low;
    }

    /// <summary>ln x for a positive, finite, normal x, to a relative error under 4e-16. Zero gives about −709.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Log<T>(T x)
        where T : unmanaged, IWide<T>
    {
        T fraction = Split(x, out T exponent) - 1;
        return (exponent * Ln2High) + (fraction - (LogShortfall(fraction) - (exponent * Ln2Low)));
    }

    /// <summary>ln(1 + x) for x ≥ 0, to a relative error under 6e-16 however small x is; in floats, 3e-7.</summary>
    /// <param name="shortfall">x − ln(1 + x), to a relative error under 4e-15; in floats, 2e-6.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T LogOnePlus<T>(T x, out T shortfall)
        where T : unmanaged, IWide<T>
    {
        // 1 + x = (1 + fraction)/scale. Adding the 1 last keeps every digit of a small x.
        T raised = (x * Sqrt2) + Sqrt2;
        T scale = FloatBits<T>.InversePowerOfTwo(raised);
        T fraction = (x * scale) + (scale - 1);
        T rest = LogShortfall(fraction) - (FloatBits<T>.Exponent(raised) * Ln2);
        shortfall = x - fraction + rest;
        return fraction - rest;
    }

    /// <summary>eˣ, to a relative error under 4e-16. An x beyond ±708 counts as ±708.</summary>
    [MethodImpl(Compiled.AsStep)]
    public static T Exp<T>(T x)
        where T : unmanaged, IWide<T>
    {
        T r = Reduce(x, out T powerOfTwo);

        // Taylor's series to r¹³, in groups that the CPU can work on at once.
        T r2 = r * r;
        T r4 = r2 * r2;
        T low = (1.0 / 2) + (r * (1.0 / 6)) + (r2 * ((1.0 / 24) + (r * (1.0 / 120))));
        T middle = (1.0 / 720) + (r * (1.0 / 5040)) + (r2 * ((1.0 / 40320) + (r * (1.0 / 362880))));
        T high = (1.0 / 3628800) + (r * (1.0 / 39916800)) + (r2 * ((1.0 / 479001600) + (r * (1.0 / 6227020800))));
        return (1 + (r + (r2 * (low + (r4 * (middle + (r4 * high))))))) * powerOfTwo;
    }

    /// <summary>ln x to within 1 %, and to the second order near x = 1: as much as a Newton step needs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T StepLog<T>(T x)
        where T : unmanaged, IWide<T>
    {
        T raised = x * Sqrt2;
        T power = FloatBits<T>.PowerOfTwo(raised);
        return (FloatBits<T>.Exponent(raised) * Ln2) + ((x - power) * 2 / (x + power));
    }

    /// <summary>eˣ to within 0.1 %, and to the third order near x = 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T StepExp<T>(T x)
        where T : unmanaged, IWide<T>
    {
        T r = Reduce(x, out T powerOfTwo);
        return (1 + r + (r * r * (0.5 + (r * (1.0 / 6))))) * powerOfTwo;
    }

    /// <summary>log₂ x to within 0.008, for starting guesses.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T RoughLog2<T>(T x)
        where T : unmanaged, IWide<T>
    {
        T fraction = FloatBits<T>.Mantissa(x) - 1;
        return FloatBits<T>.Exponent(x) + (fraction * (1.3466 - (fraction * 0.3466)));
    }

    private static Vector512<double> LogByParts(Vector512<double> x)
    {
        Wide512<double> twice = new(x, x);
        foreach (ref WideVector<double> part in Parts(ref twice))
        {
            part = Log(part);
        }

        return twice.Low;
    }

    /// <summary>The parts that cover the lower half. With the widest runtime vectors, one part covers both halves.</summary>
    private static Span<WideVector<double>> Parts(ref Wide512<double> x)
    {
        Span<WideVector<double>> all = MemoryMarshal.Cast<Wide512<double>, WideVector<double>>(new Span<Wide512<double>>(ref x));
        return all[..Math.Max(1, all.Length / 2)];
    }

    /// <summary>Writes eˣ as eʳ times a power of two, with r within ±½·ln 2.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Reduce<T>(T x, out T powerOfTwo)
        where T : unmanaged, IWide<T>
    {
        x = T.Min(T.Max(x, T.IsSingle ? -87 : -708), T.IsSingle ? 87 : 708);
        powerOfTwo = FloatBits<T>.RoundedPowerOfTwo(x * (1 / Ln2), out T exponent);
        return x - (exponent * Ln2High) - (exponent * Ln2Low);
    }

    /// <summary>Writes x as a mantissa between √½ and √2 times a power of two.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Split<T>(T x, out T exponent)
        where T : unmanaged, IWide<T>
    {
        T mantissa = FloatBits<T>.Mantissa(x);
        T halve = mantissa > Sqrt2;
        exponent = FloatBits<T>.Exponent(x) + (halve & 1);
        return T.Select(halve, mantissa * 0.5, mantissa);
    }

    /// <summary>f − ln(1 + f) for 1 + f between √½ and √2, from a Chebyshev fit of 2·artanh(s) with s = f/(2 + f).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T LogShortfall<T>(T f)
        where T : unmanaged, IWide<T>
    {
        T s = f / (f + 2);
        T s2 = s * s;
        if (T.IsSingle)
        {
            return (s * f) - (s * s2 * (0.66666685 + (s2 * 0.39988781) + (s2 * s2 * 0.29579949)));
        }

        T s4 = s2 * s2;
        T low = 0.666666666666667 + (s2 * 0.39999999999899505) + (s4 * (0.28571428625975487 + (s2 * 0.2222221113479508)));
        T high = 0.18182889125261723 + (s2 * 0.15331721600556042) + (s4 * 0.14616449685043406);
        return (s * f) - (s * s2 * (low + (s4 * s4 * high)));
    }
}
