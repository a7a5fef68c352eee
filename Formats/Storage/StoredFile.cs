using System.Buffers;
using System.Buffers.Binary;
using System.IO.Hashing;
using System.Text;

namespace WpMec.Formats.Storage;

/// <summary>
/// A file of a results folder, in a pooled buffer. Its header holds a format version and a checksum that is seeded
/// with the file's name, so a file that is cut short, altered or copied from elsewhere reads as missing.
/// </summary>
internal sealed class StoredFile(int length) : IDisposable
{
    public const int HeaderLength = 16;

    private const int FormatVersion = 1;

    private readonly byte[] buffer = ArrayPool<byte>.Shared.Rent(length);

    /// <summary>The whole file, for its reader to fill.</summary>
    public Span<byte> Bytes => buffer.AsSpan(0, length);

    public ReadOnlySpan<byte> Content => Bytes[HeaderLength..];

    public static byte[] Header(string experimentId, string name, ReadOnlySpan<byte> content)
    {
        byte[] header = new byte[HeaderLength];
        "WPMC"u8.CopyTo(header);
        BinaryPrimitives.WriteInt32LittleEndian(header.AsSpan(4), FormatVersion);
        long seed = (long)XxHash3.HashToUInt64(Encoding.UTF8.GetBytes($"{experimentId}/{name}"));
        BinaryPrimitives.WriteUInt64LittleEndian(header.AsSpan(8), XxHash3.HashToUInt64(content, seed));
        return header;
    }

    /// <summary>This file, or nothing if it is damaged.</summary>
    public StoredFile? IfIntact(string experimentId, string name)
    {
        if (length >= HeaderLength && Bytes.StartsWith(Header(experimentId, name, Content)))
        {
            return this;
        }

        Dispose();
        return null;
    }

    public BinaryReader OpenContent() => new(new MemoryStream(buffer, HeaderLength, length - HeaderLength, writable: false));

    public void Dispose() => ArrayPool<byte>.Shared.Return(buffer);
}
