using System.Globalization;
using System.Text;

namespace WpMec.Formats.Input.Arrays;

/// <summary>A NumPy dtype that is not structured, such as <c>&lt;f8</c>.</summary>
internal sealed record NpyType(string Code, char Kind, int Size, bool IsBigEndian)
{
    private NumberType Number =>
        new(Kind switch { 'c' => 'f', 'b' => 'u', _ => Kind }, Kind == 'c' ? Size / 2 : Size, IsBigEndian);

    public static NpyType Parse(string code)
    {
        // A date has its unit after its size, and an object has no size.
        if (code is not ['<' or '>' or '|', char kind, .. string rest]
            || !int.TryParse(
                kind == 'O' ? "8" : rest.Split('[')[0], NumberStyles.None, CultureInfo.InvariantCulture, out int size)
            || size > InputLimits.RowCharacters)
        {
            throw new InvalidDataException($"its dtype {Wording.Quote(code)} is unknown");
        }

        return new(code, kind, kind == 'U' ? 4 * size : size, code[0] == '>');
    }

    /// <param name="offsetOf">Where in the data the element of an index starts.</param>
    public NamedArray Describe(NamedArray variable, Func<ByteRange> openData, Func<long, long> offsetOf)
    {
        bool isText = Kind is 'U' or 'S' && Size > 0;
        if (!isText && !Number.IsKnown)
        {
            return variable with { Kind = $"of dtype {Wording.Shorten(Code)}", Advice = "Save it with .astype(float)." };
        }

        return variable with
        {
            Kind = isText ? "text" : "",
            IsText = isText,
            IsComplex = Kind == 'c',
            Open = () =>
            {
                (ByteRange data, NumberType number) = (openData(), Number);
                Encoding encoding = Kind == 'U' ? new UTF32Encoding(IsBigEndian, byteOrderMark: false) : Encoding.UTF8;
                return isText ? index => new(encoding.GetString(data.Slice(offsetOf(index), Size).ToArray(Size)).TrimEnd('\0'))
                    : Kind != 'c' ? index => number.ReadElement(data, offsetOf(index))
                    : index => new(null, number.Read(data, offsetOf(index)), number.Read(data, offsetOf(index) + number.Size));
            },
        };
    }
}
