using System.Numerics;
using System.Runtime.CompilerServices;

namespace WpMec.Formats.Output;

/// <summary>
/// The shortest decimal that reads back as a given double, by Giulietti's Schubfach method:
/// scale the value and the ends of its rounding interval by a power of ten, then see which decimals lie inside.
/// </summary>
internal static class ShortestDecimal
{
    public const double Least = 1e-40;
    public const double Limit = 1e15;

    private const int MaxScale = 57;
    private const int FractionBits = 52;

    /// <summary>The leading 128 bits of 10⁰ to 10⁵⁷, rounded up.</summary>
    private static readonly (ulong High, ulong Low)[] PowersOfTen = TabulatePowersOfTen();

    /// <summary>For a value from <see cref="Least"/> up to <see cref="Limit"/>: 16 or 17 digits, padded with zeros.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (ulong Digits, int Exponent) Of(double value)
    {
        ulong bits = BitConverter.DoubleToUInt64Bits(value);
        ulong fraction = bits & ((1UL << FractionBits) - 1);
        ulong quarters = (fraction | (1UL << FractionBits)) << 2;
        int binaryExponent = (int)(bits >> FractionBits) - 1075;

        // Just above a power of two, the double below is half as far away.
        bool lopsided = fraction == 0;
        int exponent = FloorLog10OfPowerOfTwo(binaryExponent, timesThreeQuarters: lopsided);
        int shift = binaryExponent + FloorLog2OfPowerOfTen(-exponent) + 1;
        (ulong High, ulong Low) scale = PowersOfTen[-exponent];

        ulong endsExcluded = fraction & 1;
        ulong lower = Scale(scale, (quarters - (lopsided ? 1UL : 2UL)) << shift) + endsExcluded;
        ulong middle = Scale(scale, quarters << shift);
        ulong upper = Scale(scale, (quarters + 2) << shift) - endsExcluded;

        // The interval is under ten units wide, so it holds at most one multiple of ten.
        ulong tens = upper / 40;
        ulong floor = middle >> 2;
        ulong nearest = (middle + 1 + (floor & 1)) >> 2;
        ulong inside = lower > nearest * 4 ? floor + 1 : nearest;
        return (tens * 40 >= lower ? tens * 10 : inside, exponent);
    }

    /// <summary>The top 64 bits of a 192-bit product, made odd if it is inexact so that comparisons stay exact.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Scale((ulong High, ulong Low) power, ulong value)
    {
        ulong carried = Math.BigMul(power.Low, value, out _);
        ulong top = Math.BigMul(power.High, value, out ulong rest);
        rest += carried;
        return (top + (rest < carried ? 1UL : 0UL)) | (rest > 1 ? 1UL : 0UL);
    }

    private static int FloorLog10OfPowerOfTwo(int power, bool timesThreeQuarters) =>
        ((power * 1262611) - (timesThreeQuarters ? 524031 : 0)) >> 22;

    private static int FloorLog2OfPowerOfTen(int power) => (power * 1741647) >> 19;

    private static (ulong, ulong)[] TabulatePowersOfTen()
    {
        var table = new (ulong, ulong)[MaxScale + 1];
        for (int power = 0; power <= MaxScale; power++)
        {
            int dropped = FloorLog2OfPowerOfTen(power);
            BigInteger leading = ((BigInteger.Pow(10, power) << 127) + (BigInteger.One << dropped) - 1) >> dropped;
            table[power] = ((ulong)(leading >> 64), (ulong)(leading & ulong.MaxValue));
        }

        return table;
    }
}
