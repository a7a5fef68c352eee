namespace WpMec.Formats.Input.Tables;

/// <summary>Lines with any ending, of bounded length, without a string for each.</summary>
internal sealed class LineReader(TextReader text, string source) : IDisposable
{
    private char[] buffer = new char[1 << 14];
    private int start;
    private int end;
    private bool afterReturn;

    /// <summary>Of the line that was read last, from 1.</summary>
    public int Number { get; private set; }

    /// <param name="line">Valid until the next call.</param>
    public bool Next(out ReadOnlySpan<char> line)
    {
        if (afterReturn && (start < end || Fill()) && buffer[start] == '\n')
        {
            start++;
        }

        int length;
        while ((length = buffer.AsSpan(start, end - start).IndexOfAny('\r', '\n')) < 0 && Fill())
        {
        }

        bool ended = length >= 0;
        line = buffer.AsSpan(start, ended ? length : end - start);
        afterReturn = ended && buffer[start + length] == '\r';
        start += line.Length + (ended ? 1 : 0);
        Number++;
        return ended || line.Length > 0;
    }

    public void Dispose() => text.Dispose();

    private bool Fill()
    {
        int kept = end - start;
        if (kept > InputLimits.RowCharacters)
        {
            throw new Place(source, Number + 1).Error(
                $"the line is longer than the limit of {Wording.Count(InputLimits.RowCharacters)} characters.");
        }

        char[] target = kept == buffer.Length ? new char[Math.Min(2 * kept, InputLimits.RowCharacters + 1)] : buffer;
        Array.Copy(buffer, start, target, 0, kept);
        (buffer, start) = (target, 0);
        end = kept + text.Read(buffer, kept, buffer.Length - kept);
        return end > kept;
    }
}
