using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Doubles = System.Runtime.Intrinsics.Vector512<double>;
using Words = System.Runtime.Intrinsics.Vector512<ulong>;

namespace WpMec.Formats.Output.Csv;

/// <summary>
/// The shortest decimals that read back as some doubles, found eight at a time. A value is scaled by a power of ten until
/// the numbers that round to it span from one to ten units. If that span holds a multiple of ten, that is the decimal;
/// otherwise the nearest whole number is. A case that is too close to call is left to the runtime.
/// </summary>
public sealed class ShortestDecimals
{
    public const int Capacity = 32;

    private const int Lanes = 8;
    private const int FractionBits = 52;
    private const int ExponentBias = 1023;

    // From about 1e-40 to 5e14, where the runtime's own text has no positive exponent.
    private const int LeastOctave = -133;
    private const int GreatestOctave = 48;

    /// <summary>In units of the last digit. The scaled value's error is under 1e-12.</summary>
    private const double TooClose = 1e-9;

    /// <summary>By a double's sign and exponent. Outside the range a scale is zero, so that nothing is found.</summary>
    private static readonly Scale[] Scales = TabulateScales();

    private Row<double> values;

    /// <summary>The first digit in the lowest byte, and the place of the decimal point above it.</summary>
    private Row<ulong> heads;
    private Row<ulong> middles;
    private Row<ulong> lasts;
    private int count;

    /// <summary>A bit for each value whose digits are beyond doubt.</summary>
    private uint found;

    /// <param name="numbers">At most <see cref="Capacity"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find(ReadOnlySpan<double> numbers)
    {
        // Many columns of a sweep hardly ever change.
        if (numbers.Length <= count && MemoryMarshal.AsBytes(values[..]).StartsWith(MemoryMarshal.AsBytes(numbers)))
        {
            return;
        }

        numbers.CopyTo(values);
        count = numbers.Length;
        Work work = default;
        for (int index = 0; index < numbers.Length; index++)
        {
            (work.Highs[index], work.Lows[index], work.Powers[index]) =
                Scales[BitConverter.DoubleToUInt64Bits(numbers[index]) >> FractionBits];
        }

        // Two short loops, so that the CPU can work on several of their turns at once.
        found = 0;
        for (int start = 0; start < numbers.Length; start += Lanes)
        {
            found |= (uint)Round(ref work, start).ExtractMostSignificantBits() << start;
        }

        for (int start = 0; start < numbers.Length; start += Lanes)
        {
            Spell(ref work, start);
        }
    }

