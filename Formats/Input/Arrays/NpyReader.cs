using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;

namespace WpMec.Formats.Input.Arrays;

/// <summary>Reads NumPy's .npy format, versions 1.0 to 3.0, and the zip of such files that is an .npz.</summary>
internal static class NpyReader
{
    private const string Extension = ".npy";
    private const int LongestHeader = 1 << 18;

    private static ReadOnlySpan<byte> Magic => [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y'];

    public static bool IsArray(ReadOnlySpan<byte> head) => head.StartsWith(Magic);

    /// <summary>A workbook is a zip too, but its first entry is no .npy file.</summary>
    public static bool IsArchive(ReadOnlySpan<byte> head) => head.Length > 30 && head.StartsWith("PK\x03\x04"u8)
        && head[30..Math.Min(head.Length, 30 + BinaryPrimitives.ReadUInt16LittleEndian(head[26..]))].EndsWith(".npy"u8);

    public static NamedArray ReadArray(Stream file) => Read("", file, file.Length, () => ByteRange.Of(file));

    public static IEnumerable<NamedArray> ReadArchive(ZipArchive archive, long fileLength, Unpacker unpacker)
    {
        foreach (ZipArchiveEntry entry in archive.Entries.Where(each => each.Name.EndsWith(Extension, StringComparison.Ordinal)))
        {
            using Stream start = entry.Open();
            yield return Read(entry.FullName[..^Extension.Length], start, entry.Length, () =>
            {
                using Stream whole = entry.Open();
                return unpacker.Unpack(whole, Math.Min(entry.CompressedLength, fileLength), entry.Length, entry.Crc32);
            });
        }
    }

    private static NamedArray Read(string name, Stream start, long length, Func<ByteRange> openWhole)
    {
        (List<object> header, int dataStart) = ReadHeader(start);
        object? Setting(string key) => header.Chunk(2).FirstOrDefault(pair => pair.Length == 2 && key.Equals(pair[0]))?[1];
        NamedArray array = new(name, Shape(Setting("shape")))
        {
            IsColumnMajor = Setting("fortran_order") as bool? ?? throw new InvalidDataException("its header gives no order"),
        };
        List<RecordField> fields = [];
        long stride = Flatten(Setting("descr"), "", [], fields, offset: 0);
        if (fields.Exists(field => field.Type.Kind == 'O'))
        {
            return array with
            {
                Kind = "of Python objects",
                Advice = "Pickles are never loaded. Save numbers with .astype(float), and text with .astype(str).",
            };
        }

        // Bytes left over would be a second array, or values that a damaged shape leaves out.
        if (checked(array.Count * stride) is var claimed && claimed != length - dataStart)
        {
            throw new InvalidDataException($"the shape {array.Description}{(name == "" ? "" : " of " + Wording.Quote(name))} "
                + $"needs {Wording.Count(claimed, "byte")}, but there are {Wording.Count(length - dataStart)}");
        }

        ByteRange? data = null;
        ByteRange OpenData() => data ??= openWhole().Slice(dataStart, claimed);
        return Setting("descr") is string ? fields[0].Type.Describe(array, OpenData, index => index * stride) : array with
        {
            Kind = "records",
            OpenFields = () => [.. fields.Where(field => field.Name != "").Select(field => field.Of(array, OpenData, stride))],
        };
    }

    private static (List<object> Header, int DataStart) ReadHeader(Stream start)
    {
        Span<byte> lead = stackalloc byte[12];
        start.ReadExactly(lead[..8]);
        int version = lead[6];
        if (!IsArray(lead) || version is < 1 or > 3)
        {
            throw new InvalidDataException("it is in none of the .npy formats 1.0 to 3.0");
        }

        int leadLength = version == 1 ? 10 : 12;
        start.ReadExactly(lead[8..leadLength]);
        uint length = BinaryPrimitives.ReadUInt32LittleEndian(lead[8..]);
        byte[] text = length <= LongestHeader
            ? new byte[length]
            : throw new InvalidDataException($"it claims a header of {Wording.Count(length, "byte")}");
        start.ReadExactly(text);
        object header = PythonLiteral.Parse((version == 3 ? Encoding.UTF8 : Encoding.Latin1).GetString(text));
        return (header as List<object> ?? [], leadLength + text.Length);
    }

    private static long[] Shape(object? written) => written is List<object> lengths && lengths.TrueForAll(each => each is long)
        ? [.. lengths.Cast<long>()]
        : throw new InvalidDataException("its header gives no shape");

    /// <summary>Lists the plain fields of a dtype, and returns the offset of its end.</summary>
    private static long Flatten(object? dtype, string name, long[] shape, List<RecordField> fields, long offset)
    {
        if (dtype is string code)
        {
            fields.Add(new(name, NpyType.Parse(code), shape, offset));
            return checked(offset + (fields[^1].Type.Size * new NamedArray(name, shape).Count));
        }

        if (shape.Length > 0)
        {
            throw new NotSupportedException("its records hold arrays of records. Save plain columns with numpy.savez.");
        }

        foreach (object part in dtype as List<object> ?? throw new InvalidDataException("its header gives no dtype"))
        {
            // A field with a title is written ((title, name), dtype).
            List<object> field = part as List<object> ?? [];
            string own = field is [string plain, _, ..] ? plain
                : field is [List<object> and [_, string titled], _, ..] ? titled
                : throw new InvalidDataException("a field of its dtype has no name");
            string path = name == "" || own == "" ? own : $"{Wording.Shorten(name)}.{own}";
            offset = Flatten(field[1], path, field.Count > 2 ? Shape(field[2]) : [], fields, offset);
        }

        return offset;
    }

    /// <param name="Name">Empty for padding.</param>
    private sealed record RecordField(string Name, NpyType Type, long[] Shape, long Offset)
    {
        public NamedArray Of(NamedArray records, Func<ByteRange> openData, long stride)
        {
            long width = new NamedArray(Name, Shape).Count;
            NamedArray field = new(Name, [.. records.Shape, .. Shape]) { IsColumnMajor = records.IsColumnMajor && width == 1 };
            return Type.Describe(field, openData, index => (index / width * stride) + Offset + (index % width * Type.Size));
        }
    }
}
