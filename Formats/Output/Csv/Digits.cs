using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace WpMec.Formats.Output.Csv;

/// <summary>A decimal of seventeen digits, one a byte: the first, which is not zero, then two little-endian words.</summary>
/// <param name="point">How many digits come before the decimal point; if negative, how many zeros follow it.</param>
internal readonly struct Digits(byte first, ulong middle, ulong last, int point)
{
    public const int Count = 17;

    /// <summary>What <see cref="Write"/> needs. It may leave scratch bytes past the length that it returns.</summary>
    public const int Room = 48;

    private const ulong EightZeros = 0x3030303030303030;

    /// <summary>Writes the text that the runtime's round-trip format gives.</summary>
    /// <returns>The number of bytes written.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Write(Span<byte> text)
    {
        text = text[..Room];
        int zeroBits = BitOperations.LeadingZeroCount(last) + (last == 0 ? BitOperations.LeadingZeroCount(middle) : 0);
        int significant = Count - (zeroBits >> 3);
        return point switch
        {
            > 0 => WriteWithIntegerPart(point, significant, text),
            > -4 => WriteFraction(significant, text),
            _ => WriteScientific(significant, text),
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int WriteWithIntegerPart(int integerDigits, int significant, Span<byte> text)
    {
        CopyTo(text);
        if (significant <= integerDigits)
        {
            return integerDigits;
        }

        text[integerDigits] = (byte)'.';
        CopyTail(integerDigits, text[(integerDigits + 1)..]);
        return significant + 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int WriteFraction(int significant, Span<byte> text)
    {
        "0.000000"u8.CopyTo(text);
        CopyTo(text[(2 - point)..]);
        return 2 - point + significant;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int WriteScientific(int significant, Span<byte> text)
    {
        int length = WriteWithIntegerPart(1, significant, text);
        (uint tens, uint ones) = Math.DivRem((uint)(1 - point), 10);
        "E-"u8.CopyTo(text[length..]);
        text[length + 2] = (byte)('0' + tens);
        text[length + 3] = (byte)('0' + ones);
        return length + 4;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CopyTo(Span<byte> text)
    {
        text[0] = (byte)('0' + first);
        CopyTail(1, text[1..]);
    }

    /// <summary>Copies all but the first <paramref name="skipped"/> digits, of which there is at least one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CopyTail(int skipped, Span<byte> text)
    {
        if (skipped > 8)
        {
            BinaryPrimitives.WriteUInt64LittleEndian(text, (last + EightZeros) >> ((skipped - 9) * 8));
            return;
        }

        BinaryPrimitives.WriteUInt64LittleEndian(text, (middle + EightZeros) >> ((skipped - 1) * 8));
        BinaryPrimitives.WriteUInt64LittleEndian(text[(9 - skipped)..], last + EightZeros);
    }
}
