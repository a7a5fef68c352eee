using System.Buffers.Binary;
using System.Globalization;

namespace WpMec.Formats.Input.Arrays;

/// <summary>One value of an array.</summary>
/// <param name="Text">A text, or a real number in digits that read back to the same bits. Null for a complex number.</param>
internal readonly record struct Element(string? Text, double Real = 0, double Imaginary = 0)
{
    public static string Digits(double value) =>
        double.IsNaN(value) ? ""
        : double.IsInfinity(value) ? (value > 0 ? "inf" : "-inf")
        : value.ToString("R", CultureInfo.InvariantCulture);
}

/// <summary>How a number is stored.</summary>
/// <param name="Kind">As NumPy writes it: f for floating point, i for signed and u for unsigned integers.</param>
internal readonly record struct NumberType(char Kind, int Size, bool IsBigEndian)
{
    public bool IsKnown => this is { Kind: 'f', Size: 2 or 4 or 8 } or { Kind: 'i' or 'u', Size: 1 or 2 or 4 or 8 };

    public double Read(ByteRange data, long offset) => (Kind, Size, Bits(data, offset)) switch
    {
        ('f', 2, var bits) => (double)BitConverter.UInt16BitsToHalf((ushort)bits),
        ('f', 4, var bits) => BitConverter.UInt32BitsToSingle((uint)bits),
        ('f', _, var bits) => BitConverter.UInt64BitsToDouble(bits),
        ('i', _, var bits) => Signed(bits),
        (_, _, var bits) => bits,
    };

    /// <summary>An integer keeps all its digits, since it may be an ID.</summary>
    public Element ReadElement(ByteRange data, long offset) => new(Kind switch
    {
        'f' => Element.Digits(Read(data, offset)),
        'i' => Signed(Bits(data, offset)).ToString(CultureInfo.InvariantCulture),
        _ => Bits(data, offset).ToString(CultureInfo.InvariantCulture),
    });

    private long Signed(ulong bits) => (long)bits << (64 - (8 * Size)) >> (64 - (8 * Size));

    private ulong Bits(ByteRange data, long offset)
    {
        Span<byte> bytes = stackalloc byte[sizeof(ulong)];
        data.Read(offset, IsBigEndian ? bytes[^Size..] : bytes[..Size]);
        return IsBigEndian ? BinaryPrimitives.ReadUInt64BigEndian(bytes) : BinaryPrimitives.ReadUInt64LittleEndian(bytes);
    }
}
