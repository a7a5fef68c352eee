namespace WpMec.Formats.Store;

public static class BulkWrites
{
    /// <summary>
    /// Linux caches a longer write in huge pages, which a virtual machine must often fetch from its host first.
    /// That can take twice as long, whereas the extra calls cost next to nothing.
    /// </summary>
    private const int PieceLength = 1 << 16;

    public static void WriteInPieces(this FileStream file, ReadOnlySpan<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            int length = Math.Min(bytes.Length, PieceLength - (int)(file.Position % PieceLength));
            file.Write(bytes[..length]);
            bytes = bytes[length..];
        }
    }
}