    /// <summary>Writes one number as the runtime's round-trip format does, but nothing for NaN or infinity.</summary>
    /// <param name="text">At least <see cref="Digits.Room"/> bytes.</param>
    /// <returns>The number of bytes written.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Write(int index, Span<byte> text)
    {
        if (((found >> index) & 1) != 0)
        {
            return new Digits((byte)heads[index], middles[index], lasts[index], (int)heads[index] >> 8).Write(text);
        }

        text[0] = (byte)'0';
        return values[index] == 0 ? 1 : WriteRare(values[index], text);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int WriteRare(double value, Span<byte> text)
    {
        CultureInfo invariant = CultureInfo.InvariantCulture;
        if (!double.IsFinite(value) || !value.TryFormat(text, out int length, provider: invariant))
        {
            return 0;
        }

        // The runtime gives a few powers of two, such as 2⁻²⁵, one digit too few.
        if (double.IsPow2(Math.Abs(value)) && double.Parse(text[..length], invariant) != value)
        {
            value.TryFormat(text, out length, "G17", invariant);
        }

        return length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Doubles Eight(ReadOnlySpan<double> row, int start) => Vector512.Create(row[start..]);

    /// <summary>Splits whole numbers under 1e14 at a power of ten. The added half outweighs the reciprocal's error.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Doubles Divide(Doubles whole, double divisor, out Doubles remainder)
    {
        Doubles quotient = Vector512.Floor((whole + Vector512.Create(0.5)) * (1 / divisor));
        remainder = whole - (quotient * divisor);
        return quotient;
    }

    /// <summary>Adding 1.5·2⁵² leaves a small whole number in the lowest bits, on CPUs that cannot convert it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Words LowBits(Doubles whole) => (whole + Vector512.Create((double)(3L << 51))).AsUInt64();

    /// <summary>One digit a byte, the first lowest: splits into fours, twos and ones, dividing by multiplication.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Words Spread(Doubles eightDigits)
    {
        Doubles high = Divide(eightDigits, 1e4, out Doubles low);
        Vector512<uint> fours = ((LowBits(high) & Vector512.Create(0xFFFFUL)) | (LowBits(low) << 32)).AsUInt32();
        Vector512<uint> hundreds = (fours * 5243) >> 19;
        Vector512<ushort> twos = (hundreds | ((fours - (hundreds * 100)) << 16)).AsUInt16();
        Vector512<ushort> tens = (twos * 103) >> 10;
        return (tens | ((twos - (tens * 10)) << 8)).AsUInt64();
    }

    private static Scale[] TabulateScales()
    {
        Scale[] scales = new Scale[1 << (64 - FractionBits)];
        Scale scale = new(1, 0, 0);
        for (int octave = GreatestOctave; octave >= LeastOctave; octave--)
        {
            while (Math.ScaleB(scale.High, octave - FractionBits) < 1)
            {
                double high = scale.High * 10;
                double low = Math.FusedMultiplyAdd(scale.High, 10, -high) + (scale.Low * 10);
                scale = new(high + low, low - (high + low - high), scale.Power + 1);
            }

            scales[octave + ExponentBias] = scale;
        }

        return scales;
    }

    /// <summary>Finds each decimal as a whole number of 16 or 17 digits, split before the last eight.</summary>
    /// <returns>A mask of the lanes where that is beyond doubt.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Doubles Round(ref Work work, int start)
    {
        (Doubles value, Doubles high) = (Eight(values, start), Eight(work.Highs, start));
        Doubles whole = value * high;
        Doubles rest = Vector512.FusedMultiplyAdd(value, high, -whole) + (value * Eight(work.Lows, start));
        Doubles leading = Vector512.Floor(whole * 1e-8);
        Doubles tens = Divide(Vector512.FusedMultiplyAdd(leading, Vector512.Create(-1e8), whole), 10, out Doubles units) * 10;
        units += rest;

        // The span reaches half-way to the neighbouring doubles. Below a power of two, the neighbour is half as far.
        Doubles powerOfTwo = value & Vector512.Create(double.PositiveInfinity);
        Doubles lopsided = Vector512.Equals(value, powerOfTwo);
        Doubles reach = powerOfTwo * high * (0.5 / (1L << FractionBits));
        reach = Vector512.ConditionalSelect(lopsided, reach * 0.5, reach);

        (Doubles nearestTen, Doubles nearestOne) = (Vector512.Round(units * 0.1) * 10, Vector512.Round(units));
        Doubles margin = reach - Vector512.Abs(units - nearestTen);
        Doubles holdsTen = Vector512.GreaterThan(margin, Vector512.Create(TooClose));
        Doubles holdsNoTen = Vector512.LessThan(margin, Vector512.Create(-TooClose)) & ~lopsided;
        Doubles isNoTie = Vector512.LessThan(Vector512.Abs(units - nearestOne), Vector512.Create(0.5 - TooClose));

        leading += Divide(tens + Vector512.ConditionalSelect(holdsTen, nearestTen, nearestOne), 1e8, out Doubles trailing);
        leading.CopyTo(work.Leading[start..]);
        trailing.CopyTo(work.Trailing[start..]);
        return holdsTen | (holdsNoTen & isNoTie);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Spell(ref Work work, int start)
    {
        (Doubles leading, Doubles trailing) = (Eight(work.Leading, start), Eight(work.Trailing, start));

        // Sixteen digits get a zero at their end.
        Doubles isShort = Vector512.LessThan(leading, Vector512.Create(1e8));
        Doubles factor = Vector512.ConditionalSelect(isShort, Vector512.Create(10.0), Doubles.One);
        Doubles carried = Divide(trailing * factor, 1e8, out Doubles last);
        Doubles first = Divide((leading * factor) + carried, 1e8, out Doubles middle);
        Doubles point = Vector512.Create((double)Digits.Count) - Eight(work.Powers, start) - (isShort & Doubles.One);

        LowBits((point * 256) + first).CopyTo(heads[start..]);
        Spread(middle).CopyTo(middles[start..]);
        Spread(last).CopyTo(lasts[start..]);
    }

    /// <summary>10 to a <paramref name="Power"/>, as the sum of two doubles.</summary>
    private readonly record struct Scale(double High, double Low, double Power);

    [InlineArray(Capacity)]
    private struct Row<T>
    {
        private T first;
    }

    private struct Work
    {
        public Row<double> Highs, Lows, Powers, Leading, Trailing;
    }
}
