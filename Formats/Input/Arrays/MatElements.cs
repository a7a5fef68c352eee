using System.Text;

namespace WpMec.Formats.Input.Arrays;

/// <summary>Steps through the tagged data elements of a level-5 MAT-file, or of one of its arrays.</summary>
internal sealed class MatElements(ByteRange range, bool isBigEndian)
{
    public const int TagBytes = 8;
    public const int Matrix = 14;
    public const int Compressed = 15;

    private const int LongestName = 4096;

    private readonly NumberType word = new('u', 4, isBigEndian);

    public long Position { get; set; }

    public bool AtEnd => Position >= range.Length;

    /// <summary>The type and length of the next element, unless it is a small one.</summary>
    public (uint Type, uint Length) PeekTag() => ((uint)word.Read(range, Position), (uint)word.Read(range, Position + 4));

    public (uint Type, ByteRange Data) Next()
    {
        (uint type, uint length) = PeekTag();
        long start = Position;
        if (type > ushort.MaxValue)
        {
            // A small element packs its length beside its type, and up to four bytes where the length would be.
            Position += TagBytes;
            return (type & ushort.MaxValue, range.Slice(start + 4, 4).Slice(0, type >> 16));
        }

        Position += TagBytes + (type == Compressed ? length : (length + 7L) & ~7L);
        return (type, range.Slice(start + TagBytes, length));
    }

    public ByteRange NextMatrix() =>
        Next() is (Matrix, var data) ? data : throw new InvalidDataException("an array is missing from it");

    /// <summary>The type is the element's own, which may be narrower than the class of its array.</summary>
    public (NumberType Type, ByteRange Data) NextNumbers(long? count = null)
    {
        (uint code, ByteRange data) = Next();
        (char kind, int size) = code switch
        {
            1 => ('i', 1),
            2 => ('u', 1),
            3 => ('i', 2),
            4 => ('u', 2),
            5 => ('i', 4),
            6 => ('u', 4),
            7 => ('f', 4),
            9 => ('f', 8),
            12 => ('i', 8),
            13 => ('u', 8),
            _ => throw new InvalidDataException($"its numbers have the unknown type {code}"),
        };
        return count is null || count == data.Length / size
            ? (new(kind, size, isBigEndian), data)
            : throw new InvalidDataException(
                $"it claims {Wording.Count(count.Value, "value")}, but holds {Wording.Count(data.Length / size)}");
    }

    public long[] NextIntegers()
    {
        (NumberType type, ByteRange data) = NextNumbers();
        return data.Length / type.Size is > 0 and <= InputLimits.Nesting and long count
            ? [.. Enumerable.Range(0, (int)count).Select(index => (long)type.Read(data, index * type.Size))]
            : throw new InvalidDataException("the header of an array cannot be read");
    }

    public string NextName() => Encoding.UTF8.GetString(Next().Data.ToArray(LongestName));

    public string NextText(int maxBytes)
    {
        (uint type, ByteRange data) = Next();
        Encoding encoding = type switch
        {
            1 or 2 => Encoding.Latin1,
            16 => Encoding.UTF8,
            4 or 17 => isBigEndian ? Encoding.BigEndianUnicode : Encoding.Unicode,
            18 => new UTF32Encoding(isBigEndian, byteOrderMark: false),
            _ => throw new InvalidDataException($"its text has the unknown type {type}"),
        };
        return encoding.GetString(data.ToArray(maxBytes));
    }
}
