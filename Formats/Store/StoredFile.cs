using System.Buffers;
using System.Buffers.Binary;
using System.IO.Hashing;
using System.Text;
using WpMec.Formats.Input;

namespace WpMec.Formats.Store;

/// <summary>
/// A file of a results folder, in a pooled buffer. Its header holds a format version and a checksum that is seeded
/// with the file's name, so a file that is cut short, altered or copied from elsewhere reads as missing.
/// </summary>
public sealed class StoredFile(int length) : IDisposable
{
    public const int HeaderLength = 16;


    /// <summary>Of the files that this release writes. Each kind of content has a reader for every version up to it.</summary>
    public const int FormatVersion = 2;

    private readonly byte[] buffer = ArrayPool<byte>.Shared.Rent(length);

    /// <summary>The whole file, for its reader to fill.</summary>
    public Span<byte> Bytes => buffer.AsSpan(0, length);

    public ReadOnlySpan<byte> Content => Bytes[HeaderLength..];

    public int Version => BinaryPrimitives.ReadInt32LittleEndian(Bytes[4..]);

    private static ReadOnlySpan<byte> Magic => "WPMC"u8;

    public static byte[] Header(string experimentId, string name, ReadOnlySpan<byte> content, int version = FormatVersion)
    {
        byte[] header = new byte[HeaderLength];
        Magic.CopyTo(header);
        BinaryPrimitives.WriteInt32LittleEndian(header.AsSpan(4), version);

        // The seed holds the version too, so that a damaged one cannot pick the wrong reader.
        long seed = (long)XxHash3.HashToUInt64(Encoding.UTF8.GetBytes($"{experimentId}/{name}")) + (version - 1);
        BinaryPrimitives.WriteUInt64LittleEndian(header.AsSpan(8), XxHash3.HashToUInt64(content, seed));
        return header;
    }

    /// <summary>This file, or nothing if it is damaged.</summary>
    /// <exception cref="InputException">A later release wrote it. Taken for damaged, it would be overwritten.</exception>
    public StoredFile? IfIntact(string experimentId, string name)
    {
        int version = length >= HeaderLength && Bytes.StartsWith(Magic) ? Version : 0;
        if (version is > 0 and <= FormatVersion && Bytes.StartsWith(Header(experimentId, name, Content, version)))
        {
            return this;
        }

        Dispose();
        StoredVersion.RefuseNewer($"{experimentId}/{name}", version, FormatVersion);
        return null;
    }

    public BinaryReader OpenContent() => new(new MemoryStream(buffer, HeaderLength, length - HeaderLength, writable: false));

    public void Dispose() => ArrayPool<byte>.Shared.Return(buffer);
}
