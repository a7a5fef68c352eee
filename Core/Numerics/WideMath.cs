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
    private const int MantissaBits = 52;
    private const double ExponentBias = 1023;

    // Added to a small number, this rounds it to an integer and leaves that integer in the lowest bits.
    private const double IntegerShift = 1L << MantissaBits;

    /// <inheritdoc cref="Log{T}"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Log(Vector512<double> x) => Wide512.IsSupported ? Log(new Wide512(x, x)).Low : LogByParts(x);

    /// <inheritdoc cref="Exp{T}"/>
    public static Vector512<double> Exp(Vector512<double> x)
    {
        Wide512 twice = new(x, x);
        foreach (ref WideVector part in Parts(ref twice))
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

    /// <summary>ln(1 + x) for x ≥ 0, to a relative error under 6e-16 however small x is.</summary>
    /// <param name="shortfall">x − ln(1 + x), to a relative error under 4e-15.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T LogOnePlus<T>(T x, out T shortfall)
        where T : unmanaged, IWide<T>
    {
        T mantissa = Split(x + 1, out T exponent);
        T fraction = T.Select(exponent > 0, mantissa - 1, x);
        T rest = LogShortfall(fraction) - (exponent * Ln2);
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
        T mantissa = Split(x, out T exponent);
        return (exponent * Ln2) + ((mantissa - 1) * 2 / (mantissa + 1));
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
        T fraction = Mantissa(x) - 1;
        return Exponent(x) + (fraction * (1.3466 - (fraction * 0.3466)));
    }

    private static Vector512<double> LogByParts(Vector512<double> x)
    {
        Wide512 twice = new(x, x);
        foreach (ref WideVector part in Parts(ref twice))
        {
            part = Log(part);
        }

        return twice.Low;
    }

    /// <summary>The parts that cover the lower half. With the widest runtime vectors, one part covers both halves.</summary>
    private static Span<WideVector> Parts(ref Wide512 x) =>
        MemoryMarshal.Cast<Wide512, WideVector>(new Span<Wide512>(ref x))[..Math.Max(1, Wide512.Lanes / 2 / WideVector.Lanes)];

    /// <summary>Writes eˣ as eʳ times a power of two, with r within ±½·ln 2.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Reduce<T>(T x, out T powerOfTwo)
        where T : unmanaged, IWide<T>
    {
        x = T.Min(T.Max(x, -708), 708);
        T shifted = (x * (1 / Ln2)) + (IntegerShift + ExponentBias);
        T exponent = shifted - (IntegerShift + ExponentBias);
        powerOfTwo = shifted << MantissaBits;
        return x - (exponent * Ln2High) - (exponent * Ln2Low);
    }

    /// <summary>Writes x as a mantissa between √½ and √2 times a power of two.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Split<T>(T x, out T exponent)
        where T : unmanaged, IWide<T>
    {
        T mantissa = Mantissa(x);
        T halve = mantissa > Sqrt2;
        exponent = Exponent(x) + (halve & 1);
        return T.Select(halve, mantissa * 0.5, mantissa);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Mantissa<T>(T x)
        where T : unmanaged, IWide<T> => (x & BitConverter.Int64BitsToDouble((1L << MantissaBits) - 1)) | 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Exponent<T>(T x)
        where T : unmanaged, IWide<T> => ((x >>> MantissaBits) | IntegerShift) - (IntegerShift + ExponentBias);

    /// <summary>f − ln(1 + f) for 1 + f between √½ and √2, from a Chebyshev fit of 2·artanh(s) with s = f/(2 + f).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T LogShortfall<T>(T f)
        where T : unmanaged, IWide<T>
    {
        T s = f / (f + 2);
        T s2 = s * s;
        T s4 = s2 * s2;
        T low = 0.666666666666667 + (s2 * 0.39999999999899505) + (s4 * (0.28571428625975487 + (s2 * 0.2222221113479508)));
        T high = 0.18182889125261723 + (s2 * 0.15331721600556042) + (s4 * 0.14616449685043406);
        return (s * f) - (s * s2 * (low + (s4 * s4 * high)));
    }
}
