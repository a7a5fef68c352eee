using System.IO.Compression;
using System.Text;

namespace WpMec.Formats.Input.Arrays;

/// <summary>Reads MATLAB's level-5 MAT-files, those of <c>save -v6</c> and <c>-v7</c>. NuGet has no reader for them.</summary>
internal sealed class MatReader(Stream file, Unpacker unpacker)
{
    private const int FileHeaderBytes = 128;

    /// <summary>Enough for an array's flags, shape and name.</summary>
    private const int ArrayHeaderBytes = 1024;
    private const int LongestText = 64 * InputLimits.RowCharacters;
    private const int ComplexFlag = 0x800;

    private bool isBigEndian;

    private enum ArrayClass
    {
        Cell = 1,
        Struct = 2,
        Char = 4,
        Sparse = 5,
        Double = 6,
        UInt64 = 15,
        Opaque = 17,
    }

    public static bool IsLevel5(ReadOnlySpan<byte> head) =>
        head.Length >= FileHeaderBytes
            && head[124..FileHeaderBytes] is [0, 1, (byte)'I', (byte)'M'] or [1, 0, (byte)'M', (byte)'I'];

    public IEnumerable<NamedArray> ReadVariables()
    {
        ByteRange whole = ByteRange.Of(file);
        isBigEndian = whole.Slice(FileHeaderBytes - 1, 1).ToArray(1)[0] == 'I';
        MatElements elements = new(whole, isBigEndian) { Position = FileHeaderBytes };
        while (!elements.AtEnd)
        {
            yield return elements.PeekTag().Type == MatElements.Compressed
                ? DescribePacked(elements.Next().Data)
                : Describe(elements.NextMatrix());
        }
    }

    private static Func<long, Element> OpenNumbers(MatElements content, long count, bool isComplex)
    {
        (NumberType type, ByteRange real) = content.NextNumbers(count);
        if (!isComplex)
        {
            return index => type.ReadElement(real, index * type.Size);
        }

        (NumberType other, ByteRange imaginary) = content.NextNumbers(count);
        return index => new(null, type.Read(real, index * type.Size), other.Read(imaginary, index * other.Size));
    }

    /// <summary>Each row of a char matrix is one text, and the matrix is stored by columns.</summary>
    private static Func<long, Element> OpenCharacters(MatElements content, long rows, long count)
    {
        string all = content.NextText(LongestText);
        return rows == 1 ? _ => new(all)
            : all.Length != count ? throw new NotSupportedException("its rows differ in length. Save cellstr(...) of it.")
            : row => new(string.Concat(Enumerable.Range(0, (int)(count / rows)).Select(at => all[(int)(row + (at * rows))])));
    }

    private ZLibStream Inflate(ByteRange packed)
    {
        file.Position = packed.Start;
        return new(file, CompressionMode.Decompress, leaveOpen: true);
    }

    private NamedArray DescribePacked(ByteRange packed)
    {
        byte[] head = new byte[ArrayHeaderBytes];
        using ZLibStream start = Inflate(packed);
        ByteRange known =
            ByteRange.Of(new MemoryStream(head, 0, start.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)));
        (uint type, uint length) = new MatElements(known, isBigEndian).PeekTag();
        ByteRange? unpacked = null;
        ByteRange Unpack()
        {
            using ZLibStream all = Inflate(packed);
            return unpacker.Unpack(all, packed.Length, length + (long)MatElements.TagBytes).Slice(MatElements.TagBytes, length);
        }

        return type == MatElements.Matrix
            ? Describe(
                known.Slice(MatElements.TagBytes, known.Length - MatElements.TagBytes), length, () => unpacked ??= Unpack())
            : throw new InvalidDataException("a compressed part of it is no array");
    }

    private NamedArray Describe(ByteRange matrix) => Describe(matrix, matrix.Length, () => matrix);

    private NamedArray Describe(ByteRange head, long length, Func<ByteRange> openWhole)
    {
        if (length == 0)
        {
            return new("", [0, 0]);
        }

        MatElements header = new(head, isBigEndian);
        long flags = header.NextIntegers()[0];
        (ArrayClass kind, bool isComplex) = ((ArrayClass)(flags & 0xFF), (flags & ComplexFlag) != 0);
        long[] shape = kind == ArrayClass.Opaque ? [] : header.NextIntegers();
        NamedArray array = new(header.NextName(), shape) { IsColumnMajor = true };
        MatElements Content() => new(openWhole(), isBigEndian) { Position = header.Position };

        // No number takes less than a byte, nor more than two doubles.
        MatElements Numbers() => length >= array.Count && length <= header.Position + (16 * (array.Count + 2))
            ? Content()
            : throw new InvalidDataException($"its shape {array.Description} does not fit its {Wording.Count(length, "byte")}");
        return kind switch
        {
            >= ArrayClass.Double and <= ArrayClass.UInt64 =>
                array with { IsComplex = isComplex, Open = () => OpenNumbers(Numbers(), array.Count, isComplex) },
            ArrayClass.Char => new(array.Name, [array.Count == 0 ? 0 : shape[0]])
            {
                Kind = "text",
                IsText = true,
                Open = () => OpenCharacters(Content(), shape[0], array.Count),
            },
            ArrayClass.Cell => array with
            {
                Kind = "cell",
                IsText = true,
                Advice = "Save cell2mat(...) of it.",
                Open = () =>
                    OpenTexts(Content(), array.Count),
            },
            ArrayClass.Struct when array.Count == 1 => array with { Kind = "struct", OpenFields = () => ReadFields(Content()) },
            ArrayClass.Struct => array with
            {
                Kind = "struct array",
                Advice = "Save table2struct(struct2table(...), 'ToScalar', true) of it.",
            },
            ArrayClass.Sparse => array with { Kind = "sparse", Advice = "Save full(...) of it." },
            _ => array with
            {
                Kind = "MATLAB object",
                Advice =
                    "Save a table as table2struct(..., 'ToScalar', true), strings as cellstr(...), and others as double(...).",
            },
        };
    }

    private Func<long, Element> OpenTexts(MatElements content, long count)
    {
        List<string?> texts = [];
        while (texts.Count < count)
        {
            NamedArray cell = Describe(content.NextMatrix());
            texts.Add(cell.Count == 0 ? ""
                : cell is { Kind: "text", Count: 1 } ? cell.Open!()(0).Text
                : throw new NotSupportedException("its cells are not all text. Save cell2mat(...) of it."));
        }

        return index => new(texts[(int)index]);
    }

    private List<NamedArray> ReadFields(MatElements content)
    {
        long width = content.NextIntegers()[0];
        byte[] names = content.Next().Data.ToArray(InputLimits.Columns * InputLimits.NameCharacters);
        return width is < 1 or > int.MaxValue ? [] :
        [
            .. names.Chunk((int)width).Select(name =>
                Describe(content.NextMatrix()) with { Name = Encoding.UTF8.GetString(name).Split('\0')[0] }),
        ];
    }
}
