using System.Buffers;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace WpMec.Formats.Output.Csv;

/// <summary>
/// Writes every CSV file: UTF-8, LF, numbers that round-trip, and text that no spreadsheet takes for a formula.
/// </summary>
/// <param name="stream">Where full buffers go; it is left open. Without one, the rows gather in <see cref="Written"/>.</param>
public sealed class CsvWriter(Stream? stream = null) : IDisposable
{
    private const int FlushLength = 1 << 16;

    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");

    private readonly ShortestDecimals decimals = new();

    /// <summary>Numbers are spelled faster together, so they wait here for the next text or the row's end.</summary>
    private readonly double[] waiting = new double[ShortestDecimals.Capacity];

    private int waitingCount;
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
        SpellWaiting();
        field.CopyTo(Reserve(field.Length + 1));
        length += field.Length;
        buffer[length++] = (byte)',';
    }

    /// <summary>NaN, which marks a value that does not exist, leaves the field empty.</summary>
    public void Number(double value)
    {
        waiting[waitingCount++] = value;
        if (waitingCount == waiting.Length)
        {
            SpellWaiting();
        }
    }

    /// <summary>A field from each of some columns whose decimals are found already.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Numbers(ReadOnlySpan<ShortestDecimals> columns, int row)
    {
        SpellWaiting();
        Span<byte> room = Reserve(columns.Length * Digits.Room);
        int used = 0;
        foreach (ShortestDecimals column in columns)
        {
            used += column.Write(row, room[used..]);
            room[used++] = (byte)',';
        }

        length += used;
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
        SpellWaiting();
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

    private void SpellWaiting()
    {
        if (waitingCount > 0)
        {
            (int count, waitingCount) = (waitingCount, 0);
            decimals.Find(waiting.AsSpan(0, count));
            for (int index = 0; index < count; index++)
            {
                Numbers([decimals], index);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> Reserve(int room)
    {
        if (buffer.Length - length < room)
        {
            Array.Resize(ref buffer, Math.Max(buffer.Length * 2, length + room));
        }

        return buffer.AsSpan(length, room);
    }
}
