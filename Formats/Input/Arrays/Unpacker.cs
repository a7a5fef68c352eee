using System.IO.Hashing;

namespace WpMec.Formats.Input.Arrays;

/// <summary>Unpacks the variables that are wanted into one temporary file, so that their size costs no memory.</summary>
internal sealed class Unpacker(long maxBytes) : IDisposable
{
    /// <summary>Deflate spends at least two bits on a match of 258 bytes.</summary>
    private const int BestDeflateRatio = 1032;

    private readonly byte[] buffer = new byte[1 << 16];
    private FileStream? scratch;
    private PagedBytes? pages;

    /// <param name="length">What <paramref name="source"/> claims to hold.</param>
    /// <param name="crc">For a zip entry, whose stream does not check it.</param>
    public ByteRange Unpack(Stream source, long packedLength, long length, uint? crc = null)
    {
        if (length / BestDeflateRatio > packedLength)
        {
            throw new InvalidDataException(
                $"it claims {Wording.Count(length, "byte")}, more than {Wording.Count(packedLength)} can unpack to");
        }

        // A page of its own, since the last one may be cached.
        long start = ((scratch?.Length ?? 0) + PagedBytes.PageBytes - 1) / PagedBytes.PageBytes * PagedBytes.PageBytes;
        if (length > maxBytes - start)
        {
            throw new NotSupportedException($"it unpacks to more than the limit of {InputLimits.InMegabytes(maxBytes)}.");
        }

        scratch ??= InputFile.CreateTemporary();
        scratch.Position = start;
        Crc32 checksum = new();
        for (long left = length; left > 0; left -= buffer.Length)
        {
            Span<byte> block = buffer.AsSpan(0, (int)Math.Min(left, buffer.Length));
            source.ReadExactly(block);
            checksum.Append(block);
            scratch.Write(block);
        }

        // Reading on also makes a zlib stream check its own sum.
        if (source.ReadByte() >= 0)
        {
            throw new InvalidDataException("it unpacks to more than it claims");
        }

        return crc is null || crc == checksum.GetCurrentHashAsUInt32()
            ? new(pages ??= new(scratch), start, length)
            : throw new InvalidDataException("its checksum is wrong");
    }

    public void Dispose() => scratch?.Dispose();
}
