using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace WpMec.Formats.Output;

/// <summary>
/// Writes the text that the runtime's round-trip format gives, several times faster: it is most of a large CSV's cost.
/// </summary>
internal static class NumberText
{
    /// <summary>The room that <see cref="Write"/> needs. It may leave scratch bytes past the length that it returns.</summary>
    public const int Room = 48;

    private const int DigitCount = 17;
    private const ulong EightZeros = 0x3030303030303030;

    /// <returns>The number of bytes written.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Write(double value, Span<byte> text)
    {
        text = text[..Room];
        if (value == 0)
        {
            text[0] = (byte)'0';
            return 1;
        }

        if (value is not (>= ShortestDecimal.Least and < ShortestDecimal.Limit))
        {
            return WriteRare(value, text);
        }

        (ulong digits, int exponent) = ShortestDecimal.Of(value);
        bool full = digits >= 10_000_000_000_000_000;
        digits = full ? digits : digits * 10;
        int integerDigits = exponent + (full ? DigitCount : DigitCount - 1);
        Digits spelled = new(digits);
        return integerDigits switch
        {
            > 0 => WriteWithIntegerPart(spelled, integerDigits, text),
            > -4 => WriteFraction(spelled, leadingZeros: -integerDigits, text),
            _ => WriteScientific(spelled, negatedExponent: 1 - integerDigits, text),
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int WriteWithIntegerPart(Digits digits, int integerDigits, Span<byte> text)
    {
        digits.CopyTo(text);
        if (digits.Significant <= integerDigits)
        {
            return integerDigits;
        }

        text[integerDigits] = (byte)'.';
        digits.CopyTail(integerDigits, text[(integerDigits + 1)..]);
        return digits.Significant + 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int WriteFraction(Digits digits, int leadingZeros, Span<byte> text)
    {
        "0.000000"u8.CopyTo(text);
        digits.CopyTo(text[(2 + leadingZeros)..]);
        return 2 + leadingZeros + digits.Significant;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int WriteScientific(Digits digits, int negatedExponent, Span<byte> text)
    {
        int length = WriteWithIntegerPart(digits, 1, text);
        "E-"u8.CopyTo(text[length..]);
        text[length + 2] = (byte)('0' + (negatedExponent / 10));
        text[length + 3] = (byte)('0' + (negatedExponent % 10));
        return length + 4;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int WriteRare(double value, Span<byte> text)
    {
        value.TryFormat(text, out int length, provider: CultureInfo.InvariantCulture);
        return length;
    }

    /// <summary>Seventeen digits as ASCII: the first, then two little-endian words of eight.</summary>
    private readonly struct Digits
    {
        private readonly byte first;
        private readonly ulong middle;
        private readonly ulong last;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Digits(ulong value)
        {
            (ulong leading, ulong trailing) = Math.DivRem(value, 100_000_000);
            (uint top, uint next) = Math.DivRem((uint)leading, 100_000_000);
            (ulong middleDigits, ulong lastDigits) = (Spread(next), Spread((uint)trailing));
            int zeroBits = BitOperations.LeadingZeroCount(lastDigits)
                + (lastDigits == 0 ? BitOperations.LeadingZeroCount(middleDigits) : 0);
            Significant = DigitCount - (zeroBits >> 3);
            (first, middle, last) = ((byte)('0' + top), middleDigits + EightZeros, lastDigits + EightZeros);
        }

        /// <summary>How many digits come before the trailing zeros.</summary>
        public int Significant { get; }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void CopyTo(Span<byte> text)
        {
            text[0] = first;
            CopyTail(1, text[1..]);
        }

        /// <summary>Copies all but the first <paramref name="skipped"/> digits, of which there is at least one.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void CopyTail(int skipped, Span<byte> text)
        {
            if (skipped > 8)
            {
                BinaryPrimitives.WriteUInt64LittleEndian(text, last >> ((skipped - 9) * 8));
                return;
            }

            BinaryPrimitives.WriteUInt64LittleEndian(text, middle >> ((skipped - 1) * 8));
            BinaryPrimitives.WriteUInt64LittleEndian(text[(9 - skipped)..], last);
        }

        /// <summary>One digit a byte: splits into fours, twos and ones, dividing all the parts by one multiplication.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static ulong Spread(uint eightDigits)
        {
            (uint high, uint low) = Math.DivRem(eightDigits, 10_000);
            ulong fours = high | ((ulong)low << 32);
            ulong hundreds = ((fours * 10486) >> 20) & 0x0000007F0000007F;
            ulong twos = hundreds | ((fours - (hundreds * 100)) << 16);
            ulong tens = ((twos * 103) >> 10) & 0x000F000F000F000F;
            return tens | ((twos - (tens * 10)) << 8);
        }
    }
}
