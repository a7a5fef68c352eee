using System.Buffers;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Text;

namespace WpMec.Formats.Output;

/// <summary>Where a <see cref="CsvWriter"/> has a number's text.</summary>
internal readonly record struct WrittenNumber(double Value, int Start, int Length);

/// <summary>
/// Writes every CSV file: UTF-8, LF, numbers that round-trip, and text that no spreadsheet takes for a formula.
/// </summary>
/// <param name="stream">Where full buffers go; it is left open. Without one, the rows gather in <see cref="Written"/>.</param>
internal sealed class CsvWriter(Stream? stream = null) : IDisposable
{
    private const int FlushLength = 1 << 16;

    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");

    private byte[] buffer = new byte[1024];
    private int length;

    public ReadOnlyMemory<byte> Written => buffer.AsMemory(0, length);

    /// <summary>A field's bytes, for text that is written many times with <see cref="Encoded"/>.</summary>
    public static byte[] Encode(string text)
    {
        text = LooksLikeFormula(text) ? "'" + text : text;
        return Encoding.UTF8.GetBytes(
            text.AsSpan().ContainsAny(NeedQuotes) ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text);
    }

    public void Text(string text) => Encoded(Encode(text));

    public void Encoded(ReadOnlySpan<byte> field)
    {
        field.CopyTo(Reserve(field.Length + 1));
        EndField(field.Length);
    }

    /// <summary>NaN, which marks a value that does not exist, leaves the field empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Number(double value)
    {
        Span<byte> room = Reserve(NumberText.Room);
        EndField(double.IsFinite(value) ? NumberText.Write(value, room) : 0);
    }

    /// <summary>
    /// As <see cref="Number(double)"/>, but a value that its column held last is copied. A flush outdates <paramref
    /// name="last"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Number(double value, ref WrittenNumber last)
    {
        if (value == last.Value && last.Length > 0)
        {
            Span<byte> room = Reserve(NumberText.Room);
            Vector256.Create<byte>(buffer.AsSpan(last.Start)).CopyTo(room);
            EndField(last.Length);
            return;
        }

        int start = length;
        Number(value);
        last = new(value, start, length - start - 1);
    }

    public void Row(IEnumerable<string> texts)
    {
        foreach (string text in texts)
        {
            Text(text);
        }

        EndRow();
    }

    /// <summary>Ends a row of at least one field.</summary>
    public void EndRow()
    {
        buffer[length - 1] = (byte)'\n';
        if (stream is not null && length >= FlushLength)
        {
            Flush();
        }
    }

    /// <summary>Hands the gathered rows to the stream, if there is one, and forgets them.</summary>
    public void Flush()
    {
        int pending = length;
        length = 0;
        stream?.Write(buffer, 0, pending);
    }

    public void Dispose() => Flush();

    private static bool LooksLikeFormula(string text) =>
        (text is ['\t' or '\r', ..] || text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@' or '＝' or '＋' or '－' or '＠', ..])
        && !(double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            && double.IsFinite(number));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> Reserve(int room)
    {
        if (buffer.Length - length < room)
        {
            Array.Resize(ref buffer, Math.Max(buffer.Length * 2, length + room));
        }

        return buffer.AsSpan(length, room);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void EndField(int fieldLength)
    {
        buffer[length + fieldLength] = (byte)',';
        length += fieldLength + 1;
    }
}
