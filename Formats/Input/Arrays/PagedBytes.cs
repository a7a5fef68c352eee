namespace WpMec.Formats.Input.Arrays;

/// <summary>Random access to a stream through a bounded cache, so that an array stored by columns can be read by rows.</summary>
internal sealed class PagedBytes(Stream stream)
{
    public const int PageBytes = 4096;

    /// <summary>Twice what the real and imaginary parts of the widest table need.</summary>
    private const int MostPages = 4 * InputLimits.Columns;

    private readonly Dictionary<long, byte[]> pages = [];
    private readonly Queue<long> oldestFirst = new();

    public void Read(long position, Span<byte> into)
    {
        while (!into.IsEmpty)
        {
            (long page, long offset) = Math.DivRem(position, PageBytes);
            int length = Math.Min(into.Length, PageBytes - (int)offset);
            Page(page).AsSpan((int)offset, length).CopyTo(into);
            into = into[length..];
            position += length;
        }
    }

    private byte[] Page(long number)
    {
        if (pages.TryGetValue(number, out byte[]? page))
        {
            return page;
        }

        page = pages.Count == MostPages && pages.Remove(oldestFirst.Dequeue(), out byte[]? spare) ? spare : new byte[PageBytes];
        stream.Position = number * PageBytes;
        stream.ReadExactly(page, 0, (int)Math.Clamp(stream.Length - stream.Position, 1, PageBytes));
        oldestFirst.Enqueue(number);
        return pages[number] = page;
    }
}
